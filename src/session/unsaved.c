#include "session/unsaved.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "formats/tape/cas.h"
#include "session/basic_memory.h"

enum {
    FILE_SECTOR = 256,
    MOST_SECTORS = CARD_SIZE / CARD_BLOCK,
};

static bool is_noted(const struct unsaved *u, uint32_t crc)
{
    for (size_t at = 0; at < u->copies.size; at += sizeof crc)
        if (memcmp(u->copies.data + at, &crc, sizeof crc) == 0)
            return true;
    return false;
}

static void note(struct unsaved *u, const struct bytes *text)
{
    uint32_t crc = basic_text_crc(text);

    if (!is_noted(u, crc))
        bytes_append(&u->copies, &crc, sizeof crc);
}

void unsaved_note_memory(struct unsaved *u, const struct machine *m)
{
    struct bytes text = {0};

    if (basic_text_in_memory(m, &text))
        note(u, &text);
    bytes_free(&text);
}

void unsaved_note_tape(struct unsaved *u, const struct bytes *tape)
{
    struct cas cas;

    cas_scan(tape, &cas);
    for (size_t i = 0; i < cas.file_count; i++) {
        if (cas.files[i].blocks[0].address > BASIC_PROGRAM_END || !cas_file_is_whole(&cas.files[i]))
            continue;

        struct program *program = allocate(sizeof *program);
        struct bytes text = {0};

        cas_file_program(tape, &cas.files[i], program);
        basic_text_of(program, &text);
        note(u, &text);
        bytes_free(&text);
        free(program);
    }
    cas_free(&cas);
}

/* It is read back, as only what reached the file counts. */
void unsaved_note_recording(struct unsaved *u, const struct capture *recorder)
{
    struct diag quiet = {0};
    struct bytes tape = {0};
    uint64_t size = 0;

    if (recorder->count > 0 && file_glimpse(recorder->path, (uint8_t[1]){0}, 1, &size) &&
        file_read(recorder->path, &tape, &quiet))
        unsaved_note_tape(u, &tape);
    bytes_free(&tape);
}

/* Whether each sector's worth of the text, as a file that starts at `start` has it, is on the disk.
 */
static bool is_on_medium(struct medium *medium, const struct bytes *text, size_t start)
{
    size_t lead = BASIC_TEXT - start;
    size_t pieces = (lead + text->size + FILE_SECTOR - 1) / FILE_SECTOR;
    bool *found = allocate(pieces * sizeof *found);
    uint8_t *sector = allocate(medium->sector_size);
    size_t missing = pieces;

    for (uint32_t n = 0; missing > 0 && n < MIN(medium->sector_count, MOST_SECTORS) &&
                         medium->read(medium, n, sector);
         n++) {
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
static bool is_in_a_drive(const struct drives *drives, const struct bytes *text)
{
    for (int slot = 0; slot < SLOTS; slot++) {
        struct medium *medium = drives->image[slot] ? &drives->image[slot]->medium : NULL;

        if (medium && medium->sector_size >= FILE_SECTOR &&
            (is_on_medium(medium, text, BASIC_PROGRAM_END) ||
             is_on_medium(medium, text, EXPANSION_BASE)))
            return true;
    }
    return false;
}

void unsaved_listing(const struct unsaved *u, const struct machine *m, const struct drives *drives,
                     struct bytes *listing)
{
    struct bytes text = {0};

    if (basic_text_in_memory(m, &text) && !is_noted(u, basic_text_crc(&text)) &&
        !is_in_a_drive(drives, &text))
        basic_text_write(listing, &text);
    bytes_free(&text);
}

void unsaved_displace(struct unsaved *u, const struct machine *m, const struct drives *drives)
{
    struct bytes listing = {0};

    unsaved_listing(u, m, drives, &listing);
    if (listing.size > 0 && u->displaced.size < FILE_LIMIT) {
        bytes_add_string(&u->displaced, copy_string(bytes_text(&listing)));
        unsaved_note_memory(u, m);
    }
    bytes_free(&listing);
}
