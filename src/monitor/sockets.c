#include "monitor/sockets.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "board/memory.h"
#include "formats/rom/font.h"
#include "monitor/nassys.h"

enum {
    HALF_FONT = FONT_SIZE / 2
};

static unsigned socket_bit(enum socket socket)
{
    return 1U << socket;
}

static bool has_vfc_card(const struct machine *m)
{
    return (m->config.cards & CARD_VFC) && m->config.model != NASCOM_4;
}

static void fill(uint8_t *socket, size_t size, const struct bytes *data)
{
    memset(socket, UNPROGRAMMED, size);
    memcpy(socket, bytes_text(data), MIN(size, data->size));
}

static bool fit_in_memory(struct session *s, const char *name, const struct rom *rom)
{
    struct machine *m = s->machine;
    bool boots_cpm = rom->known && strcmp(rom->known->name, "cpmboot") == 0;

    if (rom->address + rom->data.size > ADDRESS_SPACE)
        return diag_fail(&s->diag, "%s: at %04X it would run past FFFF", name, rom->address);
    if (rom->address < MONITOR_SIZE && (m->config.cards & CARD_VFC_BOOT))
        return diag_fail(&s->diag, "%s: vfc-boot takes the monitor's socket away", name);
    if (rom->address < EXPANSION_BASE && rom->address + rom->data.size > VIDEO_BASE)
        session_notice(
            s, "%s: as a ROM it covers the video RAM or the workspace; a program needs no --rom",
            name);
    if (rom->address == 0)
        fill(m->rom, MONITOR_SIZE, &rom->data);
    if (boots_cpm && m->config.model == NASCOM_2) {
        m->cpm_decoding = true;
        m->cpu.pc = m->config.boot = rom->address;
    }
    memory_fit_rom(m, rom->address, rom->data.data, rom->data.size);
    return true;
}

static void fit_font(struct session *s, const struct rom *rom)
{
    size_t start = rom->socket == SOCKET_GRAPHICS_FONT ? HALF_FONT : 0;
    size_t end = MIN(start + rom->data.size, FONT_SIZE);

    memcpy(s->machine->font + start, rom->data.data, end - start);
    if (end > HALF_FONT) {
        s->filled_sockets |= socket_bit(SOCKET_GRAPHICS_FONT);
        s->machine->graphics_fitted = true;
    }
}

bool socket_fit(struct session *s, const char *name, const struct rom *rom)
{
    struct machine *m = s->machine;

    switch (rom->socket) {
    case SOCKET_MEMORY: return fit_in_memory(s, name, rom);
    case SOCKET_FONT:
    case SOCKET_GRAPHICS_FONT: fit_font(s, rom); break;
    case SOCKET_VFC:
        if (!(m->config.cards & CARD_VFC))
            return diag_fail(&s->diag, "%s: it is the VFC's ROM, and needs --card vfc", name);
        fill(m->vfc.rom, sizeof m->vfc.rom, &rom->data);
        break;
    case SOCKET_VFC_FONT:
        if (!has_vfc_card(m))
            return diag_fail(&s->diag, "%s: it is the VFC card's font; --font fits it elsewhere",
                             name);
        fill(m->vfc_font, sizeof m->vfc_font, &rom->data);
        break;
    case SOCKET_BOOT4:
        if (m->config.model != NASCOM_4)
            return diag_fail(&s->diag, "%s: it is the NASCOM 4's boot ROM, and needs -m nascom4",
                             name);
        fill(m->nascom4.sbrom, sizeof m->nascom4.sbrom, &rom->data);
        break;
    }
    s->filled_sockets |= socket_bit(rom->socket);
    return true;
}

static void copy_rom(struct rom *rom, enum socket socket, uint16_t address, const uint8_t *data,
                     size_t size)
{
    *rom = (struct rom){.socket = socket, .address = address};
    bytes_append(&rom->data, data, size);
}

static bool find_rom(struct session *s, struct rom_path *path, const char *name, struct rom *rom)
{
    struct diag *diag = &s->diag;
    const struct rom *original = catalogue_find(name) ? rom_path_find(path, name) : NULL;
    bool stands_in = !original && strcmp(name, "basic") == 0 && access(name, F_OK) != 0;
    const struct firmware *own = firmware_find(stands_in ? "basic8k" : name);

    *rom = (struct rom){0};
    if (own) {
        copy_rom(rom, own->socket, own->address, own->data, own->size);
    } else if (original) {
        copy_rom(rom, original->socket, original->address, original->data.data,
                 original->data.size);
        rom->known = original->known;
    } else if (catalogue_find(name) && access(name, F_OK) != 0) {
        return diag_fail(
            diag, "%s: no dump of it is on the ROM path; --list-roms shows where that is", name);
    } else {
        in_use_add(&s->in_use, NULL, name, USE_INPUT);
        return rom_read(name, rom, diag);
    }
    return true;
}

int32_t cut_address(char *spec)
{
    char *at = strrchr(spec, '@');
    uint32_t address;

    if (!at || !parse_hex(at + 1, &address) || address > UINT16_MAX || input_exists(spec))
        return -1;
    *at = '\0';
    return (int32_t)address;
}

bool socket_fit_named(struct session *s, struct rom_path *path, const char *spec)
{
    char *name = copy_string(spec);
    int32_t address = cut_address(name);
    struct rom rom;
    bool ok = find_rom(s, path, name, &rom);

    if (address >= 0) {
        rom.socket = SOCKET_MEMORY;
        rom.address = (uint16_t)address;
    }
    if (s->machine->config.model == NASCOM_4 && rom.socket == SOCKET_MEMORY &&
        rom.address == SBROM_BASE && rom.data.size <= SBROM_SIZE)
        rom.socket = SOCKET_BOOT4;
    ok = ok && socket_fit(s, name, &rom);
    rom_free(&rom);
    free(name);
    return ok;
}

bool socket_fit_font(struct session *s, struct rom_path *path, const char *name)
{
    struct rom rom;
    bool ok = find_rom(s, path, name, &rom);

    if (ok && rom.data.size != HALF_FONT && rom.data.size != FONT_SIZE)
        ok = diag_fail(&s->diag, "%s: %zu bytes; a font has 2048 or 4096", name, rom.data.size);
    if (rom.data.size == HALF_FONT && !rom.known && rom.address == HALF_FONT)
        rom.socket = SOCKET_GRAPHICS_FONT;
    if (rom.socket != SOCKET_GRAPHICS_FONT &&
        (rom.socket != SOCKET_VFC_FONT || !has_vfc_card(s->machine)))
        rom.socket = SOCKET_FONT;
    ok = ok && socket_fit(s, name, &rom);
    rom_free(&rom);
    return ok;
}

static void fit_default(struct session *s, struct rom_path *path, const char *original,
                        const char *own)
{
    const char *name = rom_path_find(path, original) ? original : own;

    if (name)
        socket_fit_named(s, path, name);
}

static bool is_empty(const struct session *s, enum socket socket)
{
    return !(s->filled_sockets & socket_bit(socket));
}

static void fill_fonts(struct session *s, struct rom_path *path)
{
    struct machine *m = s->machine;
    const struct rom *text = rom_path_find(path, "font");
    const struct rom *graphics = rom_path_find(path, "graphics-font");
    const struct rom *vfc = rom_path_find(path, "vfc-font");
    const uint8_t *upper = graphics                               ? graphics->data.data
                           : text && text->data.size == FONT_SIZE ? text->data.data + HALF_FONT
                                                                  : font_nascom + HALF_FONT;

    if (is_empty(s, SOCKET_FONT))
        memcpy(m->font, text ? text->data.data : font_nascom, HALF_FONT);
    if (is_empty(s, SOCKET_GRAPHICS_FONT) && !(m->config.cards & CARD_PCG))
        memcpy(m->font + HALF_FONT, upper, HALF_FONT);
    if (is_empty(s, SOCKET_VFC_FONT) && has_vfc_card(m))
        memcpy(m->vfc_font, vfc ? vfc->data.data : font_vfc, FONT_SIZE);
}

static bool runs_monitor(const struct machine *m)
{
    return !(m->config.cards & CARD_VFC_BOOT) && !m->cpm_decoding;
}

void sockets_add_basic(struct session *s, struct rom_path *path)
{
    const struct machine *m = s->machine;

    if (runs_monitor(m) && !basic_is_fitted(m) && !(m->rom_pages >> memory_page(BASIC_BASE)))
        fit_default(s, path, "basic", NULL);
}

void sockets_fill(struct session *s, struct rom_path *path)
{
    const struct machine *m = s->machine;
    enum model model = m->config.model;

    if (runs_monitor(m) && !memory_has_rom(m, 0))
        fit_default(s, path, model == NASCOM_1 ? "nassys1" : "nassys3",
                    model == NASCOM_1 ? "sys1" : "sys3");
    if ((m->config.cards & CARD_VFC) && is_empty(s, SOCKET_VFC))
        fit_default(s, path, "vsoft", "vfc");
    if (model == NASCOM_4 && is_empty(s, SOCKET_BOOT4))
        fit_default(s, path, "sbrom", "boot4");
    fill_fonts(s, path);
}
