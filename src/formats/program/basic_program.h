/*
 * A BASIC program as it lies in memory from 10FA. Each line is the address of the next, its number,
 * its tokens and a 00. An address of 0000 ends it, and the word at 10D6 points just past that.
 */
#ifndef FORMATS_PROGRAM_BASIC_PROGRAM_H
#define FORMATS_PROGRAM_BASIC_PROGRAM_H

#include "base/bytes.h"
#include "formats/program/program.h"

enum {
    BASIC_PROGRAM_END = 0x10D6, /* where CSAVE starts, too */
    BASIC_VARIABLES_END = 0x10D8,
    BASIC_ARRAYS_END = 0x10DA,
    BASIC_TEXT = 0x10FA, /* after a 00 */

    BASIC_LINK = 2,
    BASIC_LINE_HEADER = BASIC_LINK + 2,
    BASIC_LAST_LINE = 65529, /* the highest number that can be typed */
};

struct basic_line {
    uint16_t number;
    const uint8_t *tokens;
    size_t size;
};

/*
 * Take the line at `*offset` in `text`, the bytes from 10FA to the program's end. False if no whole
 * line is there. What is left is usually just the last 0000, but tapes have code there, or less.
 */
bool basic_next_line(const struct bytes *text, size_t *offset, struct basic_line *line);

/* Append a line, with its link. */
void basic_append_line(struct bytes *text, struct basic_line line);

/* The CRC-32 of its lines, less their links: the same for any copy of it. */
uint32_t basic_text_crc(const struct bytes *text);

/* Append the text of a program that CSAVE wrote. */
void basic_text_of(const struct program *saved, struct bytes *text);

/* The same for one that has zeros for lost blocks: the lines that are whole, each with its link. */
void basic_text_salvage(const struct program *saved, struct bytes *text);

/* The other way: fill the empty `program` with the text and its end. False if it passes FFFF. */
bool basic_program_of(const struct bytes *text, struct program *program);

/*
 * If `p` is a dump of BASIC's memory, cut it down to what may be stored in either BASIC after a
 * cold start, like a program that CSAVE wrote: the text and its end, code from 0C80 to 0FFF and
 * above the text, the vectors that lead to that code, and a top of memory that was lowered to
 * shelter it. False, and no change, for anything else, such as machine code with a stale workspace.
 */
bool basic_program_of_dump(struct program *p);

/* As CLOAD does: mend the links, and forget the variables of whoever saved it. */
void basic_program_settle(struct program *program);

#endif
