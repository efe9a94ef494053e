/* The first byte picks a format, and the rest goes over a new disk from its directory on. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "formats/fs/contents.h"
#include "formats/fs/layout.h"
#include "formats/fs/listing.h"
#include "formats/fs/name.h"
#include "formats/fs/sd_menu.h"
#include "formats/fs/volumes.h"
#include "fuzz.h"

static void read_files(const struct volume *v, const struct directory *dir)
{
    struct bytes text = {0};
    struct diag diag = {0};

    listing_in_columns(v, dir, &text);
    for (size_t i = 0; i < text.size; i++)
        assert(text.data[i] == '\n' || (text.data[i] >= ' ' && text.data[i] <= '~'));
    for (size_t i = 0; i < MIN(dir->count, 4); i++) {
        char *name = name_for_host(dir->files[i].name);
        struct bytes stored = {0};

        assert(*name && *name != '.' && !strchr(name, '/'));
        directory_fetch(v, &dir->files[i], &stored);
        if (stored.size < PROGRAM_SPACE)
            contents_to_text(v->format->system, &dir->files[i], &stored, &text, &diag);
        bytes_free(&stored);
        free(name);
    }
    bytes_free(&text);
}

/* A put that succeeds damages nothing, and takes no sector from any other file. */
static void add_file(struct volume *v, const struct directory *before)
{
    struct new_file file = {.name = copy_string("NEW.GO")};
    struct diag diag = {0};
    struct directory after;

    memset(bytes_extend(&file.data, 5120), 'n', 5120);
    if (directory_add(v, &file, false, &diag)) {
        directory_read(v, &after);
        assert(after.damage.size == 0 && after.count == before->count + 1);
        assert(directory_find(&after, "NEW.GO", &diag)->size == file.data.size);
        assert(directory_remove(v, "NEW.GO", false, &diag));
        directory_free(&after);
    }
    bytes_free(&file.data);
    free(file.name);
}

static void change_menu(struct bytes *card)
{
    struct program *program = allocate(sizeof *program);
    struct bytes text = {0};
    struct diag diag = {0};

    program_add(program, 0x1000, card->data, 600);
    sd_menu_text(card, &text);
    sd_menu_check(card, &text);
    sd_menu_set(card, &(struct menu_entry){'B', "Title", program, 0}, &diag);
    bytes_free(&text);
    free(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct volume volumes[MOST_VOLUMES];
    struct directory dir;
    struct disk disk;

    if (size == 0)
        return 0;
    disk_format_new(&disk_formats[data[0] % disk_format_count].geometry, &disk);
    volumes_of(&disk, volumes);

    size_t start = data[0] & 0x80 ? 0 : (size_t)(volume_directory(volumes, 0) - disk.bytes.data);
    memcpy(disk.bytes.data + start, data + 1, MIN(size - 1, disk.bytes.size - start));
    disk_find_layout(&disk);
    for (size_t i = volumes_of(&disk, volumes); i-- > 0;) {
        if (!volume_is_formatted(&volumes[i]))
            continue;
        directory_read(&volumes[i], &dir);
        read_files(&volumes[i], &dir);
        add_file(&volumes[i], &dir);
        directory_free(&dir);
    }
    if (data[0] & 0x80)
        change_menu(&disk.bytes);
    disk_free(&disk);
    return 0;
}
