#include "guest/crash.h"

#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "guest/basic_socket.h"
#include "guest/entries.h"
#include "guest/nassys.h"

enum {
    VISITS_TO_TRUST = 64,
    LEAST_SLIDE = 32, /* fewer zeros than this may be NOPs that were meant */
    POKE_REACH = 256, /* how far short of its code a BASIC program's USR may aim */

    SCAL_ENTRY = 0x0018,
    FIRST_ROUTINE = 'A',
    ROUTINE_MRET = 0x5B,
    NASBUG_PARSE = 0x0286,
    FIRST_POLYDOS_ROUTINE = 0x80,
    LAST_POLYDOS_ROUTINE = 0x8F,
    SYS1_ROUTINES_END = 0x7D,
    SYS3_ROUTINES_END = 0x80,
    DOS_BASE = 0xD000,
    DOS_CHIP_SIZE = 0x400, /* each of NAS-DOS's EPROMs begins with its jumps */
    DOS_VECTORS_SIZE = 0x40,
};

static bool is_call(uint8_t opcode)
{
    return opcode == OPCODE_CALL || (opcode & 0xC7) == 0xC4;
}

/* Memory that nothing has filled */

/*
 * Fresh RAM is all NOPs, so a jump into it slides on. That is harmless if the program is next. A
 * BASIC program has loaded no code, but pokes it, so whatever is near is taken for that.
 */
static bool slides_to_nothing(const struct crash_watch *w, uint16_t start)
{
    uint32_t end = start;

    while (end < ADDRESS_SPACE && memory_peek(w->machine, (uint16_t)end) == 0)
        end++;
    if (end == ADDRESS_SPACE)
        return true;
    if (w->program->end == 0)
        return end - start >= POKE_REACH;
    return end - start >= LEAST_SLIDE && !w->program->present[end];
}

static bool is_empty(const struct crash_watch *w, uint16_t address)
{
    const struct machine *m = w->machine;

    if (address == BASIC_COLD_START || address == BASIC_WARM_START ||
        basic_socket_runs_from_disk(m, address))
        return false; /* BASIC is fitted as it is fetched, or its socket says why not */
    return m->map.read[memory_page(address)] == m->floating || slides_to_nothing(w, address);
}

/* The first JP or CALL in the program that leads there; or -1. */
static int32_t find_jump_to(const struct crash_watch *w, uint16_t target)
{
    const struct program *p = w->program;

    for (uint32_t at = p->start; at + 2 < p->end; at++) {
        uint8_t opcode = p->data[at];
        bool jumps = opcode == OPCODE_JP || (opcode & 0xC7) == 0xC2 || is_call(opcode);

        if (jumps && (p->data[at + 1] | p->data[at + 2] << 8) == target)
            return (int32_t)at;
    }
    return -1;
}

/* It began unseen, in a page that is trusted. NOPs leave WZ at the last jump's target. */
static struct crash trace_slide(const struct crash_watch *w, uint16_t seen_at)
{
    uint16_t landing = w->machine->cpu.wz;
    uint16_t start = seen_at;

    while (start > 0 && memory_peek(w->machine, start - 1) == 0)
        start--;
    if (landing >= start && landing <= seen_at)
        return (struct crash){CRASH_EMPTY, landing, find_jump_to(w, landing), NULL};
    return (struct crash){CRASH_EMPTY, start, -1, NULL};
}

static void enter_ram(struct crash_watch *w, struct z80_jump jump)
{
    unsigned page = memory_page(jump.to);

    if (is_empty(w, jump.to))
        w->crash = jump.kind == Z80_ONWARD ? trace_slide(w, jump.to)
                                           : (struct crash){CRASH_EMPTY, jump.to, jump.from, NULL};
    else if (++w->visits[page] == VISITS_TO_TRUST)
        w->trusted_pages |= memory_page_bit(jump.to);
}

/* The ROMs */

/* An address that was found as the program ran is likely to have come from the ROM itself. */
static bool is_named_in(const struct firmware *rom, uint16_t address)
{
    for (size_t at = 0; at + 1 < rom->size; at++)
        if ((rom->data[at] | rom->data[at + 1] << 8) == address)
            return true;
    return false;
}

static bool is_in_routine_table(const struct machine *m, uint16_t address)
{
    uint16_t table = memory_peek_word(m, NASSYS_STAB);

    for (unsigned number = FIRST_ROUTINE; nassys_is_fitted(m) && number < SYS3_ROUTINES_END;
         number++)
        if (memory_peek_word(m, (uint16_t)(table + 2 * number)) == address)
            return true;
    return false;
}

static bool is_loaded(const struct crash_watch *w, struct z80_jump jump)
{
    return jump.kind == Z80_ABSOLUTE && jump.from < ADDRESS_SPACE - 2 &&
           w->program->present[jump.from + 1];
}

/* A program that writes the address into its own code has looked for it. */
static bool is_patched(const struct crash_watch *w, struct z80_jump jump)
{
    const uint8_t *operand = w->program->data + jump.from + 1;

    return is_loaded(w, jump) && (operand[0] | operand[1] << 8) != jump.to;
}

static bool has_entry(const struct crash_watch *w, const struct firmware *rom, struct z80_jump jump)
{
    if (is_patched(w, jump))
        return true;
    if (!rom)
        return !is_loaded(w, jump) || !nassys_is_fitted(w->machine) ||
               !entries_only_nasbug_has(jump.to);
    return entries_include(rom, jump.to) || is_in_routine_table(w->machine, jump.to) ||
           (!is_loaded(w, jump) && is_named_in(rom, jump.to));
}

/* A table that has been copied to RAM may have been given more. */
static bool has_routine(const struct machine *m, uint8_t number)
{
    uint16_t table = memory_peek_word(m, NASSYS_STAB);

    return !nassys_is_fitted(m) || table >= MONITOR_SIZE ||
           (number >= FIRST_ROUTINE &&
            number < (nassys_is_version_3(m) ? SYS3_ROUTINES_END : SYS1_ROUTINES_END));
}

static void enter_rom(struct crash_watch *w, struct z80_jump jump)
{
    const struct machine *m = w->machine;

    if (jump.kind == Z80_RESTART && jump.to == SCAL_ENTRY) {
        uint8_t number = memory_peek(m, jump.from + 1);

        if (!has_routine(m, number))
            w->crash = (struct crash){CRASH_NO_ROUTINE, number, jump.from, NULL};
    } else if ((jump.kind == Z80_ABSOLUTE || jump.kind == Z80_INDIRECT) &&
               jump.to != w->last_entry) {
        const struct firmware *rom = entries_rom_at(m, jump.to);

        if (!has_entry(w, rom, jump))
            w->crash = (struct crash){CRASH_NO_ENTRY, jump.to, jump.from, rom ? rom->name : NULL};
        w->last_entry = jump.to;
    }
}

/* The stack */

/*
 * So ends a subroutine that is started as if it were the program. A compiler's takes down a frame
 * that was never built, which leaves the stack in the ROM, and returns by JP (HL).
 */
static bool returns_to_nobody(const struct crash_watch *w, struct z80_jump jump)
{
    uint16_t sp = w->machine->cpu.sp;

    if (!w->program->present[jump.from])
        return false;
    if (jump.kind == Z80_INDIRECT)
        return jump.to == 0 && sp > 0 && sp < MONITOR_SIZE;
    return jump.kind == Z80_RETURN && sp == w->stack_top + 2 &&
           !is_call(memory_peek(w->machine, jump.to - 3));
}

/* Watching */

static bool is_rom(const struct crash_watch *w, uint16_t address)
{
    return w->rom_pages & memory_page_bit(address);
}

static void judge(struct crash_watch *w, struct z80_jump jump)
{
    if (returns_to_nobody(w, jump))
        w->crash = (struct crash){CRASH_NO_CALLER, jump.to, jump.from, NULL};
    else if (is_rom(w, jump.to) && !is_rom(w, jump.from))
        enter_rom(w, jump);
    else if (!is_rom(w, jump.to) && !(w->trusted_pages & memory_page_bit(jump.to)))
        enter_ram(w, jump);
}

/* Whatever the user has the monitor do next is not the program's fault. */
static bool gives_up_control(const struct crash_watch *w, struct z80_jump jump)
{
    const struct machine *m = w->machine;

    if (!w->program->present[jump.from])
        return false;
    if (!nassys_is_fitted(m))
        return jump.to == 0 || jump.to == NASBUG_PARSE;
    return jump.to == 0 || (jump.to == SCAL_ENTRY && memory_peek(m, jump.from + 1) == ROUTINE_MRET);
}

/* Inside the ROMs only the way out is watched, so that their own jumps cost nothing. */
static void entered(void *context, struct z80_jump jump)
{
    struct crash_watch *w = context;
    uint64_t before = w->probe.jump_pages;

    if (!w->machine->replaying)
        judge(w, jump);
    if (w->crash.kind != CRASH_NONE || (jump.to < MONITOR_SIZE && gives_up_control(w, jump)))
        w->probe.jump_pages = 0;
    else
        w->probe.jump_pages = is_rom(w, jump.to) ? ~w->rom_pages : ~w->trusted_pages;
    memory_watch_jumps(w->machine, before ^ w->probe.jump_pages);
}

void crash_watch_start(struct crash_watch *w, struct machine *m, const struct program *program)
{
    crash_watch_stop(w);
    w->machine = m;
    w->stack_top = m->cpu.sp;
    w->program = allocate(sizeof *w->program);
    if (program)
        *w->program = *program;
    for (uint32_t at = 0; at < ADDRESS_SPACE; at += Z80_PAGE_SIZE)
        if (entries_rom_at(m, (uint16_t)at) || (at < MONITOR_SIZE && nassys_is_fitted(m)))
            w->rom_pages |= memory_page_bit((uint16_t)at);
    w->probe = (struct probe){.jump_pages = UINT64_MAX, .entered = entered, .context = w};
    machine_attach(m, &w->probe);
}

void crash_watch_stop(struct crash_watch *w)
{
    if (w->machine)
        machine_detach(w->machine, &w->probe);
    free(w->program);
    *w = (struct crash_watch){0};
}

/* Telling */

const char *crash_wants_monitor(const struct crash *crash)
{
    if (crash->kind == CRASH_NO_ROUTINE)
        return crash->address >= SYS1_ROUTINES_END && crash->address < SYS3_ROUTINES_END ? "sys3"
                                                                                         : NULL;
    return crash->kind == CRASH_NO_ENTRY && crash->address < MONITOR_SIZE
               ? entries_owner(crash->address)
               : NULL;
}

bool crash_wants_disk_system(const struct crash *crash)
{
    if (crash->kind == CRASH_NO_ROUTINE)
        return crash->address >= FIRST_POLYDOS_ROUTINE && crash->address <= LAST_POLYDOS_ROUTINE;
    return crash->kind == CRASH_EMPTY && crash->address >= DOS_BASE &&
           crash->address < BASIC_BASE && crash->address % DOS_CHIP_SIZE < DOS_VECTORS_SIZE;
}

void crash_describe(const struct crash *crash, struct bytes *text)
{
    if (crash->from >= 0)
        bytes_printf(text, "at %04X ", (unsigned)crash->from);
    if (crash->kind == CRASH_EMPTY)
        bytes_printf(text, "it %s %04X, where nothing has been loaded",
                     crash->from >= 0 ? "went to" : "ran on into", crash->address);
    else if (crash->kind == CRASH_NO_CALLER)
        bytes_printf(text, "it returned to %04X, though nothing had called it", crash->address);
    else if (crash->kind == CRASH_NO_ROUTINE)
        bytes_printf(text, "it called routine %02X, which this NAS-SYS lacks", crash->address);
    else
        bytes_printf(text, "it went to %04X, where %s%s has no entry", crash->address,
                     crash->rom ? "the built-in " : "", crash->rom ? crash->rom : "NAS-SYS");
}

static const char *advice_for_empty(uint16_t address)
{
    if (address >= BASIC_BASE)
        return "If it needs BASIC, add --rom basic; if it starts elsewhere, use --run=ADDR.";
    if (address >= DOS_BASE)
        return "If it needs a disk system or ZEAP there, boot its disk or fit that ROM with --rom.";
    return "If it starts elsewhere, use --run=ADDR; if it has another part, give that file too.";
}

static const char *advice_for_routine(const struct crash *crash)
{
    if (crash_wants_disk_system(crash))
        return "That is PolyDos's: boot a PolyDos disk, and start the program from there.";
    return "If it starts elsewhere, use --run=ADDR; if it is for NASBUG, try --rom bug4.";
}

void crash_advise(const struct crash *crash, struct bytes *text)
{
    if (crash_wants_monitor(crash))
        bytes_printf(text, "Another monitor has that: try --rom %s.", crash_wants_monitor(crash));
    else if (crash->kind == CRASH_EMPTY)
        bytes_printf(text, "%s", advice_for_empty(crash->address));
    else if (crash->kind == CRASH_NO_CALLER)
        bytes_printf(
            text,
            "If it starts elsewhere, use --run=ADDR; a program ends with SCAL MRET, not RET.");
    else if (crash->kind == CRASH_NO_ROUTINE)
        bytes_printf(text, "%s", advice_for_routine(crash));
    else
        bytes_printf(
            text,
            "It may need the original ROM (see --list-roms), or start elsewhere (--run=ADDR).");
}
