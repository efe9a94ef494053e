#include "base/path.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.h"

enum {
    MOST_LINKS = 40 /* in a chain; more is a circle */
};

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(base_name(path), '.');

    return dot ? dot : path + strlen(path);
}

char *path_with_extension(const char *path, const char *extension)
{
    return format_string("%.*s%s", (int)(path_extension(path) - path), path, extension);
}

char *path_beside(const char *path, const char *name)
{
    return format_string("%.*s%s", name[0] == '/' ? 0 : (int)(base_name(path) - path), path, name);
}

static char *follow_links(const char *path)
{
    char *name = copy_string(path);
    char target[PATH_MAX];
    ssize_t size;

    for (int i = 0; i < MOST_LINKS && (size = readlink(name, target, sizeof target - 1)) > 0; i++) {
        char *link = name;

        target[size] = '\0';
        name = path_beside(link, target);
        free(link);
    }
    return name;
}

char *path_resolve(const char *path)
{
    char *name = follow_links(path);
    char *here = path_beside(name, ".");
    char folder[PATH_MAX];
    char *whole = realpath(here, folder)
                      ? format_string("%s/%s", folder[1] ? folder : "", base_name(name))
                      : copy_string(name);

    free(here);
    free(name);
    return whole;
}

char *path_folder(const char *path)
{
    char *whole = path_resolve(path);

    whole[base_name(whole) - whole] = '\0';
    return whole;
}

bool path_is_within(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0;
}

char *path_relative(const char *path, const char *folder)
{
    struct bytes climb = {0};
    size_t shared = 0;

    for (size_t i = 0; folder[i] && folder[i] == path[i]; i++)
        shared = folder[i] == '/' ? i + 1 : shared;
    for (const char *c = folder + shared; *c; c++)
        bytes_printf(&climb, "%s", *c == '/' ? "../" : "");

    char *way = format_string("%s%s", bytes_text(&climb), path + shared);
    bytes_free(&climb);
    return way;
}

const char *path_longer_tail(const char *path, const char *tail)
{
    if (!tail)
        return base_name(path);
    while (tail > path && tail[-1] == '/')
        tail--;
    if (tail == path)
        return NULL;
    while (tail > path && tail[-1] != '/')
        tail--;
    return strncmp(tail, "../", 3) == 0 ? NULL : tail;
}

bool is_same_file(const char *one, const char *other)
{
    struct stat a;
    struct stat b;

    if (stat(one, &a) == 0 && stat(other, &b) == 0)
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino;

    char *first = path_resolve(one);
    char *second = path_resolve(other);
    bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

bool is_folder(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool make_parents(const char *path, unsigned mode, struct diag *diag)
{
    char *folder = copy_string(path);
    bool ok = true;

    for (char *slash = strchr(folder, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (slash > folder && mkdir(folder, (mode_t)mode) != 0 && errno != EEXIST)
            ok = diag_errno(diag, folder);
        *slash = '/';
    }
    free(folder);
    return ok;
}
