/*
 * A reader of one tool's listings or debug files, and what readers share. Here a `row` is a line
 * of that file, and a `line` is one of the source.
 */
#ifndef FORMATS_LINES_READER_H
#define FORMATS_LINES_READER_H

#include "base/text.h"
#include "formats/lines/debug_file.h"
#include "formats/lines/source_files.h"
#include "formats/lines/statement.h"

/* One file, while it is being read. */
struct reading {
    const char *path;
    const struct bytes *file;
    struct text text;
    struct source_files sources;
    struct debug_file *out;
    struct diag *diag;
    bool is_fresh; /* it has just been made, so no source is newer */

    struct symbols symbols; /* as they come */
    struct word scope;      /* the last label that was not local */
    struct mark *marks;
    size_t mark_count, mark_room;
};

/* A file is known by its `heading`, by a row that the reader `owns`, or if it has both, by both. */
struct reader {
    const char *heading;           /* how the first row starts */
    bool (*owns)(const char *row); /* whether no other kind of file would have that row */
    bool (*read)(struct reading *r);
    const char *if_empty; /* advice to add, from a semicolon on; or NULL */
};

extern const struct reader pasmo_listing, z80asm_listing, sjasmplus_sld, sjasmplus_listing,
    zmac_listing, zmac_bds, z88dk_map, z88dk_listing, sdcc_noi, sdcc_cdb, sdcc_listing, gnu_nm,
    gnu_stabs, gnu_listing;

/* A line of source. With no `source`, it is one that is not known. */
struct origin {
    struct source_file *source;
    uint32_t line;
};

/* The next row, which the caller may change; or NULL. */
char *reading_row(struct reading *r);

/* These add the file and the row. The first returns false. */
bool reading_fail(struct reading *r, const char *format, ...) PRINTF_LIKE(2, 3);
void reading_warn(struct reading *r, const char *format, ...) PRINTF_LIKE(2, 3);

/* The source file that the listing calls `name`, whether it can be found or not. */
struct source_file *reading_source(struct reading *r, const char *name);

/* For a listing that does not name its source: the one of its stem. Else it warns. */
struct source_file *reading_main_source(struct reading *r);

/* What is no name, or has a value that is no address, is passed over. */
void reading_label(struct reading *r, const char *name, uint32_t value);
void reading_constant(struct reading *r, const char *name, uint32_t value);

/* The first word of a statement, unless that is EQU's or a macro's. ".loop" becomes "start.loop".
 */
void reading_label_of(struct reading *r, const struct statement *s, uint32_t address);

/* A line has made `size` bytes. If they follow others of that line, they are joined to those. */
void reading_span(struct reading *r, struct origin from, uint32_t address, uint32_t size,
                  bool is_data);

/* The same for bytes that the row shows in hex, with or without spaces. Returns how many. */
uint32_t reading_bytes(struct reading *r, struct origin from, uint32_t address, const char *hex,
                       size_t length, bool is_data);

/*
 * For formats that give no sizes: a line starts here, and lasts until the next mark. If that is
 * more than `longest` bytes on, only its first is known. Of several at one address, the highest
 * `rank` counts, and then the last.
 */
struct mark {
    struct origin from;
    uint32_t address, longest, rank;
    bool is_data;
    bool by_line; /* the last line counts, and not the last to be marked */
    size_t order; /* left for reading_mark to fill in */
};

void reading_mark(struct reading *r, struct mark mark);

/* Whatever line comes before `address` ends there. */
void reading_boundary(struct reading *r, uint32_t address);

/* Put all that was read in order in `out`, and free the rest. */
void reading_finish(struct reading *r);

/* Each of these moves `*text` past what it takes, if that is there. */
bool take_text(const char **text, const char *start);
bool take_hex(const char **text, size_t digits, uint32_t *value); /* just so many digits */
bool take_decimal(const char **text, uint32_t *value);            /* after any spaces */

bool starts_with(const char *text, const char *start);

#endif
