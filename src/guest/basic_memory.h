/* What can be told of BASIC, the original or ours, from the machine's memory. */
#ifndef GUEST_BASIC_MEMORY_H
#define GUEST_BASIC_MEMORY_H

#include "board/machine.h"

enum {
    BASIC_LINE_NUMBER = 0x105C, /* of the line that is running; or else one of these two */
    BASIC_STARTING = 0xFFFE,
    BASIC_DIRECT = 0xFFFF,
    BASIC_FIRST_LINE = 0x105E, /* points to it */
};

bool basic_has_workspace(const struct machine *m);

/* The same, or one whose first jump an add-on or a stray POKE has changed. */
bool basic_is_started(const struct machine *m);

/* For a command. */
bool basic_is_waiting(const struct machine *m);

/* Append the bytes of the program from 10FA on. False if memory holds none. */
bool basic_text_in_memory(const struct machine *m, struct bytes *text);

/* Whether it has lines, and each points to the next: not so of one that code has overwritten. */
bool basic_text_is_linked(const struct bytes *text);

#endif
