/* Source on a tape in its editor's own form, which gives no addresses. */
#ifndef FORMATS_TAPE_DOCUMENT_TAPE_H
#define FORMATS_TAPE_DOCUMENT_TAPE_H

#include "base/bytes.h"
#include "formats/program/document.h"

/* NULL for any other file. */
const struct document_type *document_recognise_tape(const struct bytes *tape);

#endif
