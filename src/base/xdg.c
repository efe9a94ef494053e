#include "base/xdg.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static char *user_path(const char *variable, const char *usual, const char *name)
{
    const char *folder = getenv(variable);
    const char *home = getenv("HOME");

    if (folder && folder[0] == '/')
        return format_string("%s/%s", folder, name);
    return home && home[0] ? format_string("%s/%s/%s", home, usual, name) : NULL;
}

char *xdg_state_path(const char *name)
{
    return user_path("XDG_STATE_HOME", ".local/state", name);
}

char *xdg_cache_path(const char *name)
{
    return user_path("XDG_CACHE_HOME", ".cache", name);
}

static void add_paths(const char *list, const char *suffix, bool relative_too, struct bytes *paths)
{
    while (*list) {
        size_t length = strcspn(list, ":");

        if (length > 0 && (relative_too || list[0] == '/'))
            bytes_add_string(paths, format_string("%.*s%s", (int)length, list, suffix));
        list += length + (list[length] == ':');
    }
}

/* The specification calls a relative path invalid, and has it ignored. */
void xdg_data_paths(const char *name, struct bytes *paths)
{
    const char *shared = getenv("XDG_DATA_DIRS");
    char *own = user_path("XDG_DATA_HOME", ".local/share", name);
    char *suffix = format_string("/%s", name);

    if (own)
        bytes_add_string(paths, own);
    add_paths(shared && shared[0] ? shared : "/usr/local/share:/usr/share", suffix, false, paths);
    free(suffix);
}

void split_path_list(const char *list, const char *suffix, struct bytes *paths)
{
    add_paths(list, suffix, true, paths);
}
