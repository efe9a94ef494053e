/*
 * Programs can redefine characters, and text cannot show dots. This finds the standard
 * character to show instead.
 */
#ifndef VIDEO_LOOKALIKE_H
#define VIDEO_LOOKALIKE_H

#include <stdbool.h>
#include <stdint.h>

struct lookalike {
    uint8_t code;
    bool inverse;
};

/*
 * The NASCOM character most like the first `rows` (3 to 16) of `dots`, which define `own_code`.
 * That code is preferred if it is a fair likeness. A shape that is like no character gives a
 * block of 2 by 3 pixels. The result is blank if and only if the dots are.
 */
struct lookalike lookalike_find(const uint8_t dots[16], int rows, uint8_t own_code);

#endif
