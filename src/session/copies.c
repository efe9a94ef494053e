#include "session/copies.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/program/basic_program.h"
#include "formats/tape/cas.h"
#include "guest/basic_memory.h"

enum {
    FILE_SECTOR = 256,
    MOST_SECTORS = SD_SIZE / SD_SECTOR,
};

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

/*
 * Whether the image has each sector's worth of the text, cut as in a file that starts at `start`.
 */
static bool is_on_image(const struct image *image, const struct bytes *text, size_t start)
{
    const struct medium *medium = &image->medium;
    size_t lead = BASIC_TEXT - start;
    size_t pieces = (lead + text->size + FILE_SECTOR - 1) / FILE_SECTOR;
    bool *found = allocate(pieces * sizeof *found);
    uint8_t *sector = allocate(medium->sector_size);
    size_t missing = pieces;

    for (uint32_t n = 0; missing > 0 && n < MIN(medium->sector_count, MOST_SECTORS); n++) {
        if (!image_peek(image, n, sector))
            continue;
        for (size_t i = 0; i < pieces; i++) {
            size_t from = MAX(i * FILE_SECTOR, lead);
            size_t to = MIN((i + 1) * FILE_SECTOR, lead + text->size);
            bool here = !found[i] && memcmp(sector + from % FILE_SECTOR, text->data + from - lead,
                                            to - from) == 0;

            found[i] |= here;
            missing -= here;
        }
    }
    free(sector);
    free(found);
    return missing == 0;
}

/* PolyDos saves from 10D6, as CSAVE does, and NAS-DOS from 1000. */
bool drives_hold_program(const struct drives *drives, const struct bytes *text)
{
    for (size_t i = 0; i < drives->slot_count; i++) {
        const struct image *image = drives->slots[i].image;

        if (image && image->medium.sector_size >= FILE_SECTOR &&
            (is_on_image(image, text, BASIC_PROGRAM_END) ||
             is_on_image(image, text, EXPANSION_BASE)))
            return true;
    }
    return false;
}
