/*
 * BASIC's variables and arrays, which every build lays out alike: see roms/basic/variables.asm and
 * arrays.asm. Nothing in the guest's memory is trusted.
 */
#ifndef GUEST_BASIC_VARIABLES_H
#define GUEST_BASIC_VARIABLES_H

#include "board/machine.h"

enum {
    BASIC_NUMBER_SIZE = 4,
    BASIC_MOST_SUBSCRIPTS = 36, /* more than fit in a typed line */
};

/* Only two characters of a name count. */
struct basic_name {
    char letters[3];
    bool is_string;
    bool is_array;
};

struct basic_variable {
    struct basic_name name;
    uint16_t address; /* of the first value */
    uint32_t count;   /* of values; 0 for a variable that BASIC has not made */
    uint8_t rank;
    uint16_t extent[BASIC_MOST_SUBSCRIPTS]; /* in the order written; the first runs fastest */
};

/* Append each struct basic_variable, in the order that they were made, arrays last. */
bool basic_variables_list(const struct machine *m, struct bytes *list, struct diag *diag);

/* False, with the cause, only if the variables are damaged. */
bool basic_variable_find(const struct machine *m, struct basic_name name,
                         struct basic_variable *variable, struct diag *diag);

/* The name of the simple variable whose value is at that address. False if it has none. */
bool basic_variable_name_at(const struct machine *m, uint16_t address, struct basic_name *name);

/* Append `count` values from the `first` on: a number's bytes, or a string's length and text. */
void basic_variable_read(const struct machine *m, const struct basic_variable *variable,
                         uint32_t first, uint32_t count, struct bytes *values);

#endif
