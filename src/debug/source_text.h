/* The lines of a source file, made safe to show. */
#ifndef DEBUG_SOURCE_TEXT_H
#define DEBUG_SOURCE_TEXT_H

#include "base/bytes.h"
#include "base/diag.h"

/* All zeros is an empty one. */
struct source_text {
    struct source_line {
        uint32_t number; /* these rise, except in a few BASIC programs */
        size_t at;       /* in `strings` */
    } * lines;
    size_t count, room;
    struct bytes strings;
    char *path;
    char *fault; /* why the file could not be read; or NULL */
};

/* Fill the empty `t`. Only a plain file is read. */
void source_text_read(struct source_text *t, const char *path);
void source_text_add(struct source_text *t, uint32_t number, const char *line);
void source_text_free(struct source_text *t);

/* The index of the first line whose number is at least that; `count` if there is none. */
size_t source_text_seek(const struct source_text *t, uint32_t number);

const char *source_text_at(const struct source_text *t, size_t index);

/* The number that a line has after an edit; or 0 if it has gone. */
uint32_t source_text_follow(const struct source_text *before, const struct source_text *after,
                            uint32_t number);

#endif
