#include "formats/open/disk_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "formats/fs/contents.h"
#include "formats/program/basic_program.h"
#include "formats/program/document.h"

enum {
    SECTOR = 256,
    NASPEN_WARM_START = 0xB806,
    OVERLAY_BASE = 0xC800,
    OVERLAY_NAME_SIZE = 4,
    NASDOS_ROM = 0xD000,
    NASDOS_ROM_END = 0xE000,
    READABLE = ANY_HEX | FILE_LISTING | FILE_SYMBOLS | FILE_SOURCE | FILE_TEXT | FILE_TAPE,
};

static bool is_first_of_its_size(const struct known_rom *rom)
{
    for (const struct known_rom *earlier = catalogue; earlier < rom; earlier++)
        if (earlier->size == rom->size)
            return false;
    return true;
}

/* The longest original that has `least` to `most` bytes, and starts there. */
static const struct known_rom *rom_at(const uint8_t *data, size_t least, size_t most)
{
    const struct known_rom *longest = NULL;

    for (const struct known_rom *rom = catalogue; rom < catalogue + catalogue_size; rom++) {
        if (rom->size < least || rom->size > most || !is_first_of_its_size(rom))
            continue;

        const struct known_rom *found = catalogue_identify(data, rom->size);
        if (found && (!longest || found->size > longest->size))
            longest = found;
    }
    return longest;
}

const struct known_rom *disk_file_rom(const struct bytes *stored)
{
    return rom_at(stored->data, stored->size - MIN(stored->size, SECTOR - 1), stored->size);
}

const struct known_rom *sd_block_rom(const struct disk *sd, uint32_t block)
{
    size_t at = (size_t)block * SD_SECTOR;

    if (!disk_is_sd(sd) || block >= SD_ROM_BLOCKS || at >= sd->bytes.size)
        return NULL;
    return rom_at(sd->bytes.data + at, 0, sd->bytes.size - at);
}

/*
 * NAS-DOS saves BASIC's workspace too, which points into the ROM and the RAM that its owner had, so
 * only what CSAVE would have written is kept. Code may follow the last line.
 */
static struct program *basic_of(const struct dir_file *entry, const struct bytes *stored)
{
    size_t end = MIN(entry->load + stored->size, PROGRAM_SPACE);

    if (entry->load > BASIC_PROGRAM_END || end <= BASIC_TEXT + BASIC_LINK)
        return NULL;

    struct program *p = allocate(sizeof *p);
    program_add(p, BASIC_PROGRAM_END, stored->data + (BASIC_PROGRAM_END - entry->load),
                end - BASIC_PROGRAM_END);

    uint16_t text_end = get_word(p->data + BASIC_PROGRAM_END);
    uint16_t link = get_word(p->data + BASIC_TEXT);
    bool has_a_line = p->data[BASIC_TEXT - 1] == 0 && link > BASIC_TEXT && link < text_end &&
                      p->data[link - 1] == 0;
    if (text_end <= BASIC_TEXT || text_end > end + BASIC_LINK || !(entry->is_basic || has_a_line)) {
        free(p);
        return NULL;
    }
    basic_program_settle(p);
    return p;
}

/* What PolyDos keeps under that extension for its own use; or NULL. */
static const char *polydos_part(const char *extension)
{
    static const struct {
        const char *extension, *title;
    } parts[] = {
        {".OV", "an overlay, which only PolyDos can call"},
        {".IN", "a file of PolyDos's settings, and no program"},
        {".BR", "a part of Disk BASIC, which PolyDos loads to run a .BS file"},
    };

    for (size_t i = 0; i < COUNT(parts); i++)
        if (strcasecmp(extension, parts[i].extension) == 0)
            return parts[i].title;
    return NULL;
}

/* NULL if the directory starts it within itself. */
static char *why_no_entry(const struct viewed_file *file, const struct program *p)
{
    const struct dir_file *entry = file->entry;
    bool is_nasdos = file->volume->format->system == &nasdos;
    const struct document_type *document = document_recognise(p);
    const char *part = is_nasdos ? NULL : polydos_part(path_extension(entry->name));

    if (document)
        return format_string("it is %s, and no program", document->title);
    if (part)
        return format_string("it is %s", part);
    if (entry->exec >= p->start && entry->exec < p->end)
        return NULL;
    if (entry->exec == NASPEN_WARM_START)
        return copy_string("it is a text for NASPEN, and no program");
    if (entry->exec == 0 ||
        (is_nasdos && entry->exec >= NASDOS_ROM && entry->exec < NASDOS_ROM_END))
        return format_string("it is data or part of a program, for %04X-%04X, with no entry",
                             p->start, p->end - 1);
    return format_string(
        "it belongs to another program: it is for %04X-%04X, but its entry is %04X", p->start,
        p->end - 1, entry->exec);
}

/* PolyDos goes by the extension, so the entry of BASIC that was saved with its code means nothing.
 */
static bool is_basic_with_code(const struct viewed_file *file)
{
    return file->volume->format->system == &polydos && file->entry->exec == file->entry->load &&
           strcasecmp(path_extension(file->entry->name), ".BS") == 0;
}

static void take_code(const struct viewed_file *file, struct input *in)
{
    const struct dir_file *entry = file->entry;

    in->kind = FILE_HEX_TEXT;
    in->program = allocate(sizeof *in->program);
    program_add(in->program, entry->load, in->bytes.data,
                MIN(in->bytes.size, PROGRAM_SPACE - (size_t)entry->load));
    in->no_program = why_no_entry(file, in->program);
    in->program->has_entry = !in->no_program && !is_basic_with_code(file);
    in->program->entry = entry->exec;
}

/* A file with no address may still be in one of the host's formats. */
static void take_unplaced(const struct viewed_file *file, bool as_stored, struct input *in)
{
    const struct file_system *system = file->volume->format->system;
    bool is_text = contents_have_text(system, file->entry, &in->bytes);
    const uint8_t *mark = memchr(bytes_text(&in->bytes), system->end_mark, in->bytes.size);

    in->kind = FILE_RAW;
    if (as_stored)
        return;
    if (is_text && mark)
        bytes_truncate(&in->bytes, (size_t)(mark - in->bytes.data));

    enum file_kind kind = file_recognise(&in->bytes, in->bytes.size);
    if (kind & READABLE)
        in->kind = kind;
    if (!(in->kind & (FILE_RAW | FILE_TEXT)))
        return;
    if (is_text || strcasecmp(path_extension(file->entry->name), ".TX") == 0)
        in->no_program = copy_string("it is text, and no program");
    else if (system->keeps_addresses)
        in->no_program = copy_string("it is data, for which the disk has no address");
}

void disk_file_take(const struct viewed_file *file, bool as_stored, struct input *in)
{
    const struct dir_file *entry = file->entry;

    directory_fetch(file->volume, entry, &in->bytes);

    const struct known_rom *rom = disk_file_rom(&in->bytes);
    if (rom && !as_stored)
        bytes_truncate(&in->bytes, rom->size);

    if ((entry->is_basic || entry->load == BASIC_PROGRAM_END) &&
        (in->program = basic_of(entry, &in->bytes))) {
        in->kind = FILE_LISTING;
    } else if (entry->is_basic) {
        in->kind = FILE_RAW;
        in->no_program = copy_string("it is listed as BASIC, but is no whole program");
    } else if (entry->load != 0 && in->bytes.size > 0) {
        take_code(file, in);
    } else if (rom) {
        in->kind = FILE_ROM;
    } else {
        take_unplaced(file, as_stored, in);
    }
}

static bool is_nameless_overlay(const struct volume *v, const struct dir_file *entry)
{
    struct bytes data = {0};

    if (entry->load != OVERLAY_BASE || strcmp(path_extension(entry->name), ".OV") != 0)
        return false;
    directory_fetch(v, entry, &data);

    bool is_nameless = strncmp(bytes_text(&data), entry->name, OVERLAY_NAME_SIZE) != 0;
    bytes_free(&data);
    return is_nameless;
}

bool disk_file_is_misplaced(const struct viewed_file *file)
{
    size_t nameless = 0;

    if (file->volume->format->system != &polydos)
        return false;
    for (size_t i = 0; i < file->directory->count; i++)
        nameless += is_nameless_overlay(file->volume, &file->directory->files[i]);
    return nameless > 1;
}

bool disk_file_is_program(const struct viewed_file *file)
{
    struct input in = {0};

    if (file->entry->fault || file->entry->load == 0)
        return false;
    disk_file_take(file, true, &in);

    bool is_program = in.program && !in.no_program;
    input_close(&in);
    return is_program;
}
