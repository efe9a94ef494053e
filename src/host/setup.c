#include "host/setup.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/number.h"
#include "board/memory.h"
#include "media/firmware.h"
#include "media/rom.h"
#include "monitor/load.h"
#include "monitor/monitor.h"
#include "monitor/tape.h"

static bool find_rom(const char *name, struct rom *rom, struct diag *diag)
{
    const struct firmware *built_in = firmware_find(name);

    if (!built_in)
        return rom_read(name, rom, diag);
    *rom = (struct rom){.socket = built_in->socket};
    bytes_append(&rom->data, built_in->data, built_in->size);
    return true;
}

static bool fit_rom(struct session *s, const char *spec)
{
    char *name = copy_string(spec);
    char *at = strrchr(name, '@');
    uint32_t address = 0;
    struct rom rom = {0};

    if (at && parse_hex(at + 1, &address))
        *at = '\0';
    else
        at = NULL;

    bool ok = find_rom(name, &rom, &s->diag);
    if (!at)
        address = rom.address;
    if (ok && address + rom.data.size > ADDRESS_SPACE)
        ok = diag_fail(&s->diag, "%s: at %04X it would run past FFFF", name, address);
    if (ok)
        memory_fit_rom(s->machine, (uint16_t)address, rom.data.data, rom.data.size);
    rom_free(&rom);
    free(name);
    return ok;
}

bool setup_session(struct session *s, struct options *o)
{
    s->batch = o->batch;
    s->speed = o->speed;
    s->paused = o->paused;
    if (o->baud)
        s->machine->serial.byte_time = (uint32_t)machine_ticks(s->machine, 10.0 / o->baud);
    s->glyphs = glyphs_choose(o->window.glyphs, NULL);

    for (size_t i = 0; i < o->roms.count; i++)
        if (!fit_rom(s, o->roms.word[i]))
            return false;
    if (!memory_has_rom(s->machine, 0) && !fit_rom(s, "sys3"))
        return false;
    for (size_t i = 0; i < o->files.count; i++)
        if (!load_file(s, o->files.word[i], OWN_ADDRESS))
            return false;
    for (struct errand *e = o->errands; e < o->errands + o->errand_count; e++)
        if (e->is_script && !file_read(e->text, &e->script, &s->diag))
            return false;
    if (o->printer && !capture_open(&s->printer, s->machine, ACCESS_PRINT, o->printer, &s->diag))
        return false;
    return (!o->tape || tape_insert(s, o->tape)) && (!o->record || tape_record(s, o->record));
}

bool setup_start(struct session *s, const struct options *o)
{
    for (const struct errand *e = o->errands; e < o->errands + o->errand_count && !s->quit; e++)
        if (!(e->is_script ? monitor_script(s, e->text, &e->script) : monitor_execute(s, e->text)))
            return false;
    return true;
}

void setup_list_roms(FILE *out)
{
    for (size_t i = 0; i < FIRMWARE_COUNT; i++)
        fprintf(out, "%-8s %s\n", firmware[i].name, firmware[i].title);
}
