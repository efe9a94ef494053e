/*
 * The one list of the files that no output lands on, whichever program writes it. They are known by
 * their contents, and are those of which an owner may have no other copy:
 *
 *   a zip or gzip file, or one file in it    is never written;
 *   a disk or SD card image                     is replaced only by an image;
 *   a recording of a tape                    is replaced only by such a recording;
 *   any of these, a snapshot, or any sound   is never added to.
 */
#ifndef FORMATS_OPEN_OUTPUT_H
#define FORMATS_OPEN_OUTPUT_H

#include "base/diag.h"
#include "formats/open/recognise.h"

/* `kinds` is what is to be written. FILE_SOUND stands for the sound of a tape, and for no other. */
bool output_may_replace(const char *path, unsigned kinds, struct diag *diag);

bool output_may_extend(const char *path, struct diag *diag);

/* What `contents` count as, for `kinds`. */
enum file_kind output_kind(const struct bytes *contents);

/* Replace the file, if it may be. */
bool output_write(const char *path, const struct bytes *contents, struct diag *diag);

#endif
