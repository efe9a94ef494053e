/* The NASCOM's 256 characters in Unicode. */
#ifndef FORMATS_ROM_CHARSET_H
#define FORMATS_ROM_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CODES = 0x100,
    FIRST_GRAPHIC = 0x80,
    FIRST_PIXELS = 0xC0, /* from here on, bits 0-2 are the left pixels and 3-5 the right */
};

/* The nearest shape. With `old_fonts` it does without Symbols for Legacy Computing. */
uint32_t charset_unicode(uint8_t code, bool old_fonts);

/* The code for a character: ASCII is itself, and a shape is the first code that has it. Else -1. */
int charset_code(uint32_t code_point);

/* Undo what a word processor or a web page does to quotes, dashes and blanks. */
uint32_t charset_plain(uint32_t c);

#endif
