/* Where the XDG Base Directory Specification puts a user's files. */
#ifndef BASE_XDG_H
#define BASE_XDG_H

#include "base/bytes.h"

/* The path of `name` in the state folder, or NULL if there is no home. Free it. */
char *xdg_state_path(const char *name);

/* The same in the cache folder. */
char *xdg_cache_path(const char *name);

/* Append the path of `name` in each data folder, the user's first, each ending in a NUL. */
void xdg_data_paths(const char *name, struct bytes *paths);

/* Append each part of a colon-separated list, followed by `suffix` and a NUL. */
void split_path_list(const char *list, const char *suffix, struct bytes *paths);

#endif
