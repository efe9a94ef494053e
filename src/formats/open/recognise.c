#include "formats/open/recognise.h"

#include <ctype.h>
#include <string.h>

#include "base/chunks.h"
#include "base/file.h"
#include "base/text.h"
#include "formats/archive/gzip.h"
#include "formats/archive/zip.h"
#include "formats/audio/audio.h"
#include "formats/disk/container.h"
#include "formats/disk/disk_config.h"
#include "formats/lines/readers.h"
#include "formats/program/basic_text.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/program/source.h"
#include "formats/program/symbols.h"
#include "formats/rom/catalogue.h"
#include "formats/tape/cas.h"

static enum file_kind by_signature(const uint8_t *start, size_t count, uint64_t size)
{
    if (zip_recognise(start, count))
        return FILE_ZIP;
    if (gzip_recognise(start, count))
        return FILE_GZIP;
    if (audio_recognise(start, count))
        return FILE_SOUND;
    if (container_of(start, count, size))
        return FILE_DISK;
    if (sd_recognise(start, count, size))
        return FILE_SD;
    return chunks_recognise(start, count) ? FILE_SNAPSHOT : FILE_RAW;
}

enum file_kind file_recognise_unread(const char *path)
{
    uint8_t start[SD_CLUE_SIZE];
    uint64_t size;
    size_t count = file_glimpse(path, start, sizeof start, &size);

    return by_signature(start, count, size);
}

/* As opposed to a disk of the same size that has some on it. */
static bool is_hex_text(const struct bytes *file)
{
    for (size_t i = 0; i < file->size; i++)
        if (file->data[i] == 0 || file->data[i] > '~')
            return false;
    return nas_recognise(file) || ihex_recognise(file);
}

/*
 * Code has few lines, and by chance one may look like anything. Text has few control codes, but
 * for those in the strings of a numbered line.
 */
static bool may_be_text(const struct bytes *file)
{
    size_t odd = 0;
    uint8_t first = 0; /* of the line, after any blanks */
    bool quoted = false;

    for (size_t i = 0; i < file->size; i++) {
        uint8_t c = file->data[i];

        if (c == '\n' || c == '\r') {
            first = 0;
            quoted = false;
        } else if (!first && c > ' ' && c <= '~') {
            first = c;
        }
        quoted ^= c == '"' && isdigit(first);
        odd += c > 0 && c < ' ' && !quoted && !strchr("\b\t\n\f\r\x1A\x1D\x1F", c);
    }
    return odd <= 4 + file->size / 100;
}

/* ASCII or UTF-8, but for a byte here and there. */
static bool is_readable(const struct bytes *file)
{
    const char *end = bytes_text(file) + file->size;
    size_t odd = 0;

    for (const char *next = bytes_text(file); next < end;) {
        const char *start = next;
        uint32_t c = utf8_next(&next);

        odd += next == start + 1 && (c == 0 || c > '~');
    }
    return odd <= file->size / 10;
}

static enum file_kind kind_of_text(const struct bytes *file)
{
    if (ihex_recognise(file))
        return FILE_INTEL_HEX;
    if (debug_file_recognise(file))
        return FILE_SYMBOLS;
    if (basic_text_recognise(file))
        return source_recognise(file) ? FILE_SOURCE : FILE_LISTING;
    if (nas_recognise(file))
        return source_recognise(file) ? FILE_SOURCE : FILE_HEX_TEXT;
    if (symbols_recognise(file))
        return FILE_SYMBOLS;
    if (source_recognise(file))
        return FILE_SOURCE;
    return is_readable(file) ? FILE_TEXT : FILE_RAW;
}

enum file_kind file_recognise(const struct bytes *start, uint64_t size)
{
    enum file_kind kind = by_signature(start->data, start->size, size);

    if (kind != FILE_RAW)
        return kind;
    if (catalogue_identify(start->data, start->size))
        return FILE_ROM;
    if (disk_format_of_size(size) && !is_hex_text(start))
        return FILE_DISK;
    if (disk_config_recognise(start))
        return FILE_CONFIG;
    if (cas_recognise(start))
        return FILE_TAPE;
    kind = may_be_text(start) ? kind_of_text(start) : FILE_RAW;
    return (kind & (FILE_RAW | FILE_TEXT)) && cas_recognise_data(start) ? FILE_DATA_TAPE : kind;
}
