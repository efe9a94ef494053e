#include "session/save.h"

#include <strings.h>

#include "base/file.h"
#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"
#include "guest/basic_memory.h"

typedef void writer_fn(struct bytes *file, uint16_t address, const uint8_t *data, size_t size);

static void raw_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size)
{
    (void)address;
    bytes_append(file, data, size);
}

static const struct {
    const char *extension;
    writer_fn *write;
} formats[] = {
    {".nas", nas_write}, {".nal", nas_write}, {".hex", ihex_write}, {".ihx", ihex_write},
    {".cas", cas_write}, {".wav", cas_write}, {".bin", raw_write},  {".rom", raw_write},
    {".raw", raw_write}, {".com", raw_write},
};

static bool has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

bool is_listing_name(const char *path)
{
    return has_extension(path, ".bas");
}

bool save_listing(struct session *s, const char *path)
{
    struct bytes text = {0};
    struct bytes file = {0};
    bool ok = basic_text_in_memory(s->machine, &text) ||
              diag_fail(&s->diag, "%s: there is no BASIC program in memory", path);

    if (ok)
        basic_text_write(&file, &text);
    ok = ok && in_use_write(&s->in_use, path, USE_SAVE, &file, &s->diag);
    if (ok)
        copies_note_memory(&s->copies, s->machine);
    bytes_free(&file);
    bytes_free(&text);
    return ok;
}

bool save_memory(struct session *s, const char *path, uint16_t from, size_t size, int sound)
{
    struct bytes memory = {0};
    struct bytes file = {0};
    size_t format = 0;

    while (format < COUNT(formats) && !has_extension(path, formats[format].extension))
        format++;
    if (format == COUNT(formats))
        return diag_fail(&s->diag, "%s: the name has to end in .nas, .hex, .cas, .wav or .bin",
                         path);
    memory_read(s->machine, from, size, &memory);
    formats[format].write(&file, from, memory.data, size);

    bool ok = cassette_write(&s->cassette, path, &file, sound);
    if (ok && from <= BASIC_PROGRAM_END &&
        from + size >= memory_peek_word(s->machine, BASIC_PROGRAM_END))
        copies_note_memory(&s->copies, s->machine);
    bytes_free(&file);
    bytes_free(&memory);
    return ok;
}
