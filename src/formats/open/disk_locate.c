#include "formats/open/disk_locate.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "formats/open/input.h"

enum {
    LARGEST_CONFIG = 64 * 1024
};

/* The longest tail of `name` that leads to a file in `folder`, packed since or not. */
static char *find_within(const char *folder, const char *name)
{
    static const char *const endings[] = {".gz", ""};
    char *found = NULL;

    for (const char *tail = NULL; (tail = path_longer_tail(name, tail));) {
        for (size_t i = 0; i < COUNT(endings); i++) {
            char *nearby = format_string("%s%s%s", folder, tail, endings[i]);

            if (input_exists(nearby)) {
                free(found);
                found = nearby;
            } else {
                free(nearby);
            }
        }
    }
    return found;
}

/*
 * The name in a .config is usually from its folder's parent, as disks/a.img is. A file in its own
 * folder is taken first, then one in a folder beside that, and only then the name as it stands.
 */
static char *find_image(const char *config, const char *name)
{
    char *folder = input_beside(config, "");
    char *found = find_within(folder, name);

    for (const char *tail = NULL; !found && (tail = path_longer_tail(name, tail));)
        found = input_nearby(folder, tail);

    char *as_written = name[0] == '/' ? copy_string(name) : input_beside(config, name);
    if (!found && !input_exists(as_written)) {
        found = format_string("%s../%s", folder, name);
        if (!input_exists(found)) {
            free(found);
            found = NULL;
        }
    }
    free(folder);
    if (!found)
        return as_written;
    free(as_written);
    return found;
}

static bool parse(const char *path, const struct bytes *text, struct disk_location *found,
                  struct diag *diag)
{
    if (!disk_config_parse(path, text, &found->config, diag))
        return false;

    char *written = found->config.image;
    found->config.image = find_image(path, written);
    found->config_file = copy_string(path);
    free(written);
    return true;
}

static bool leads_to(const char *config, const char *named, const char *image)
{
    char *described = find_image(config, named);
    bool same = is_same_input(described, image);

    free(described);
    return same;
}

static bool describes(const char *config, const char *image)
{
    struct bytes text = {0};
    struct diag quiet = {0};
    char *named = input_read(config, FILE_CONFIG, &text, &quiet) ? disk_config_image(&text) : NULL;
    bool described = named && *named && leads_to(config, named, image);

    free(named);
    bytes_free(&text);
    return described;
}

/* Where a.config is a.img's, a.dsk can have a.dsk.config. */
static char *config_named_after(const char *image)
{
    static const char *const endings[] = {".config", ".CONFIG"};
    char *unpacked = format_string("%.*s", (int)(path_extension(image) - image), image);
    bool packed = strcmp(path_extension(image), ".gz") == 0;
    int stems[] = {(int)strlen(unpacked), (int)strlen(image),
                   (int)(packed ? path_extension(unpacked) - unpacked : 0)};
    char *found = NULL;

    free(unpacked);
    for (size_t i = 0; i < COUNT(stems) * COUNT(endings); i++) {
        char *name = format_string("%.*s%s", stems[i / 2], image, endings[i % 2]);
        bool better = stems[i / 2] > 0 && strcmp(name, image) != 0 && input_exists(name) &&
                      (!found || (!describes(found, image) && describes(name, image)));

        if (better) {
            free(found);
            found = name;
        } else {
            free(name);
        }
    }
    return found;
}

/* The name of the .config that stands beside an image, or beside what it is a link to; or NULL. */
static char *config_beside(const char *image)
{
    char *config = config_named_after(image);
    char *target = input_resolve(image);

    config = config ? config : config_named_after(target);
    free(target);
    return config;
}

bool disk_is_described(const char *spec)
{
    char *config = config_beside(spec);
    bool described = config && describes(config, spec);

    free(config);
    return described;
}

/* One for another image is passed over; but if that image is not there, the pair was renamed. */
static bool heed_config(const char *config, const char *image, struct disk_location *found,
                        struct diag *diag)
{
    struct bytes text = {0};
    bool ok = input_read(config, FILE_CONFIG, &text, diag);
    char *named = ok ? disk_config_image(&text) : NULL;

    if (named && (!*named || leads_to(config, named, image))) {
        ok = parse(config, &text, found, diag);
    } else if (named) {
        char *other = find_image(config, named);

        if (input_exists(other))
            diag_warn(diag, "%s: not used for %s, as it describes %s", config, image, other);
        else
            ok = diag_fail(diag, "%s: it stands beside %s, but its imagefilename is %s", config,
                           image, named);
        free(other);
    }
    free(named);
    bytes_free(&text);
    return ok;
}

static void announce_if_elsewhere(const struct disk_location *found, struct diag *diag)
{
    char *config = input_file(found->config_file);
    char *folder = path_folder(config);
    char *image = input_resolve(found->config.image);

    if (!path_is_within(image, folder) && input_exists(image))
        diag_warn(diag, "%s: its image is outside its folder: %s", found->config_file, image);
    free(image);
    free(folder);
    free(config);
}

/* An image itself is not read here: it may be a device, or a pipe that is to be refused. */
static bool needs_reading(const char *spec)
{
    char *file = input_file(spec);
    struct stat status;
    bool plain = stat(file, &status) == 0 && S_ISREG(status.st_mode);
    bool needed = plain && (status.st_size <= LARGEST_CONFIG || spec[strlen(file)] ||
                            (file_recognise_unread(file) & ANY_ARCHIVE));

    free(file);
    return needed;
}

bool disk_locate(const char *spec, struct disk_location *found, struct diag *diag)
{
    struct input in = {0};
    bool ok = !needs_reading(spec) ||
              (input_open(&in, spec, ANY_DISK, diag) && input_is_whole(&in, diag));
    const char *name = in.name ? in.name : spec;
    char *config = ok && in.kind != FILE_CONFIG ? config_beside(name) : NULL;

    *found = (struct disk_location){0};
    if (ok && in.kind == FILE_CONFIG) {
        ok = parse(name, &in.bytes, found, diag);
        if (ok)
            announce_if_elsewhere(found, diag);
    } else if (config) {
        ok = heed_config(config, name, found, diag);
    }
    if (ok && !found->config_file)
        found->config.image = copy_string(name);
    free(config);
    input_close(&in);
    return ok;
}

void disk_location_free(struct disk_location *found)
{
    free(found->config.image);
    free(found->config_file);
}

static char *name_for_config(const char *image)
{
    char *usual = format_string("%.*s.config", (int)(path_extension(image) - image), image);
    struct stat status;

    if (path_extension(image) > base_name(image) && lstat(usual, &status) != 0)
        return usual;
    free(usual);
    return format_string("%s.config", image);
}

char *disk_pin(const char *image, const struct geometry *g, struct diag *diag)
{
    struct stat status;
    bool is_link = lstat(image, &status) == 0 && S_ISLNK(status.st_mode);
    char *file = is_link ? path_resolve(image) : copy_string(image);
    char *config = name_for_config(file);
    struct bytes text = {0};

    disk_config_write(base_name(file), g, &text);

    char *named = disk_config_image(&text);
    bool ok = (named && strcmp(named, base_name(file)) == 0)
                  ? file_create(config, text.data, text.size, diag)
                  : diag_fail(diag, "no .config can hold that name");
    if (ok) {
        diag_warn(diag,
                  "%s: its contents no longer show the order of its tracks, so %s gives it; keep "
                  "the two together",
                  image, config);
    } else {
        diag_prefix(diag, "%s: after this change it would need a .config to be read rightly",
                    image);
        free(config);
    }
    free(named);
    bytes_free(&text);
    free(file);
    return ok ? config : NULL;
}
