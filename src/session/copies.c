#include "session/copies.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/fs/volumes.h"
#include "formats/program/basic_program.h"
#include "formats/tape/cas.h"
#include "guest/basic_memory.h"

bool copies_has(const struct copies *c, uint32_t crc)
{
    for (size_t at = 0; at < c->crcs.size; at += sizeof crc)
        if (memcmp(c->crcs.data + at, &crc, sizeof crc) == 0)
            return true;
    return false;
}

static void note(struct copies *c, const struct bytes *text)
{
    uint32_t crc = basic_text_crc(text);

    if (!copies_has(c, crc))
        bytes_append(&c->crcs, &crc, sizeof crc);
}

void copies_note_memory(struct copies *c, const struct machine *m)
{
    struct bytes text = {0};

    if (basic_text_in_memory(m, &text))
        note(c, &text);
    bytes_free(&text);
}

void copies_note_program(struct copies *c, const struct program *program)
{
    struct bytes text = {0};

    basic_text_of(program, &text);
    note(c, &text);
    bytes_free(&text);
}

void copies_note_tape(struct copies *c, const struct bytes *tape)
{
    struct cas cas;

    cas_scan(tape, &cas);
    for (size_t i = 0; i < cas.file_count; i++) {
        if (cas.files[i].blocks[0].address > BASIC_PROGRAM_END || !cas_file_is_whole(&cas.files[i]))
            continue;

        struct program *program = allocate(sizeof *program);

        cas_file_program(tape, &cas.files[i], program);
        copies_note_program(c, program);
        free(program);
    }
    cas_free(&cas);
}

/* It is read back, as only what reached the file counts. */
void copies_note_recording(struct copies *c, const struct capture *recorder)
{
    struct diag quiet = {0};
    struct bytes tape = {0};
    uint64_t size = 0;

    if (recorder->count > 0 && file_glimpse(recorder->path, (uint8_t[1]){0}, 1, &size) &&
        file_read(recorder->path, &tape, &quiet))
        copies_note_tape(c, &tape);
    bytes_free(&tape);
}

static bool is_in_file(const struct volume *v, const struct dir_file *file,
                       const struct bytes *text)
{
    struct bytes data = {0};

    if (file->fault || file->load == 0 || file->load > BASIC_TEXT)
        return false;
    directory_fetch(v, file, &data);

    size_t lead = BASIC_TEXT - file->load;
    bool found =
        lead + text->size <= data.size && memcmp(data.data + lead, text->data, text->size) == 0;
    bytes_free(&data);
    return found;
}

/* Only a file counts. A deleted one leaves its sectors behind, and so may a save that fails. */
static bool is_on_volume(const struct volume *v, const struct bytes *text)
{
    struct directory dir;
    bool found = false;

    if (!v->format->system->keeps_addresses || !volume_is_formatted(v))
        return false;
    directory_read(v, &dir);
    for (size_t i = 0; !found && i < dir.count; i++)
        found = is_in_file(v, &dir.files[i], text);
    directory_free(&dir);
    return found;
}

/* For a disk whose system is not known, there is nothing else to go by. */
static bool is_in_sectors(const struct disk *disk, const struct bytes *text)
{
    for (size_t at = BASIC_TEXT - BASIC_PROGRAM_END; at + text->size <= disk->bytes.size;
         at += disk->geometry.sector_size)
        if (memcmp(disk->bytes.data + at, text->data, text->size) == 0)
            return true;
    return false;
}

static bool is_on_image(const struct image *image, const struct bytes *text)
{
    struct volume volumes[MOST_VOLUMES];
    struct disk disk;
    size_t count = image_read_disk(image, &disk) ? volumes_of(&disk, volumes) : 0;
    bool has_directory = disk_is_sd(&disk);
    bool found = false;

    for (size_t i = 0; !found && i < count; i++) {
        has_directory |= volume_is_formatted(&volumes[i]);
        found = is_on_volume(&volumes[i], text);
    }
    found = found || (!has_directory && is_in_sectors(&disk, text));
    disk_free(&disk);
    return found;
}

bool drives_hold_program(const struct drives *drives, const struct bytes *text)
{
    for (size_t i = 0; i < drives->slot_count; i++)
        if (drives->slots[i].image && is_on_image(drives->slots[i].image, text))
            return true;
    return false;
}
