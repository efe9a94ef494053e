/* A file's contents as the host would have them: text with newlines, and BASIC as a listing. */
#ifndef FORMATS_FS_CONTENTS_H
#define FORMATS_FS_CONTENTS_H

#include "formats/fs/directory.h"

/* Whether those stored bytes are a BASIC program or read as text. */
bool contents_have_text(const struct file_system *system, const struct dir_file *file,
                        const struct bytes *stored);

/* Whether it is no text, and has more after what would be taken for its end mark. */
bool contents_would_be_cut(const struct file_system *system, const struct dir_file *file,
                           const struct bytes *stored);

/* Append them as a listing, or as lines up to the end mark. */
bool contents_to_text(const struct file_system *system, const struct dir_file *file,
                      const struct bytes *stored, struct bytes *text, struct diag *diag);

/* Append the host's text with the system's line ends. `name` is for messages. */
bool contents_from_text(const struct file_system *system, const char *name,
                        const struct bytes *text, struct bytes *stored, struct diag *diag);

#endif
