#include "formats/open/rom.h"

#include <stdlib.h>

#include "formats/tape/cas.h"

enum {
    UNPROGRAMMED = 0xFF
};

static void take_program(struct rom *rom, const struct program *program)
{
    for (uint32_t at = program->start; at < program->end; at++)
        bytes_push(&rom->data, program->present[at] ? program->data[at] : UNPROGRAMMED);
    rom->address = (uint16_t)program->start;
}

static bool take_tape(struct rom *rom, const struct media_file *p, struct diag *diag)
{
    struct program *program = allocate(sizeof *program);
    struct diag quiet = {0};
    enum cas_kind kind;
    bool ok = cas_program(p->path, &p->bytes, program, &kind, &quiet) ||
              diag_fail(diag, "%s", quiet.error);

    take_program(rom, program);
    free(program);
    return ok;
}

bool rom_of_file(const struct media_file *p, struct rom *rom, struct diag *diag)
{
    *rom = (struct rom){.socket = SOCKET_MEMORY};
    if (p->kind & ANY_HEX)
        take_program(rom, p->program);
    else if ((p->kind & ANY_BYTES) && p->bytes.size <= PROGRAM_SPACE)
        bytes_append(&rom->data, p->bytes.data, p->bytes.size);
    else if (p->kind & ANY_BYTES)
        return diag_fail(diag, "%s: %zu bytes is too large for a ROM", p->path, p->bytes.size);
    else if (p->kind != FILE_TAPE)
        return diag_fail(diag, "%s: it is not a ROM", p->path);
    else if (!take_tape(rom, p, diag))
        return false;

    rom->known = catalogue_identify(rom->data.data, rom->data.size);
    if (rom->known) {
        rom->socket = rom->known->socket;
        rom->address = rom->known->address;
    }
    return true;
}

bool rom_read(const char *path, struct rom *rom, struct diag *diag)
{
    struct media_file p;

    *rom = (struct rom){0};

    bool ok = media_file_open_rom(&p, path, diag) && rom_of_file(&p, rom, diag);
    media_file_close(&p);
    return ok;
}

void rom_free(struct rom *rom)
{
    bytes_free(&rom->data);
}
