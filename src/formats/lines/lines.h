/* Which line of which source file made each byte, as an assembler or a compiler has told. */
#ifndef FORMATS_LINES_LINES_H
#define FORMATS_LINES_LINES_H

#include "base/bytes.h"

/* The bytes that one line made at one place. A line may have several, as in a C for loop. */
struct span {
    uint16_t address;
    uint32_t size;
    uint32_t file; /* an index into `files` */
    uint32_t line; /* from 1. All that a macro makes belongs to the line that calls it */
    bool is_data;
};

/* All zeros is an empty table. */
struct lines {
    char **files; /* each a path by which it can be opened */
    size_t file_count;
    struct span *spans; /* in order of address, once it is finished */
    size_t count, room;
};

/* For a reader. The first gives the index of a file, which is added if it is new. */
uint32_t lines_file(struct lines *table, const char *path);
void lines_add(struct lines *table, struct span span);
void lines_finish(struct lines *table);

void lines_free(struct lines *table);

/* The span that has that address; or NULL. */
const struct span *lines_at(const struct lines *table, uint16_t address);

#endif
