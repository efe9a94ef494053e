#include "media/rom.h"

#include <stdlib.h>

#include "base/file.h"
#include "media/nas.h"

enum {
    UNPROGRAMMED = 0xFF
};

static bool parse_text(const char *name, const struct bytes *file, struct rom *rom,
                       struct diag *diag)
{
    struct program *program = allocate(sizeof *program);
    bool ok = nas_parse(name, file, program, diag);

    for (uint32_t at = program->start; ok && at < program->end; at++)
        bytes_push(&rom->data, program->present[at] ? program->data[at] : UNPROGRAMMED);
    rom->address = (uint16_t)program->start;
    free(program);
    return ok;
}

bool rom_parse(const char *name, const struct bytes *file, struct rom *rom, struct diag *diag)
{
    *rom = (struct rom){.socket = SOCKET_MEMORY};
    if (nas_recognise(file)) {
        if (!parse_text(name, file, rom, diag))
            return false;
    } else if (file->size == 0) {
        return diag_fail(diag, "%s: the file is empty", name);
    } else if (file->size > PROGRAM_SPACE) {
        return diag_fail(diag, "%s: %zu bytes is too large for a ROM", name, file->size);
    } else {
        bytes_append(&rom->data, file->data, file->size);
    }

    rom->known = catalogue_identify(rom->data.data, rom->data.size);
    if (rom->known) {
        rom->socket = rom->known->socket;
        rom->address = rom->known->address;
    }
    return true;
}

bool rom_read(const char *path, struct rom *rom, struct diag *diag)
{
    struct bytes file = {0};
    bool ok = file_read(path, &file, diag) && rom_parse(path, &file, rom, diag);

    bytes_free(&file);
    return ok;
}

void rom_free(struct rom *rom)
{
    bytes_free(&rom->data);
}
