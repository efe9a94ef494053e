/* Text files as editors and other machines leave them, a line at a time. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>

#include "base/bytes.h"

enum {
    LINE_LIMIT = 256 * 1024, /* of a command: enough to poke all of memory */
    NO_BREAK_SPACE = 0xA0,
    BYTE_ORDER_MARK = 0xFEFF,
};

/*
 * A copy of the text in UTF-8. A byte-order mark is dropped, UTF-16 and UTF-32 are converted,
 * NUL padding is dropped, ^Z is the end, and lines end in LF, CR or both.
 */
struct text {
    struct bytes rest;
    unsigned line; /* the number of the line last returned, from 1 */
};

void text_open(struct text *text, const uint8_t *data, size_t size);
void text_close(struct text *text);

/* The next line without its ending, or NULL. The caller may change it, until text_close. */
char *text_next_line(struct text *text);

/* Cut the blanks from both ends, no-break spaces included. */
char *text_trim(char *line);

/* Take one character from a UTF-8 string. A byte that starts none is taken as Latin-1. */
uint32_t utf8_next(const char **string);

/*
 * A colour cell is a character of our own, from a private plane: two blocks, one above the other,
 * each in one of ANSI's eight colours. Whatever shows text shows it in colour if it can, or as a
 * letter.
 */
enum {
    FIRST_COLOUR_CELL = 0xF0000,
    COLOUR_CELLS = 64,
};

/* A tab of our own, in UTF-8, from the same plane. One from anywhere else is a control code. */
#define OWN_TAB "\xF3\xB0\x81\x80"

/* Append a line with spaces in place of those. */
void text_expand_tabs(const char *line, unsigned width, struct bytes *text);

static inline uint32_t colour_cell(unsigned upper, unsigned lower)
{
    return FIRST_COLOUR_CELL + upper * 8 + lower;
}

static inline bool is_colour_cell(uint32_t c)
{
    return c - FIRST_COLOUR_CELL < COLOUR_CELLS;
}

static inline unsigned upper_colour(uint32_t cell)
{
    return cell / 8 % 8;
}

static inline unsigned lower_colour(uint32_t cell)
{
    return cell % 8;
}

static inline char colour_letter(uint32_t cell)
{
    return " RGYBMCW"[upper_colour(cell) ? upper_colour(cell) : lower_colour(cell)];
}

/* Unless NO_COLOR says otherwise. */
bool colour_is_welcome(void);

#endif
