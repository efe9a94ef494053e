#include "media/disk_locate.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

enum {
    LARGEST_CONFIG = 64 * 1024
};

/* The name in a .config is usually from its folder's parent, but may be from its own. */
static char *find_image(const char *config_path, const char *name)
{
    int folder = (int)(base_name(config_path) - config_path);
    char *tries[] = {
        format_string("%.*s%s", name[0] == '/' ? 0 : folder, config_path, name),
        format_string("%.*s../%s", folder, config_path, name),
        format_string("%.*s%s", folder, config_path, base_name(name)),
    };
    size_t found = 0;

    while (found < COUNT(tries) && access(tries[found], F_OK) != 0)
        found++;
    found %= COUNT(tries);
    for (size_t i = 0; i < COUNT(tries); i++)
        if (i != found)
            free(tries[i]);
    return tries[found];
}

/* Read `path` if it is a .config, and put the image's own path in `config->image` either way. */
static bool read_config(const char *path, struct disk_config *config, struct diag *diag)
{
    struct bytes text = {0};
    struct stat status;
    bool small =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= LARGEST_CONFIG;
    bool ok = !small || file_read(path, &text, diag);

    *config = (struct disk_config){0};
    if (ok && !(small && disk_config_recognise(&text))) {
        config->image = copy_string(path);
    } else if (ok) {
        ok = disk_config_parse(path, &text, config, diag);

        char *written = ok ? config->image : NULL;
        config->image = ok ? find_image(path, written) : NULL;
        free(written);
    }
    bytes_free(&text);
    return ok;
}

bool disk_locate(const char *path, struct disk_config *config, struct diag *diag)
{
    const char *dot = strrchr(base_name(path), '.');
    struct disk_config beside = {0};
    struct diag quiet = {0};

    if (!read_config(path, config, diag))
        return false;

    char *name = format_string("%.*s.config", dot ? (int)(dot - path) : (int)strlen(path), path);
    if (config->geometry.sides == 0 && read_config(name, &beside, &quiet) &&
        is_same_file(path, beside.image)) {
        config->geometry = beside.geometry;
        config->write_protected = beside.write_protected;
    }
    free(beside.image);
    free(name);
    return true;
}
