/* Source on a tape in its editor's own form, which gives no addresses. */
#ifndef FORMATS_TAPE_DOCUMENT_TAPE_H
#define FORMATS_TAPE_DOCUMENT_TAPE_H

#include "base/bytes.h"
#include "base/diag.h"
#include "formats/program/document.h"

/* NULL for any other file. */
const struct document_type *document_recognise_tape(const struct bytes *tape);

/* For a file of the kind CAS_PASCAL. */
extern const struct document_type pascal_source;

/*
 * Append the text of a tape that has no blocks, and that document_recognise_tape knows. It fails
 * if a sum is wrong or the end is lost, but the text is then as much as could be read.
 */
bool document_tape_text(const struct bytes *tape, struct bytes *text, struct diag *diag);

#endif
