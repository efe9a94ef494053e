/*
 * A source of lines: something that knows which line of which file the machine is running. Each
 * kind is one row of this shape, and the commands that work by line are written once, over the
 * rows.
 */
#ifndef DEBUG_LINE_SOURCE_H
#define DEBUG_LINE_SOURCE_H

#include "debug/names.h"
#include "debug/source_text.h"
#include "guest/basic_build.h"

/* With no `source`, it is nowhere. */
struct place {
    const struct line_source *source;
    uint32_t file; /* the source's own number for it */
    uint32_t line;
};

/* What the rows work from. */
struct sources {
    struct names *names;
    struct source_text *texts; /* of each file that the lines name, as it was when they were read */
    size_t text_count;
    unsigned generation; /* of the names, then */
    bool withheld;       /* from whoever is asking, who may read no file */

    struct basic_builds basic_builds;
    struct source_text basic_text; /* as it was last asked for */
};

enum {
    OUTERMOST = ADDRESS_SPACE /* the level of what nothing has called */
};

enum ending {
    NOT_ENDING,
    ENDS,
    ENDS_IN_ERROR,
};

struct line_source {
    /*
     * NULL if its lines are machine code. Else the name of its one file, which can be given before
     * there is such a file, and whose lines keep their numbers but not their addresses.
     */
    const char *interpreted_file;

    /* The name of each file in turn, from 0; NULL after the last. */
    const char *(*file_name)(const struct sources *s, uint32_t file);

    /* Its text, which is good until the next call. NULL, with the cause, if that cannot be had. */
    const struct source_text *(*text)(struct sources *s, uint32_t file, struct diag *diag);

    /* The line that the machine is on, if it is on one; and whether none of that has run yet. */
    bool (*locate)(const struct sources *s, struct place *place, bool *at_start);

    /* Move a place on to the first line that has code, and give its address. False if none has. */
    bool (*settle)(const struct sources *s, struct place *place, uint16_t *address);

    /* Set `map` at each address where the CPU may be as that line starts. */
    void (*mark)(const struct sources *s, struct place place, uint8_t *map);

    /* Where the innermost call that a line has made is on the stack, so lower is deeper. */
    uint32_t (*level)(const struct sources *s);

    /* Append a line for each call that is under way, the innermost first. */
    void (*where)(struct sources *s, struct bytes *text);

    /* Append a line "NAME = VALUE" for that variable; or with NULL, for each that is in scope. */
    bool (*vars)(struct sources *s, const char *name, struct bytes *text, struct diag *diag);

    /*
     * Whether no line is going to start, unless the user does something; if so, append why. The
     * guest `is_idle` if it has been waiting for a key for some time. This member may be NULL.
     */
    enum ending (*ending)(const struct sources *s, bool is_idle, struct bytes *text);
};

static inline bool place_equals(struct place a, struct place b)
{
    return a.source == b.source && a.file == b.file && a.line == b.line;
}

#endif
