#include "formats/open/zip_font.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/archive/zip.h"
#include "formats/open/rom.h"
#include "formats/rom/font.h"

enum {
    HALF_FONT = FONT_SIZE / 2,
    LARGEST_FILE = 64 * 1024, /* a font as hex text in UTF-16 */
    MOST_MEMBERS = 20, /* more is a collection, and its font is not for every program in it */
    ROWS = 12,         /* that every model shows */
};

/*
 * The rows of a glyph are much like their neighbours, where one byte of code says nothing of the
 * next. Empty rows and even fills are left out, as padding has those too.
 */
static bool looks_like_glyphs(const struct bytes *data)
{
    size_t pairs = 0;
    size_t alike = 0;

    for (size_t at = 0; at < data->size; at += FONT_STRIDE) {
        const uint8_t *glyph = data->data + at;

        for (size_t row = 1; row < ROWS && !is_all_alike(glyph, FONT_STRIDE); row++) {
            pairs += glyph[row] != 0;
            alike += glyph[row] != 0 && glyph[row] == glyph[row - 1];
        }
    }
    return pairs >= data->size / FONT_STRIDE && alike >= pairs / 4;
}

/* Hex text for any other address is meant for memory. */
static bool is_font(const struct rom *rom)
{
    size_t size = rom->data.size;

    if (rom->known)
        return rom->socket == SOCKET_FONT || rom->socket == SOCKET_GRAPHICS_FONT;
    return (size == FONT_SIZE || size == HALF_FONT) &&
           (rom->address == 0 || (size == HALF_FONT && rom->address == HALF_FONT)) &&
           looks_like_glyphs(&rom->data);
}

static bool same_contents(const struct bytes *a, const struct bytes *b)
{
    return a->size == b->size && memcmp(bytes_text(a), bytes_text(b), a->size) == 0;
}

/* One font may be there in several formats. */
static char *only_font(const struct zip_reader *z, const char *program)
{
    struct bytes first = {0};
    char *found = NULL;
    bool several = false;

    for (size_t i = 0; i < z->count; i++) {
        char *spec = format_string("%s#%s", z->name, z->members[i].name);
        struct diag quiet = {0};
        struct rom rom = {0};

        if (z->members[i].size >= HALF_FONT && z->members[i].size <= LARGEST_FILE &&
            !is_same_input(spec, program) && rom_read(spec, &rom, &quiet) && is_font(&rom)) {
            if (!found) {
                found = copy_string(spec);
                bytes_append(&first, rom.data.data, rom.data.size);
            }
            several |= !same_contents(&first, &rom.data);
        }
        rom_free(&rom);
        free(spec);
    }
    bytes_free(&first);
    if (!several)
        return found;
    free(found);
    return NULL;
}

char *zip_font_beside(const char *spec)
{
    char *path = input_file(spec);
    struct bytes file = {0};
    struct diag quiet = {0};
    struct zip_reader z;
    char *font = NULL;

    if (file_recognise_unread(path) == FILE_ZIP && file_read(path, &file, &quiet) &&
        zip_reader_open(&z, path, &file, &quiet)) {
        font = z.count > 1 && z.count <= MOST_MEMBERS ? only_font(&z, spec) : NULL;
        zip_reader_close(&z);
    }
    bytes_free(&file);
    free(path);
    return font;
}
