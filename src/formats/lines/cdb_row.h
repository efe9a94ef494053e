/* The parts of a row of sdcc's .cdb file. Private to cdb.c. */
#ifndef FORMATS_LINES_CDB_ROW_H
#define FORMATS_LINES_CDB_ROW_H

#include "formats/lines/cdb_variable.h"

/* Names are cut out of the row where they stand. */
struct cdb_row {
    char *rest;
    const char *module;   /* of the last M: row */
    const char *expected; /* after a failure: what was not there */
};

/* Each of these moves past what it takes. The first alone sets no `expected`. */
bool cdb_take(struct cdb_row *row, const char *text);
bool cdb_take_word(struct cdb_row *row, char end, const char **word);

/* LEVEL_N$BLOCK */
bool cdb_take_block(struct cdb_row *row, uint32_t *level, uint32_t *block);

/* G$NAME$, FMODULE$NAME$ or LMODULE.FUNCTION$NAME$, and the block. */
bool cdb_take_name(struct cdb_row *row, struct cdb_variable *variable);

/* The name, ({SIZE}TYPE), and where it is kept. */
bool cdb_take_variable(struct cdb_row *row, struct cdb_variable *variable, bool *is_function);

/* ({OFFSET}S:S$NAME$0_0$0({SIZE}TYPE),Z,0,0) */
bool cdb_take_member(struct cdb_row *row, struct cdb_member *member);

/* :ADDRESS, which ends the row. */
bool cdb_take_address(struct cdb_row *row, uint32_t *address);

#endif
