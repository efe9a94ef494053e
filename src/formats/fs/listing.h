/* A directory as text. */
#ifndef FORMATS_FS_LISTING_H
#define FORMATS_FS_LISTING_H

#include "formats/fs/directory.h"

/* For a person: a title, columns, and a line of totals. */
void listing_in_columns(const struct volume *v, const struct directory *dir, struct bytes *text);

/* For a program: a file a line, with tabs between its name, its length and the rest. */
void listing_with_tabs(const struct volume *v, const struct directory *dir, struct bytes *text);

/* Append, say, "19 files, 259072 bytes free". */
void listing_totals(const struct directory *dir, struct bytes *text);

#endif
