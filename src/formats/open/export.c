#include "formats/open/export.h"

#include <strings.h>

#include "base/path.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"

void raw_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size)
{
    (void)address;
    bytes_append(file, data, size);
}

static const struct {
    const char *extension;
    export_fn *write;
} formats[] = {
    {".nas", nas_write}, {".nal", nas_write}, {".hex", ihex_write}, {".ihx", ihex_write},
    {".cas", cas_write}, {".wav", cas_write}, {".bin", raw_write},  {".rom", raw_write},
    {".raw", raw_write}, {".com", raw_write},
};

static bool has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

export_fn *export_by_name(const char *path, struct diag *diag)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (has_extension(path, formats[i].extension))
            return formats[i].write;
    diag_fail(diag, "%s: the name has to end in .nas, .hex, .cas, .wav or .bin", path);
    return NULL;
}

bool is_sound_name(const char *path)
{
    return has_extension(path, ".wav");
}

bool is_listing_name(const char *path)
{
    return has_extension(path, ".bas");
}
