#include "session/roms.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/memory.h"
#include "cards/cards.h"
#include "formats/rom/firmware.h"
#include "formats/rom/font.h"
#include "guest/nassys.h"

enum {
    HALF_FONT = FONT_SIZE / 2
};

static unsigned socket_bit(enum socket socket)
{
    return 1U << socket;
}

/* The chip in that socket of a card or a model, or NULL. `*row` describes it, fitted or not. */
static uint8_t *find_chip(const struct machine *m, enum socket socket,
                          const struct rom_socket **row)
{
    const struct device_type *type;

    for (size_t i = 0; (type = device_type_at(i)); i++) {
        for (*row = type->sockets; *row < type->sockets + COUNT(type->sockets); ++*row) {
            if (!(*row)->chip || (*row)->socket != socket)
                continue;
            for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
                if (d->type == type)
                    return (*row)->chip(d);
            return NULL;
        }
    }
    *row = NULL;
    return NULL;
}

static bool has_socket(const struct machine *m, enum socket socket)
{
    const struct rom_socket *row;

    return find_chip(m, socket, &row);
}

static void fill(uint8_t *socket, size_t size, const struct bytes *data)
{
    memset(socket, UNPROGRAMMED, size);
    memcpy(socket, bytes_text(data), MIN(size, data->size));
}

static const char *hiding_card(const struct machine *m)
{
    const struct device *d = m->devices;

    while (!d->type->hides_board)
        d++;
    return d->type->name;
}

static bool fit_in_memory(struct roms *r, const char *name, const struct rom *rom)
{
    struct machine *m = r->machine;
    bool boots_cpm = rom->known && strcmp(rom->known->name, "cpmboot") == 0;

    if (rom->address + rom->data.size > ADDRESS_SPACE)
        return diag_fail(r->diag, "%s: at %04X it would run past FFFF", name, rom->address);
    if (rom->address < MONITOR_SIZE && m->board.hidden)
        return diag_fail(r->diag, "%s: %s takes the monitor's socket away", name, hiding_card(m));
    if (rom->address < EXPANSION_BASE && rom->address + rom->data.size > VIDEO_BASE)
        diag_warn(r->diag,
                  "%s: as a ROM it covers the video RAM or the workspace; a program needs no --rom",
                  name);
    if (rom->address == 0)
        fill(m->memory.rom, MONITOR_SIZE, &rom->data);
    if (boots_cpm && m->config.model->takes_cpm_decoding) {
        m->board.cpm_decoding = true;
        m->cpu.pc = m->config.boot = rom->address;
    }
    memory_fit_rom(m, rom->address, rom->data.data, rom->data.size);
    return true;
}

static void fit_font(struct roms *r, const struct rom *rom)
{
    size_t start = rom->socket == SOCKET_GRAPHICS_FONT ? HALF_FONT : 0;
    size_t end = MIN(start + rom->data.size, FONT_SIZE);

    memcpy(r->machine->memory.font + start, bytes_text(&rom->data), end - start);
    if (end > HALF_FONT) {
        r->filled |= socket_bit(SOCKET_GRAPHICS_FONT);
        r->machine->board.graphics_fitted = true;
    }
}

bool roms_fit(struct roms *r, const char *name, const struct rom *rom)
{
    const struct rom_socket *row;
    uint8_t *chip = find_chip(r->machine, rom->socket, &row);

    r->machine->edited = true;
    if (rom->socket == SOCKET_MEMORY)
        return fit_in_memory(r, name, rom);
    if (row && !chip)
        return diag_fail(r->diag, "%s: %s", name, row->refusal);
    if (row)
        fill(chip, row->size, &rom->data);
    else
        fit_font(r, rom);
    r->filled |= socket_bit(rom->socket);
    return true;
}

static void copy_rom(struct rom *rom, enum socket socket, uint16_t address, const uint8_t *data,
                     size_t size)
{
    *rom = (struct rom){.socket = socket, .address = address};
    bytes_append(&rom->data, data, size);
}

static bool find_rom(struct roms *r, struct rom_path *path, const char *name, struct rom *rom)
{
    struct diag *diag = r->diag;
    const struct rom *original = catalogue_find(name) ? rom_path_find(path, name) : NULL;
    bool stands_in = !original && firmware_standing_for(name) && access(name, F_OK) != 0;
    const struct firmware *own = stands_in ? firmware_standing_for(name) : firmware_find(name);

    *rom = (struct rom){0};
    if (own) {
        copy_rom(rom, own->socket, own->address, own->data, own->size);
        rom->known = own->original ? catalogue_find(own->original) : NULL;
    } else if (original) {
        copy_rom(rom, original->socket, original->address, original->data.data,
                 original->data.size);
        rom->known = original->known;
    } else if (catalogue_find(name) && access(name, F_OK) != 0) {
        return diag_fail(
            diag, "%s: no dump of it is on the ROM path; --list-roms shows where that is", name);
    } else {
        in_use_add(r->in_use, NULL, name, USE_INPUT);
        return rom_read(name, rom, diag);
    }
    return true;
}

bool roms_fit_named(struct roms *r, struct rom_path *path, const char *spec)
{
    char *name = copy_string(spec);
    const struct known_rom *boot = catalogue_find("sbrom");
    int32_t address = cut_address(name);
    struct rom rom;
    bool ok = find_rom(r, path, name, &rom);

    if (address >= 0) {
        rom.socket = SOCKET_MEMORY;
        rom.address = (uint16_t)address;
    }
    if (has_socket(r->machine, SOCKET_BOOT4) && rom.socket == SOCKET_MEMORY &&
        rom.address == boot->address && rom.data.size <= boot->size)
        rom.socket = SOCKET_BOOT4;
    ok = ok && roms_fit(r, name, &rom);
    rom_free(&rom);
    free(name);
    return ok;
}

const char *roms_fit_best(struct roms *r, struct rom_path *path, const char *name)
{
    const struct firmware *own = firmware_find(name);
    const char *original = own ? own->original : name;

    if (original && rom_path_find(path, original))
        name = original;
    else if (!own)
        return NULL;
    return roms_fit_named(r, path, name) ? name : NULL;
}

uint16_t roms_address(const char *name)
{
    return firmware_find(name) ? firmware_find(name)->address : catalogue_find(name)->address;
}

const struct known_rom *roms_identify(const char *spec)
{
    char *name = copy_string(spec);
    struct diag quiet = {0};
    struct rom rom = {0};

    cut_address(name);

    const struct firmware *own = firmware_find(name);
    const struct known_rom *known = catalogue_find(own && own->original ? own->original : name);
    struct stat status;
    if (!known && stat(name, &status) == 0 && S_ISREG(status.st_mode) &&
        rom_read(name, &rom, &quiet))
        known = rom.known; /* a pipe can be read only once */
    rom_free(&rom);
    free(name);
    return known;
}

bool roms_fit_font(struct roms *r, struct rom_path *path, const char *name)
{
    struct rom rom;
    bool ok = find_rom(r, path, name, &rom);

    if (ok && rom.data.size != HALF_FONT && rom.data.size != FONT_SIZE)
        ok = diag_fail(r->diag, "%s: %zu bytes; a font has 2048 or 4096", name, rom.data.size);
    if (rom.data.size == HALF_FONT && !rom.known && rom.address == HALF_FONT)
        rom.socket = SOCKET_GRAPHICS_FONT;
    if (rom.socket != SOCKET_GRAPHICS_FONT &&
        (rom.data.size != FONT_SIZE || !has_socket(r->machine, rom.socket)))
        rom.socket = SOCKET_FONT;
    ok = ok && roms_fit(r, name, &rom);
    rom_free(&rom);
    return ok;
}

static void fit_default(struct roms *r, struct rom_path *path, const char *original,
                        const char *own)
{
    const char *name = rom_path_find(path, original) ? original : own;

    if (name)
        roms_fit_named(r, path, name);
}

static bool is_empty(const struct roms *r, enum socket socket)
{
    return !(r->filled & socket_bit(socket));
}

static void fill_fonts(struct roms *r, struct rom_path *path)
{
    struct machine *m = r->machine;
    const struct rom *text = rom_path_find(path, "font");
    const struct rom *graphics = rom_path_find(path, "graphics-font");
    const uint8_t *upper = graphics                               ? graphics->data.data
                           : text && text->data.size == FONT_SIZE ? text->data.data + HALF_FONT
                                                                  : font_nascom + HALF_FONT;

    if (is_empty(r, SOCKET_FONT))
        memcpy(m->memory.font, text ? text->data.data : font_nascom, HALF_FONT);
    if (is_empty(r, SOCKET_GRAPHICS_FONT) && !m->board.graphics_fitted)
        memcpy(m->memory.font + HALF_FONT, upper, HALF_FONT);
}

static bool runs_monitor(const struct machine *m)
{
    return !m->board.hidden && !m->board.cpm_decoding;
}

void roms_add_basic(struct roms *r, struct rom_path *path)
{
    const struct machine *m = r->machine;

    if (runs_monitor(m) && !basic_is_fitted(m) && !(m->board.rom_pages >> memory_page(BASIC_BASE)))
        fit_default(r, path, "basic", NULL);
}

static void fill_socket(struct roms *r, struct rom_path *path, const struct device *d,
                        const struct rom_socket *row)
{
    uint8_t *chip = row->chip && is_empty(r, row->socket) ? row->chip(d) : NULL;

    if (chip && row->contents)
        memcpy(chip, row->contents, row->size);
    if (chip)
        fit_default(r, path, row->original, row->built_in);
}

void roms_fill(struct roms *r, struct rom_path *path)
{
    const struct machine *m = r->machine;

    if (runs_monitor(m) && !memory_has_rom(m, 0))
        fit_default(r, path, m->config.model->original_monitor, m->config.model->built_in_monitor);
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        for (size_t i = 0; i < COUNT(d->type->sockets); i++)
            fill_socket(r, path, d, &d->type->sockets[i]);
    fill_fonts(r, path);
}
