/* A BASIC program as plain text. */
#ifndef MEDIA_BASIC_TEXT_H
#define MEDIA_BASIC_TEXT_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    BASIC_LINE_LIMIT = 72 /* the characters that ROM BASIC's own line buffer holds */
};

bool basic_text_recognise(const struct bytes *file);

/*
 * Append its lines to `lines` in UTF-8, each ending in a newline. One that is too long loses the
 * blanks that BASIC does not need; if that is not enough, the file is refused.
 */
bool basic_text_parse(const char *name, const struct bytes *file, struct bytes *lines,
                      struct diag *diag);

#endif
