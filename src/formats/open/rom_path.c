#include "formats/open/rom_path.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/xdg.h"
#include "formats/archive/zip.h"
#include "formats/open/image_roms.h"
#include "formats/rom/firmware.h"

enum {
    LARGEST_DUMP = 128 * 1024, /* 8K of BASIC, as hex text in UTF-16, with room to spare */
    LARGEST_SET = MEGABYTE,
    MOST_MEMBERS = 200,
    DEEPEST = 3,
};

static void add_dump(struct rom_path *path, struct dump dump)
{
    path->dumps = reallocate(path->dumps, (path->count + 1) * sizeof dump);
    path->dumps[path->count++] = dump;
}

/* Whether it had any. */
static bool examine_images(struct rom_path *path, const char *file)
{
    struct bytes found = {0};
    struct image_rom rom;
    size_t offset = 0;

    image_roms_search(file, &found);
    while (image_roms_next(&found, &offset, &rom)) {
        struct dump dump = {
            .path = format_string("%s%s", file, rom.pick),
            .in_image = true,
            .rom = {.socket = rom.known->socket, .address = rom.known->address, .known = rom.known},
        };

        bytes_append(&dump.rom.data, rom.data, rom.known->size);
        add_dump(path, dump);
    }
    bytes_free(&found);
    return offset > 0;
}

static void examine(struct rom_path *path, const char *file, uint64_t size)
{
    struct dump dump = {.path = copy_string(file)};
    struct diag quiet = {0};

    if (size > LARGEST_DUMP || !rom_read(file, &dump.rom, &quiet) || !dump.rom.known) {
        rom_free(&dump.rom);
        dump.rom.known = NULL;
    }
    add_dump(path, dump);
}

/* Whether a file that is small enough for a dump may be an image all the same. */
static bool may_hold_image(const char *file)
{
    return file_recognise_unread(file) & (FILE_DISK | FILE_GZIP);
}

/* Every member of a zip file counts, as MAME keeps a machine's ROMs in one. */
static void examine_file(struct rom_path *path, const char *file, uint64_t size)
{
    struct bytes bytes = {0};
    struct diag quiet = {0};
    struct zip_reader z;

    if (size <= LARGEST_SET && file_recognise_unread(file) == FILE_ZIP &&
        file_read(file, &bytes, &quiet) && zip_reader_open(&z, file, &bytes, &quiet)) {
        bool has_large = false;

        for (size_t i = 0; i < z.count; i++)
            has_large |= z.members[i].size > LARGEST_DUMP;

        bool has_images = has_large && examine_images(path, file);
        for (size_t i = 0; i < MIN(z.count, MOST_MEMBERS); i++) {
            char *name = format_string("%s#%s", file, z.members[i].name);

            if (!has_images || z.members[i].size <= LARGEST_DUMP)
                examine(path, name, z.members[i].size);
            free(name);
        }
        zip_reader_close(&z);
    } else if ((size <= LARGEST_DUMP && !may_hold_image(file)) || !examine_images(path, file)) {
        examine(path, file, size);
    }
    bytes_free(&bytes);
}

/* Files are examined, and folders added to `below`. */
static void search_folder(struct rom_path *path, const char *folder, struct bytes *below)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);

    for (int i = 0; i < count; i++) {
        char *name = format_string("%s/%s", folder, entries[i]->d_name);
        struct stat status;

        if (entries[i]->d_name[0] != '.' && stat(name, &status) == 0) {
            if (S_ISDIR(status.st_mode))
                bytes_append(below, name, strlen(name) + 1);
            else if (S_ISREG(status.st_mode))
                examine_file(path, name, (uint64_t)status.st_size);
        }
        free(name);
        free(entries[i]);
    }
    free(entries);
}

static void search(struct rom_path *path)
{
    const char *wish = getenv("NASCOM_ROMPATH");
    struct bytes level = {0};

    if (path->searched)
        return;
    path->searched = true;
    if (wish)
        split_path_list(wish, "", &path->folders);
    else
        xdg_data_paths("nascom/roms", &path->folders);

    bytes_append(&level, path->folders.data, path->folders.size);
    for (int depth = 0; depth < DEEPEST; depth++) {
        struct bytes below = {0};

        for (const char *folder = NULL; (folder = bytes_next_string(&level, folder));)
            search_folder(path, folder, &below);
        bytes_free(&level);
        level = below;
    }
    bytes_free(&level);
}

static bool is_better(const struct dump *one, const struct dump *other)
{
    return one->rom.known == other->rom.known ? other->in_image && !one->in_image
                                              : one->rom.known < other->rom.known;
}

static const struct dump *best_dump(const struct rom_path *path, const char *name)
{
    const struct dump *best = NULL;

    for (const struct dump *dump = path->dumps; dump && dump < path->dumps + path->count; dump++)
        if (dump->rom.known && strcmp(dump->rom.known->name, name) == 0 &&
            (!best || is_better(dump, best)))
            best = dump;
    return best;
}

const struct rom *rom_path_find(struct rom_path *path, const char *name)
{
    search(path);

    const struct dump *dump = best_dump(path, name);
    return dump ? &dump->rom : NULL;
}

static void list_folders(const struct rom_path *path, struct bytes *out)
{
    bytes_printf(out, "Looked %s\n",
                 path->folders.size ? "in:" : "nowhere: NASCOM_ROMPATH is empty.");
    for (const char *folder = NULL; (folder = bytes_next_string(&path->folders, folder));) {
        DIR *open = opendir(folder);

        bytes_printf(out, "  %s%s%s\n", folder, open ? "" : ": ", open ? "" : strerror(errno));
        if (open)
            closedir(open);
    }
}

void rom_path_list(struct rom_path *path, struct bytes *out)
{
    search(path);
    bytes_printf(out, "Built in:\n");
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        bytes_printf(out, "  %-14s %s\n", firmware[i].name, firmware[i].title);
    bytes_printf(out, "  %-14s %s\n", "poly", "The PolyDos ROM that suits the machine and disk");

    bytes_printf(out, "Originals:\n");
    for (const struct known_rom *known = catalogue; known < catalogue + catalogue_size; known++) {
        const struct dump *dump = best_dump(path, known->name);

        if (known == (dump ? dump->rom.known : catalogue_find(known->name)))
            bytes_printf(out, "  %-14s %-32s %s\n", known->name, known->title,
                         dump ? dump->path : "missing");
    }
    list_folders(path, out);

    const char *heading = "Not known as any original:\n";
    for (size_t i = 0; i < path->count; i++) {
        if (!path->dumps[i].rom.known) {
            bytes_printf(out, "%s  %s\n", heading, path->dumps[i].path);
            heading = "";
        }
    }
}

void rom_path_free(struct rom_path *path)
{
    for (size_t i = 0; i < path->count; i++) {
        rom_free(&path->dumps[i].rom);
        free(path->dumps[i].path);
    }
    free(path->dumps);
    bytes_free(&path->folders);
}
