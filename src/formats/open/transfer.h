/* Files between the host and a volume, for both nascom-disk and the prompt. */
#ifndef FORMATS_OPEN_TRANSFER_H
#define FORMATS_OPEN_TRANSFER_H

#include "formats/fs/directory.h"

struct transfer {
    bool text;          /* turn line ends, and BASIC programs, to and from the host's */
    bool raw;           /* put hex text, a tape or an archive as it is */
    bool force;         /* replace a file; get one that is damaged */
    int32_t load, exec; /* or -1 */
};

/* Fill the empty `data`. */
bool transfer_get(const struct volume *v, const struct dir_file *file, const struct transfer *how,
                  struct bytes *data, struct diag *diag);

/* Fill in the zeroed `file` for a system. Call transfer_free either way. `name` may be NULL. */
bool transfer_prepare(const struct file_system *system, const char *spec, const char *name,
                      const struct transfer *how, struct new_file *file, struct diag *diag);
void transfer_free(struct new_file *file);

#endif
