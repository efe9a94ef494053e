#include "guest/programs.h"

#include <stdlib.h>
#include <zlib.h>

#include "board/models.h"
#include "formats/program/basic_program.h"

enum {
    UPPER_MEMORY = 0x8000
};

/* `data` has what is at the addresses from `start` to `end`. */
static bool has_marks(const struct known_program *known, const uint8_t *data, size_t start,
                      size_t end)
{
    uLong crc = 0;

    for (size_t i = 0; i < PROGRAM_MARKS; i++) {
        size_t at = known->marks[i];

        if (at < start || at + PROGRAM_MARK_SIZE > end)
            return false;
        crc = crc32(crc, data + (at - start), PROGRAM_MARK_SIZE);
    }
    return crc == known->crc;
}

/* A dump that reaches from a program up to a ROM such as ZEAP is that program. */
static bool is_passenger(const struct known_program *known, const struct program *p)
{
    return known->start >= UPPER_MEMORY && p->start < UPPER_MEMORY;
}

const struct known_program *program_identify(const struct program *p)
{
    for (size_t i = 0; i < known_program_count; i++)
        if (has_marks(&known_programs[i], p->data + p->start, p->start, p->end) &&
            !is_passenger(&known_programs[i], p))
            return &known_programs[i];
    return NULL;
}

const struct known_program *program_identify_bytes(const struct bytes *file)
{
    for (size_t i = 0; i < known_program_count; i++) {
        size_t start = known_programs[i].start;

        if (start + file->size <= PROGRAM_SPACE &&
            has_marks(&known_programs[i], file->data, start, start + file->size))
            return &known_programs[i];
    }
    return NULL;
}

const struct known_program *program_identify_basic(const struct program *saved)
{
    struct bytes text = {0};

    basic_text_of(saved, &text);

    uint32_t crc = basic_text_crc(&text);
    bytes_free(&text);
    for (size_t i = 0; i < known_basic_program_count; i++)
        if (known_basic_programs[i].crc == crc)
            return &known_basic_programs[i];
    return NULL;
}

bool needs_describe(const struct needs *needs, struct bytes *text)
{
    char *parts[9];
    size_t count = 0;

    if (needs->model)
        parts[count++] = format_string("a %s", model_find(needs->model)->title);
    if (needs->monitor)
        parts[count++] = format_string("the monitor %s", needs->monitor);
    if (needs->rom)
        parts[count++] = format_string("the ROM %s", needs->rom);
    if (needs->font)
        parts[count++] = format_string("the font %s", needs->font);
    if (needs->card)
        parts[count++] = format_string("the %s card", needs->card);
    if (needs->ram_kb)
        parts[count++] = format_string("%uK of RAM", needs->ram_kb);
    if (needs->no_basic)
        parts[count++] = copy_string("an empty BASIC socket");
    if (needs->in_rom)
        parts[count++] = copy_string("its code in ROM");
    if (needs->arguments)
        parts[count++] = format_string("the arguments %s", needs->arguments);
    for (size_t i = 0; i < count; i++) {
        bytes_printf(text, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " and ", parts[i]);
        free(parts[i]);
    }
    return count > 0;
}
