/* A BASIC program as a listing: UTF-8 text, from which the same bytes can be made again. */
#ifndef FORMATS_PROGRAM_BASIC_TEXT_H
#define FORMATS_PROGRAM_BASIC_TEXT_H

#include "base/bytes.h"
#include "base/diag.h"

bool basic_text_recognise(const struct bytes *file);

/*
 * Fill the empty `text` with the bytes from 10FA on that typing the listing would give: lines are
 * sorted, a later one replaces an earlier, and a bare number deletes one. Slips get warnings.
 */
bool basic_text_parse(const char *name, const struct bytes *file, struct bytes *text,
                      struct diag *diag);

/* Append the listing of those bytes. */
void basic_text_write(struct bytes *file, const struct bytes *text);

#endif
