#include "media/rom_path.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/xdg.h"
#include "media/firmware.h"

enum {
    LARGEST_DUMP = 128 * 1024, /* 8K of BASIC, as hex text in UTF-16, with room to spare */
    DEEPEST = 3,
};

static void examine(struct rom_path *path, const char *file, off_t size)
{
    struct dump dump = {.path = copy_string(file)};
    struct diag quiet = {0};

    if (size > LARGEST_DUMP || !rom_read(file, &dump.rom, &quiet) || !dump.rom.known) {
        rom_free(&dump.rom);
        dump.rom.known = NULL;
    }
    path->dumps = reallocate(path->dumps, (path->count + 1) * sizeof dump);
    path->dumps[path->count++] = dump;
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
                examine(path, name, status.st_size);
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

static const struct dump *best_dump(const struct rom_path *path, const char *name)
{
    const struct dump *best = NULL;

    for (const struct dump *dump = path->dumps; dump && dump < path->dumps + path->count; dump++)
        if (dump->rom.known && strcmp(dump->rom.known->name, name) == 0 &&
            (!best || dump->rom.known < best->rom.known))
            best = dump;
    return best;
}

const struct rom *rom_path_find(struct rom_path *path, const char *name)
{
    search(path);

    const struct dump *dump = best_dump(path, name);
    return dump ? &dump->rom : NULL;
}

static void list_folders(const struct rom_path *path, FILE *out)
{
    fputs(path->folders.size ? "Looked in:\n" : "Looked nowhere: NASCOM_ROMPATH is empty.\n", out);
    for (const char *folder = NULL; (folder = bytes_next_string(&path->folders, folder));) {
        DIR *open = opendir(folder);

        fprintf(out, "  %s%s%s\n", folder, open ? "" : ": ", open ? "" : strerror(errno));
        if (open)
            closedir(open);
    }
}

void rom_path_list(struct rom_path *path, FILE *out)
{
    search(path);
    fputs("Built in:\n", out);
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        fprintf(out, "  %-14s %s\n", firmware[i].name, firmware[i].title);

    fputs("Originals:\n", out);
    for (const struct known_rom *known = catalogue; known < catalogue + catalogue_size; known++) {
        const struct dump *dump = best_dump(path, known->name);

        if (known == (dump ? dump->rom.known : catalogue_find(known->name)))
            fprintf(out, "  %-14s %-32s %s\n", known->name, known->title,
                    dump ? dump->path : "missing");
    }
    list_folders(path, out);

    const char *heading = "Not known as any original:\n";
    for (size_t i = 0; i < path->count; i++) {
        if (!path->dumps[i].rom.known) {
            fprintf(out, "%s  %s\n", heading, path->dumps[i].path);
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
