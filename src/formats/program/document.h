/* What an editor or an assembler saves. It has addresses, as a program has, but is not one. */
#ifndef FORMATS_PROGRAM_DOCUMENT_H
#define FORMATS_PROGRAM_DOCUMENT_H

#include "base/bytes.h"
#include "formats/program/program.h"

struct document_type {
    const char *title; /* "ZEAP source" */
    const char *use;   /* follows "FILE: it is ZEAP source, and no program; " */
};

/* NULL unless all of it, bar some padding, has the structure of one kind of document. */
const struct document_type *document_recognise(const struct program *p);

#endif
