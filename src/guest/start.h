/* What is known of the program that was given, and how it is started. */
#ifndef GUEST_START_H
#define GUEST_START_H

#include "guest/programs.h"

/* All zeros is no program. */
struct start {
    char *path;
    const struct known_program *known; /* or NULL */
    bool is_basic;
    uint16_t entry;
    uint16_t plain_entry; /* its file's, or else its lowest address */
    struct needs needs;   /* as it is known, or has been found, to have */
};

/* Replace `s`. A NULL `code` is a BASIC program. */
void start_take(struct start *s, const char *path, const struct program *code);
void start_free(struct start *s);

/* Append lines for the title, the entry and the needs; none if there is no program. */
void start_describe(const struct start *s, struct bytes *text);

#endif
