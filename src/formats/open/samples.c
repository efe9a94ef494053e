#include "formats/open/samples.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/own_path.h"
#include "base/xdg.h"

/* Beside the program in a build, and in its own share folder wherever it has been installed. */
static void add_own_folders(struct bytes *folders)
{
    char *program = own_path();

    if (program) {
        int folder = (int)(base_name(program) - program);

        bytes_add_string(folders, format_string("%.*ssamples", folder, program));
        bytes_add_string(folders, format_string("%.*s../share/nascom/samples", folder, program));
    }
    free(program);
}

static char *find(const char *folder, const char *name, const char *extension)
{
    char *path = format_string("%s/%s%s", folder, name, extension);

    if (access(path, R_OK) == 0)
        return path;
    free(path);
    return NULL;
}

char *sample_installed(const char *name)
{
    struct bytes folders = {0};
    char *path = NULL;

    add_own_folders(&folders);
    xdg_data_paths("nascom/samples", &folders);
    for (const char *folder = NULL; !path && (folder = bytes_next_string(&folders, folder));) {
        path = find(folder, name, strchr(name, '.') ? "" : ".nas");
        path = path ? path : find(folder, name, ".bas");
    }
    bytes_free(&folders);
    return path;
}

char *sample_path(const char *name)
{
    return strchr(name, '/') || access(name, F_OK) == 0 ? NULL : sample_installed(name);
}
