#include "session/load.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "board/memory.h"
#include "formats/fs/volumes.h"
#include "formats/lines/readers.h"
#include "formats/open/image_file.h"
#include "formats/program/basic_program.h"
#include "formats/program/system_program.h"
#include "formats/rom/font.h"
#include "formats/tape/document_tape.h"
#include "session/assembler.h"
#include "session/basic.h"
#include "session/operator.h"
#include "session/roms.h"
#include "session/state.h"

enum {
    USER_RAM = 0x0C80,
    START_UP_STACK = 0x0FC0, /* up to 1000 */
};

static bool is_known_rom(const struct media_file *p)
{
    struct diag quiet = {0};
    struct rom rom;
    bool known = rom_of_file(p, &rom, &quiet) && rom.known;

    rom_free(&rom);
    return known;
}

enum destination load_destination(const struct media_file *p, int32_t address)
{
    if (address != OWN_ADDRESS)
        return TO_MEMORY;
    if (p->kind == FILE_SYMBOLS)
        return TO_DEBUGGER;
    if (p->kind == FILE_SNAPSHOT)
        return TO_MACHINE;
    if (p->kind & (ANY_DISK | FILE_SD))
        return TO_DRIVE;
    if (p->kind & ANY_TAPE)
        return TO_DECK;
    return is_known_rom(p) ? TO_SOCKET : TO_MEMORY;
}

static bool fit_rom(struct session *s, const struct media_file *p)
{
    struct rom rom;
    bool ok = rom_of_file(p, &rom, &s->diag) && roms_fit(&s->roms, p->path, &rom);

    if (ok && rom.socket == SOCKET_MEMORY && rom.address == 0 && s->machine->cpu.t > 0)
        session_reset(s, false); /* the CPU was somewhere in the old monitor */
    rom_free(&rom);
    return ok;
}

static const char *const system_advice[] = {
    [CPM_PROGRAM] = "; it is a CP/M program, and has to be on a CP/M disk: use \"nascom-disk put "
                    "DISK FILE PROG.COM\" and \"nascom --run DISK\", and type PROG",
    [POLYDOS_PROGRAM] =
        "; it is a PolyDos program, and has to be on a PolyDos disk: if it loads at "
        "1000, use \"nascom-disk put --load 1000 --exec 1000 DISK FILE PROG.GO\" "
        "and \"nascom --run DISK\", and type PROG",
    [POLYDOS_OVERLAY] = "; it is an overlay, which PolyDos loads for itself: use \"nascom-disk put "
                        "--load C800 DISK FILE\"",
};

static bool is_web_page(const struct bytes *file)
{
    static const char *const starts[] = {"<!doctype html", "<html"};
    const char *text = bytes_text(file);

    text += strspn(text, " \t\r\n");
    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncasecmp(text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* What a file of no known format may be: by its contents, or else by its name and size. */
static const char *guess(const struct media_file *p)
{
    const char *extension = path_extension(p->path);
    enum system_program system = system_program_recognise(&p->bytes);

    if (system != NO_SYSTEM_PROGRAM)
        return system_advice[system];
    if (is_web_page(&p->bytes))
        return "; it is a web page, so a download may have gone wrong";
    if (sd_volume_geometry(p->bytes.size))
        return "; " LOOSE_VOLUME;
    if (strcasecmp(extension, ".dsk") == 0 || strcasecmp(extension, ".img") == 0)
        return "; if it is a disk image, it is cut short or needs a .config";
    if (strcasecmp(extension, ".com") == 0 || strcasecmp(extension, ".cpm") == 0)
        return "; if it is a CP/M program, it has to be on a CP/M disk";
    if (strcasecmp(extension, ".go") == 0 || strcasecmp(extension, ".ov") == 0)
        return "; if it is from a PolyDos disk, its address is in that disk's directory";
    return p->bytes.size % Z80_PAGE_SIZE == 0 && p->bytes.size <= PROGRAM_SPACE
               ? "; if it is a monitor, use --rom, or for another ROM, --rom FILE@ADDR"
               : "";
}

static bool take_raw(const struct media_file *p, int32_t address, struct program *program,
                     struct diag *diag)
{
    if (address == OWN_ADDRESS && p->no_program)
        return diag_fail(diag, "%s: %s", p->path, p->no_program);
    if (address == OWN_ADDRESS && p->kind == FILE_SOURCE)
        return diag_fail(diag,
                         "%s: it is assembler source; to have pasmo assemble it, make it a plain "
                         "file with a name that ends in .asm",
                         p->path);
    if (address == OWN_ADDRESS && p->kind == FILE_DATA_TAPE)
        return diag_fail(diag,
                         "%s: the tape has no blocks; \"tape load\" can still play it, "
                         "and raw bytes need an address",
                         p->path);
    if (p->bytes.size > PROGRAM_SPACE)
        return diag_fail(
            diag, "%s: not a format that is known: no disk has %zu bytes, and memory has less%s",
            p->path, p->bytes.size, guess(p));
    if (address == OWN_ADDRESS)
        return diag_fail(diag,
                         "%s: not a format that is known; raw bytes need an address, as "
                         "in FILE@1000 or \"load FILE 1000\"%s",
                         p->path, guess(p));
    return program_add(program, 0, p->bytes.data, p->bytes.size);
}

/* A tape of source that has no addresses: add to the refusal what it is, and how to use it. */
static bool name_document(const struct media_file *p, enum cas_kind kind, struct diag *diag)
{
    const struct document_type *type = document_recognise_tape(&p->bytes);
    char *cause = copy_string(diag->error);

    if (type && kind == CAS_PASCAL)
        diag_fail(diag, "%s, or %s", cause, type->use);
    else if (type)
        diag_fail(diag, "%s; it is %s: %s", cause, type->title, type->use);
    free(cause);
    return false;
}

bool load_unpack(const struct media_file *p, int32_t address, struct program *program,
                 enum cas_kind *kind, struct diag *diag)
{
    bool ok = true;

    *kind = CAS_PLAIN;
    if (address == OWN_ADDRESS && p->kind == FILE_RAW && program_identify_bytes(&p->bytes))
        address = program_identify_bytes(&p->bytes)->start;
    if ((p->kind & ANY_HEX) || assembler_has_made(p))
        *program = *p->program;
    else if (p->kind == FILE_TAPE)
        ok = cas_program(p->path, &p->bytes, program, kind, diag);
    else if (p->kind & ANY_BYTES)
        ok = take_raw(p, address, program, diag);
    else
        return diag_fail(diag, "%s: it is not bytes to be put at an address", p->path);

    if (ok && address == OWN_ADDRESS && *kind == CAS_PASCAL)
        ok = diag_fail(diag,
                       "%s: it is BLS Pascal source, which has no address; play it "
                       "to Pascal with \"tape load\"",
                       p->path);
    if (!ok)
        return name_document(p, *kind, diag);
    if (address == OWN_ADDRESS)
        return true;
    *kind = CAS_PLAIN;
    return program_move(program, (uint16_t)address) ||
           diag_fail(diag, "%s: at %04X it would run past FFFF", p->path, (unsigned)address);
}

bool load_check(const struct machine *m, const char *path, const struct program *p,
                struct diag *diag)
{
    bool font_shaped = p->start == 0 && p->end == FONT_SIZE;

    for (uint32_t wide = p->start; wide < p->end; wide++) {
        uint16_t at = (uint16_t)wide;

        if (!p->present[at] || memory_peek(m, at) == p->data[at])
            continue;
        if (at < MONITOR_SIZE &&
            (!memory_is_writable(m, at) || (font_shaped && !memory_is_ram(m, at))))
            return diag_fail(
                diag, "%s: it overlaps the monitor ROM at %04X%s", path, at,
                font_shaped || p->end == MONITOR_SIZE
                    ? "; if it is a font, use --font, and if it is a monitor, use --rom"
                    : "; if it is a monitor, use --rom");
        if (!memory_is_writable(m, at))
            return diag_fail(diag, "%s: there is %s at %04X", path,
                             memory_has_rom(m, at) ? "ROM" : "no RAM", at);
    }
    return true;
}

bool load_needs_monitor(const struct machine *m, const struct program *p)
{
    if (m->board.typist.scan_at > 0 || m->board.hidden)
        return false;
    for (uint32_t at = VIDEO_BASE; at < EXPANSION_BASE; at++)
        if (p->present[at] && (at < USER_RAM || at >= START_UP_STACK))
            return true;
    return m->config.model->is_in_menu; /* whose memory is not even mapped yet */
}

void load_lines(struct names *names, const char *path, const struct bytes *listing,
                const struct program *program, struct diag *diag)
{
    if (listing && debug_file_recognise(listing) && !names_read_file(names, path, listing, diag))
        diag_warn(diag, "%s", diag->error);
    names_find_beside(names, path, program, diag);
}

static bool load_basic(struct session *s, const char *path, const struct program *program,
                       bool is_listing)
{
    bool was_running = basic_is_running(s->machine);

    if (!basic_would_load(&s->drives, path, program, &s->diag) ||
        !basic_load(s, path, program, is_listing))
        return false;
    start_take(&s->start, path, NULL);
    return !was_running || operator_type(&s->runner, "RUN\n");
}

static bool load_program(struct session *s, const struct media_file *p, int32_t address)
{
    if (p->kind == FILE_LISTING && address == OWN_ADDRESS)
        return load_basic(s, p->path, p->program, true);

    struct program *program = allocate(sizeof *program);
    enum cas_kind kind;
    bool ok = load_unpack(p, address, program, &kind, &s->diag) &&
              load_check(s->machine, p->path, program, &s->diag);

    if (ok && cas_kind_is_basic(kind)) {
        ok = load_basic(s, p->path, program, false);
    } else if (ok) {
        ok = !load_needs_monitor(s->machine, program) || operator_await_monitor(&s->runner);
        if (ok) {
            session_store(s, program);
            start_take(&s->start, p->path, program);
            load_lines(&s->debugger.names, p->path, assembler_has_made(p) ? &p->bytes : NULL,
                       program, &s->diag);
        }
        if (ok && p->no_program && address == OWN_ADDRESS) {
            diag_warn(&s->diag, "%s: %s", p->path, p->no_program);
        }
    }
    free(program);
    return ok;
}

static bool insert_image(struct drives *drives, const struct media_file *p)
{
    struct slot *slot = drives_next_empty(drives, p->kind, p->path);

    return slot && drives_insert(drives, slot, p->path);
}

bool load_media(struct session *s, const struct media_file *p, enum destination to, int32_t address)
{
    switch (to) {
    case TO_DEBUGGER: return names_read_file(&s->debugger.names, p->path, &p->bytes, &s->diag);
    case TO_MACHINE: return state_restore(s, p->path, &p->bytes, NAMED_IGNORED);
    case TO_DRIVE: return insert_image(&s->drives, p);
    case TO_SOCKET: return fit_rom(s, p);
    default: return load_program(s, p, address);
    }
}

bool load_file(struct session *s, const char *path, int32_t address)
{
    struct media_file p;
    struct bytes inputs = {0};
    bool ok =
        media_file_open(&p, path, &s->diag) &&
        (address != OWN_ADDRESS || !assembler_takes(&p) || assembler_run(&p, &inputs, &s->diag)) &&
        load_media(s, &p, load_destination(&p, address), address);

    if (ok)
        names_check(&s->debugger.names, &s->diag);
    bytes_free(&inputs);
    media_file_close(&p);
    return ok;
}
