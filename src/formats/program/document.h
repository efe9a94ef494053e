/* What an editor or an assembler saves. It has addresses, as a program has, but is not one. */
#ifndef FORMATS_PROGRAM_DOCUMENT_H
#define FORMATS_PROGRAM_DOCUMENT_H

#include "base/bytes.h"
#include "formats/program/program.h"

struct document_type {
    const char *title;     /* "ZEAP source" */
    const char *kind;      /* "zeap" */
    const char *extension; /* for its text */
    const char *use;       /* follows "FILE: it is ZEAP source, and no program; " */
};

/* NULL unless all of it, bar some padding, has the structure of one kind of document. */
const struct document_type *document_recognise(const struct program *p);

/*
 * The same, and append its text as its editor lists it. If it `is_damaged`, with zeros for what is
 * lost, its header alone has to vouch for it.
 */
const struct document_type *document_text(const struct program *p, bool is_damaged,
                                          struct bytes *text);

/* Append all of `p`, as lines that end in 0D. */
void document_plain_text(const struct program *p, struct bytes *text);

#endif
