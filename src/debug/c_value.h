/* A C object as text, and the parts of one. */
#ifndef DEBUG_C_VALUE_H
#define DEBUG_C_VALUE_H

#include "debug/c_frame.h"

/* Append its value, with any doubt; or why that is not known. */
void c_value_write(const struct c_frame *frame, const struct c_object *object, struct bytes *text);

/* Each makes it one of its parts. A pointer counts as an array, and as what has the member. */
bool c_value_element(const struct c_frame *frame, struct c_object *object, uint32_t index,
                     struct diag *diag);
bool c_value_member(const struct c_frame *frame, struct c_object *object, const char *name,
                    struct diag *diag);

#endif
