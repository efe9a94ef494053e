/* All that a listing, a debug file or a symbol file tells of a program. */
#ifndef FORMATS_LINES_DEBUG_FILE_H
#define FORMATS_LINES_DEBUG_FILE_H

#include "formats/lines/cdb.h"
#include "formats/lines/lines.h"
#include "formats/program/program.h"
#include "formats/program/symbols.h"

/* The bytes of the instructions that a listing shows. */
struct listed_code {
    uint8_t data[PROGRAM_SPACE];
    uint32_t row[PROGRAM_SPACE]; /* of the listing; 0 where it shows none */
};

struct debug_file {
    struct symbols symbols;
    struct lines lines;
    struct listed_code *code; /* or NULL */
    struct cdb declarations;  /* of C's types and variables */
};

void debug_file_free(struct debug_file *file);

#endif
