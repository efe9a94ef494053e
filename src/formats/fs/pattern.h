/* The files of a directory that names with * and ? stand for. */
#ifndef FORMATS_FS_PATTERN_H
#define FORMATS_FS_PATTERN_H

#include "formats/fs/directory.h"

/* Whether `name` has a wildcard, and is not some file's own name, as it can be outside CP/M. */
bool is_pattern(const struct directory *dir, const char *name);

/*
 * Set `chosen`, which has a place for each file, for those that `name` stands for. Fail if there is
 * none. In a pattern case is ignored, a final .* or dot also fits a name with no dot, and a CP/M
 * user other than 0 has to be given, as in 3:* or *:*.
 */
bool pattern_choose(const struct directory *dir, const char *name, bool *chosen, struct diag *diag);

#endif
