#include "media/samples.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/xdg.h"

/* Beside the program in a build, and in its own share folder wherever it has been installed. */
static void add_own_folders(struct bytes *folders)
{
    char *program = realpath("/proc/self/exe", NULL);

    if (program) {
        int folder = (int)(base_name(program) - program);

        bytes_add_string(folders, format_string("%.*ssamples", folder, program));
        bytes_add_string(folders, format_string("%.*s../share/nascom/samples", folder, program));
    }
    free(program);
}

char *sample_path(const char *name)
{
    struct bytes folders = {0};
    char *path = NULL;

    if (strchr(name, '/') || access(name, F_OK) == 0)
        return NULL;
    add_own_folders(&folders);
    xdg_data_paths("nascom/samples", &folders);
    for (const char *folder = NULL; !path && (folder = bytes_next_string(&folders, folder));) {
        path = format_string("%s/%s%s", folder, name, strchr(name, '.') ? "" : ".nas");
        if (access(path, R_OK) != 0) {
            free(path);
            path = NULL;
        }
    }
    bytes_free(&folders);
    return path;
}
