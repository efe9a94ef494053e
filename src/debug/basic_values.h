/* BASIC's variables by the names that the user gives them, and their values as text. */
#ifndef DEBUG_BASIC_VALUES_H
#define DEBUG_BASIC_VALUES_H

#include "debug/line_source.h"
#include "guest/basic_variables.h"

/* A, A$, A(1,2), or A() for the whole array. */
struct basic_reference {
    struct basic_name name;
    uint8_t rank; /* 0 but for an element */
    uint16_t subscript[BASIC_MOST_SUBSCRIPTS];
};

/* A alone is the array, if BASIC has made that and no such simple variable. */
bool basic_reference_parse(const struct sources *s, const char *word, struct basic_reference *r,
                           struct diag *diag);
void basic_reference_write(const struct basic_reference *r, struct bytes *text);

/* What a reference held at some time, wherever that lay. All zeros is what has not been made. */
struct basic_sample {
    struct basic_variable variable;
    struct bytes values; /* as basic_variable_read gives them */
};

/* Fill it afresh. An element that its array lacks has no values. False if memory is damaged. */
bool basic_sample_take(const struct machine *m, const struct basic_reference *r,
                       struct basic_sample *sample, struct diag *diag);

/* What has not been made is 0, or "". */
bool basic_samples_differ(const struct basic_sample *before, const struct basic_sample *after);

/* Append "A(3) = 5 (was 0)", for the first value that differs, and how many more do. */
void basic_change_write(const struct sources *s, const struct basic_reference *r,
                        const struct basic_sample *before, const struct basic_sample *after,
                        struct bytes *text);

/* The row's `vars`. */
bool basic_vars(struct sources *s, const char *name, struct bytes *text, struct diag *diag);

/* Append a byte of a string or a line: a graphic as its shape, and a control code as ‹0C›. */
void basic_character_write(uint8_t code, struct bytes *text);

/* The BASIC that is fitted and started. NULL, with the cause, if there is none that is known. */
const struct basic_build *basic_of(const struct sources *s, struct diag *diag);

#endif
