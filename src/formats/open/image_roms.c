#include "formats/open/image_roms.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"
#include "base/version.h"
#include "base/xdg.h"
#include "formats/archive/zip.h"
#include "formats/open/disk_file.h"

enum {
    MOST_MEMBERS = 200,
    SMALLEST_IMAGE = 8 * 1024,
};

/* Each is its pick and a NUL, its size in a word, and its bytes. */

bool image_roms_next(const struct bytes *found, size_t *offset, struct image_rom *rom)
{
    rom->pick = bytes_text(found) + *offset;

    size_t start = *offset + strlen(rom->pick) + 1 + sizeof(uint16_t);
    if (start > found->size)
        return false;

    size_t size = get_word(found->data + start - sizeof(uint16_t));
    rom->data = found->data + start;
    rom->known = size <= found->size - start ? catalogue_identify(rom->data, size) : NULL;
    if (rom->known)
        *offset = start + size;
    return rom->known;
}

/* `pick` is freed. */
static void add(struct bytes *found, char *pick, const struct known_rom *known, const uint8_t *data)
{
    bytes_add_string(found, pick);
    put_word(bytes_extend(found, sizeof(uint16_t)), known->size);
    bytes_append(found, data, known->size);
}

/* Searching */

static void search_blocks(const struct disk *sd, const char *way, struct bytes *found)
{
    for (uint32_t block = 0; block < MIN(SD_ROM_BLOCKS, sd->bytes.size / SD_SECTOR); block++) {
        const uint8_t *data = sd->bytes.data + (size_t)block * SD_SECTOR;
        const struct known_rom *known =
            is_all_alike(data, SD_SECTOR) ? NULL : sd_block_rom(sd, block);

        if (known)
            add(found, format_string("%s#" SD_BLOCK_PICK "%X", way, block), known, data);
    }
}

static void search_files(const struct image_view *view, const char *way, struct bytes *found)
{
    size_t largest = 0;

    for (size_t i = 0; i < catalogue_size; i++)
        largest = MAX(largest, catalogue[i].size);
    for (size_t i = 0; i < view->count; i++) {
        const struct viewed_file *file = &view->files[i];
        struct bytes stored = {0};

        if (file->entry->fault || file->entry->size > largest)
            continue;
        directory_fetch(file->volume, file->entry, &stored);

        const struct known_rom *known = disk_file_rom(&stored);
        if (known)
            add(found, format_string("%s#%s", way, file->name), known, stored.data);
        bytes_free(&stored);
    }
}

/* `way` leads from the file to the image. */
static void search_image(const char *file, const char *way, struct bytes *found)
{
    char *spec = format_string("%s%s", file, way);
    struct image_view view = {0};
    struct diag quiet = {0};
    struct input in;

    if (input_open(&in, spec, ANY_IMAGE | FILE_SOUND, &quiet) && input_is_image(&in) &&
        image_view_open(&view, &in, &quiet)) {
        search_files(&view, in.name + strlen(file), found);
        if (disk_is_sd(&view.disk))
            search_blocks(&view.disk, in.name + strlen(file), found);
    }
    image_view_close(&view);
    input_close(&in);
    free(spec);
}

static void search(const char *file, struct bytes *found)
{
    struct bytes bytes = {0};
    struct diag quiet = {0};
    struct zip_reader z;

    if (file_recognise_unread(file) != FILE_ZIP) {
        search_image(file, "", found);
    } else if (file_read_up_to(file, UNPACKED_LIMIT, &bytes, &quiet) &&
               zip_reader_open(&z, file, &bytes, &quiet)) {
        for (size_t i = 0; i < MIN(z.count, MOST_MEMBERS); i++) {
            char *way = format_string("#%s", z.members[i].name);

            if (z.members[i].size >= SMALLEST_IMAGE)
                search_image(file, way, found);
            free(way);
        }
        zip_reader_close(&z);
    }
    bytes_free(&bytes);
}

/* The cache */

static unsigned long crc_of(unsigned long crc, const void *data, size_t size)
{
    return crc32_z(crc, data, size);
}

/* What a note has to start with: it changes with the file, and with what is looked for. */
static char *stamp_of(const struct stat *status)
{
    unsigned long wanted = 0;

    for (size_t i = 0; i < catalogue_size; i++)
        wanted = crc_of(wanted, &catalogue[i].crc, sizeof catalogue[i].crc);
    return format_string(VERSION " %08lX %llu %llu %lld.%ld %lld\n", wanted,
                         (unsigned long long)status->st_ino, (unsigned long long)status->st_size,
                         (long long)status->st_mtime, (long)status->st_mtim.tv_nsec,
                         (long long)status->st_ctime);
}

static char *note_path(const char *file)
{
    char *whole = path_resolve(file);
    char *name = format_string("nascom/roms/%08lX", crc_of(0, whole, strlen(whole)));
    char *path = xdg_cache_path(name);

    free(name);
    free(whole);
    return path;
}

static bool recall(const char *path, const char *stamp, struct bytes *found)
{
    struct diag quiet = {0};
    struct image_rom rom;
    size_t offset = strlen(stamp);
    bool ok = file_read(path, found, &quiet) && strncmp(bytes_text(found), stamp, offset) == 0;

    while (ok && offset < found->size)
        ok = image_roms_next(found, &offset, &rom);
    bytes_drop(found, ok ? strlen(stamp) : found->size);
    return ok;
}

/* If this fails, the next start searches again. */
static void remember(const char *path, const char *stamp, const struct bytes *found)
{
    struct bytes note = {0};
    struct diag quiet = {0};

    bytes_printf(&note, "%s", stamp);
    bytes_append(&note, bytes_text(found), found->size);
    if (make_parents(path, S_IRWXU, &quiet))
        file_replace(path, note.data, note.size, &quiet);
    bytes_free(&note);
}

void image_roms_search(const char *file, struct bytes *found)
{
    struct stat status;

    if (stat(file, &status) != 0 || access(file, R_OK) != 0)
        return;

    char *path = note_path(file);
    char *stamp = stamp_of(&status);
    if (!path || !recall(path, stamp, found)) {
        search(file, found);
        if (path)
            remember(path, stamp, found);
    }
    free(stamp);
    free(path);
}
