/* The names of files. A folder's name ends in a slash. Free every string that is not const. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/diag.h"

/* The part of `path` after its last slash; and from the last dot in that, or its end if none. */
const char *base_name(const char *path);
const char *path_extension(const char *path);

/* With another extension, which starts with its dot. */
char *path_with_extension(const char *path, const char *extension);

/* `name` as it is meant from the folder that `path` is in. */
char *path_beside(const char *path, const char *name);

/* From the root, with every link followed, even one that leads to a file that is yet to be made. */
char *path_resolve(const char *path);

/* The resolved folder that `path` is in. */
char *path_folder(const char *path);

/* For resolved names: whether `path` is in `folder` or below it, and the way to it from there. */
bool path_is_within(const char *path, const char *folder);
char *path_relative(const char *path, const char *folder);

/*
 * The tails of `path`, from its last part up to all of it, stopping short of any "..". Give NULL
 * for the first. Returns NULL after the last.
 */
const char *path_longer_tail(const char *path, const char *tail);

/* Whether two names lead to one file, or would once it was made. */
bool is_same_file(const char *one, const char *other);

bool is_folder(const char *path);

/* Create the folders that lead to the file `path`, as `mkdir -p` would. */
bool make_parents(const char *path, unsigned mode, struct diag *diag);

#endif
