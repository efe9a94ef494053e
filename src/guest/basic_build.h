/*
 * The builds of BASIC that can be followed as they run: ours, ours as it was released, and the
 * original, whose addresses were found by watching which instructions use its workspace.
 */
#ifndef GUEST_BASIC_BUILD_H
#define GUEST_BASIC_BUILD_H

#include "board/machine.h"

/* What BASIC is just about to do. At each of these its program and variables are whole. */
enum basic_moment {
    BASIC_STARTS_LINE,    /* whose number is in HL */
    BASIC_ENDS_STATEMENT, /* in a program or in a command */
    BASIC_FAILS,          /* the stack is still as the error found it */
    BASIC_SAYS_OK,        /* the line's number has not been forgotten yet */
    BASIC_MOMENTS,
    BASIC_IS_BUSY = BASIC_MOMENTS,
};

/* Where a FOR's frame keeps things. It starts with its token. */
struct basic_frame_shape {
    uint8_t size, line, text, counter;
};

struct basic_build {
    uint16_t at[BASIC_MOMENTS];
    uint16_t speller; /* the routine that writes a number out for PRINT */
    bool is_original;
    struct basic_frame_shape loop, call;
};

struct basic_builds {
    struct basic_build row[3];
};

void basic_builds_init(struct basic_builds *builds);

/* The one at E000; or NULL. It is quick enough to be asked after every instruction. */
const struct basic_build *basic_build_fitted(const struct basic_builds *builds,
                                             const struct machine *m);

/* Set `map` where any build has that moment, so that it serves for one that is fitted later. */
void basic_builds_mark(const struct basic_builds *builds, enum basic_moment moment, uint8_t *map);

/* `build` may be NULL. */
enum basic_moment basic_moment(const struct basic_build *build, const struct z80 *cpu);

/* At BASIC_FAILS: append "?SN Error", or the like. */
void basic_describe_error(const struct basic_build *build, const struct machine *m,
                          struct bytes *text);

/* Append a number as PRINT gives it, less the blanks; or "?" if BASIC is too damaged to say. */
void basic_spell_number(const struct basic_build *build, const struct machine *m,
                        const uint8_t number[4], struct bytes *text);

#endif
