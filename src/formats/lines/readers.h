/* The table of readers: a file is known by its contents, and handed to the one for its format. */
#ifndef FORMATS_LINES_READERS_H
#define FORMATS_LINES_READERS_H

#include "formats/lines/debug_file.h"

/* Whether it is in a format that has a reader here, damaged or not. A plain symbol file is not. */
bool debug_file_recognise(const struct bytes *file);

/*
 * Fill `out` from a file in any of those formats, or from a plain symbol file. Sources are looked
 * for from `path`, which for a listing of pasmo's that is in no file is that of the source.
 * On failure `out` is empty.
 */
bool debug_file_read(struct debug_file *out, const char *path, const struct bytes *file,
                     struct diag *diag);

/* The extensions of the files that may have lines, the most telling first; then NULL. */
extern const char *const debug_file_extensions[];

#endif
