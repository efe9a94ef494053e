/* A line of a document, as UTF-8 for the host. The line's end is the caller's to add. */
#ifndef FORMATS_PROGRAM_DOCUMENT_TEXT_H
#define FORMATS_PROGRAM_DOCUMENT_TEXT_H

#include "base/bytes.h"
#include "formats/program/basic_token.h"

#define LOST_MARK ESCAPE_OPEN "lost" ESCAPE_CLOSE

enum {
    COMPASS_FIRST_MNEMONIC = 0xB7 /* and they go on to FF */
};

typedef void line_writer(const uint8_t *line, size_t size, struct bytes *text);

/* Codes that are no text are escaped as in a BASIC listing. A run of zeros is a lost block. */
line_writer plain_line;

/* With its tokens spelt out. */
line_writer compass_line;

/* With its runs of spaces. */
line_writer nap_line;

#endif
