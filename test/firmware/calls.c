/* Every restart and numbered routine that returns, called with random registers and memory. */
#include <stdio.h>
#include <string.h>

#include "board/main_board.h"
#include "board/memory.h"
#include "board/ports.h"
#include "routines.h"
#include "twins.h"

enum {
    STACK = 0x8000,
    STACK_SIZE = 0x80,
    STEP_LIMIT = 4000000,
    TIME_A_ROUTINE = 500000, /* T-states for each call asked for; the slow ones get fewer */
    FEWEST_CALLS = 20,
    LEEWAY = 75, /* T-states a call, on top of the slack */
    REPORTS = 2,
    TOP_LINE = 15 * 64, /* text that is printed past its end runs into the workspace */
};

/* What all the calls of one routine came to. */
struct tally {
    unsigned depth[SIDES];
    uint64_t time[SIDES];
    unsigned failed;
    struct bytes reports;
};

/* The keys stay as they are set, with no typist to move them. */
static uint8_t read_port(void *machine, uint16_t port)
{
    struct machine *m = machine;
    return (uint8_t)port == PORT_KEYBOARD ? keyboard_read(&m->board.keyboard) : ports_in(m, port);
}

static unsigned random_cell(struct twins *t)
{
    unsigned line = twins_random(t, 2) ? twins_random(t, 16) : (14 + twins_random(t, 3)) % 16;
    unsigned column = twins_random(t, 2) ? twins_random(t, 48) : 47 * twins_random(t, 2);
    return VIDEO_BASE + line * 64 + 10 + column;
}

static void scramble_memory(struct twins *t)
{
    for (unsigned count = 0; count < 300; count++)
        twins_poke(t, random_cell(t), twins_pick(t, "0123456789ABCDEF "));
    for (unsigned at = DATA; at < DATA + DATA_SIZE / 4; at++)
        twins_poke(t, at, twins_random(t, 256));
    for (unsigned at = ARGC; at < BRKADR; at++)
        twins_poke(t, at, twins_random(t, 256));
    for (unsigned at = RBC; at <= RSP; at += 2)
        twins_poke_word(t, at, DATA + twins_random(t, 0x100));
    twins_poke_word(t, CURSOR, VIDEO_BASE + (random_cell(t) - VIDEO_BASE) % TOP_LINE);
    twins_poke(t, KOPT, twins_random(t, 2) ? 0 : twins_random(t, 256));
    twins_poke(t, XOPT, twins_random(t, 256));
    twins_poke(t, ARGX, twins_pick(t, "RVE"));
    twins_poke_word(t, KCNT, 0x100);
}

static void set_pair(uint8_t *high, uint8_t *low, unsigned value)
{
    *high = (uint8_t)(value >> 8);
    *low = (uint8_t)value;
}

static void hold_keys(struct twins *t)
{
    uint64_t down = modifier_keys((uint8_t)(twins_random(t, 2) * twins_random(t, 16)));
    for (unsigned keys = twins_random(t, 3); keys > 0; keys--)
        down |= (uint64_t)1 << KEY_AT(twins_random(t, 8), twins_random(t, 7));

    /* The two differ if a modifier goes down, or a key comes up, in the very scan of a repeat. */
    bool repeating = twins_random(t, 2);
    uint64_t settled = repeating ? down & modifier_keys(UINT8_MAX) : 0;
    twins_poke_word(t, KCNT, repeating ? 1 : 2);
    for (unsigned line = 1; line <= KEYBOARD_LINES; line++) { /* some were down last time too */
        unsigned before =
            (unsigned)(down >> KEY_AT(line % KEYBOARD_LINES, 0)) & twins_random(t, 0x80);
        if (twins_random(t, 16) == 0 && !repeating)
            before = 1U << twins_random(t, 7);
        before |= (uint8_t)(settled >> KEY_AT(line % KEYBOARD_LINES, 0));
        twins_poke(t, KMAP + line, before);
    }
    for (unsigned side = 0; side < SIDES; side++)
        t->side[side].machine->board.keyboard.down = down;
}

static uint8_t random_character(struct twins *t)
{
    return twins_random(t, 2) ? twins_pick(t, "\b\n\f\r\x11\x12\x13\x14\x15\x16\x17\x18\x1B\x7F")
                              : (uint8_t)(twins_random(t, 260) % 256);
}

static void mark_block(struct twins *t, struct z80 *cpu)
{
    unsigned from = DATA + 0x100 + twins_random(t, 0x100), to = from + twins_random(t, 0x50) - 16;
    unsigned count = 0x50 + twins_random(t, 8);
    set_pair(&cpu->h, &cpu->l, from);
    set_pair(&cpu->d, &cpu->e, to);
    set_pair(&cpu->b, &cpu->c, count);
    bool same = twins_random(t, 2);
    twins_poke_word(t, ARG1, same ? from : from + 1);
    twins_poke_word(t, ARG2, same ? to : to + 2);
    twins_poke_word(t, ARG3, same ? count : count + 3);
    twins_poke_word(t, ARG4, twins_random(t, 4));
}

static void prepare(struct twins *t, enum input input, struct z80 *cpu)
{
    struct bytes serial = {0};
    switch (input) {
    case ANY: break;
    case CHARACTER:
        cpu->a = random_character(t);
        twins_poke_word(t, CURSOR, random_cell(t));
        break;
    case CELL: set_pair(&cpu->h, &cpu->l, VIDEO_BASE + twins_random(t, VIDEO_SIZE)); break;
    case MARGIN: set_pair(&cpu->h, &cpu->l, VIDEO_BASE + twins_random(t, 15) * 64 + 10 + 48); break;
    case TEXT:
        set_pair(&cpu->d, &cpu->e, DATA);
        for (unsigned at = 0, length = twins_random(t, 50); at <= length; at++)
            twins_poke(t, DATA + at,
                       at == length          ? 0
                       : twins_random(t, 30) ? twins_pick(t, "0019AF    ")
                                             : twins_pick(t, "/:@Ga\xB1"));
        break;
    case KEYS:
        hold_keys(t);
        if (twins_random(t, 2))
            bytes_push(&serial, random_character(t));
        break;
    case LINE:
        for (unsigned length = twins_random(t, 8); length > 0; length--)
            bytes_push(&serial, random_character(t));
        bytes_push(&serial, CODE_ENTER);
        break;
    case TAPE:
        random_tape(t, &serial);
        twins_poke(t, ARGN, twins_random(t, 2));
        twins_poke_word(t, ARG1, twins_random(t, 0x100));
        set_pair(&cpu->h, &cpu->l, twins_random(t, 0x100));
        break;
    case BLOCK: mark_block(t, cpu); break;
    case PAGES:
        mark_block(t, cpu);
        set_pair(&cpu->b, &cpu->c, twins_random(t, 4));
        twins_poke_word(t, ARG3, twins_random(t, 4));
        bytes_printf(&serial, "%*c", (int)twins_random(t, 4), CODE_ESC);
        break;
    case PORT: cpu->l |= 0x80; break;
    case NUMBER:
        cpu->e = twins_pick(t, "\x60\x66\x71");
        twins_poke(t, ARGC, twins_pick(t, "\x60\x66\x71"));
        break;
    }
    twins_send(t, &serial);
    bytes_free(&serial);
}

static void scramble_registers(struct twins *t, struct z80 *cpu, uint8_t flip)
{
    uint8_t *bytes[] = {&cpu->a, &cpu->f, &cpu->b, &cpu->c, &cpu->d,
                        &cpu->e, &cpu->h, &cpu->l, &cpu->i};
    uint16_t *words[] = {&cpu->ix, &cpu->iy, &cpu->af2, &cpu->bc2, &cpu->de2, &cpu->hl2};
    for (size_t i = 0; i < COUNT(bytes); i++)
        *bytes[i] = (uint8_t)twins_random(t, 256) ^ (i >= 2 ? flip : 0);
    for (size_t i = 0; i < COUNT(words); i++)
        *words[i] = (uint16_t)twins_random(t, 0x10000);
    cpu->sp = STACK;
    cpu->pc = CODE;
}

/* Run one side from `entry` to the end of the call. False if it never gets there. */
static bool call(struct machine *m, const struct z80 *entry, uint16_t end, unsigned *depth)
{
    struct z80_bus bus = m->cpu.bus;
    m->cpu = *entry;
    m->cpu.bus = bus;
    m->cpu.bus.in = read_port;
    for (unsigned steps = 0; m->cpu.pc != end || m->cpu.sp != STACK; steps++) {
        if (steps == STEP_LIMIT)
            return false;
        machine_step(m);
        *depth = MAX(*depth, (uint16_t)(STACK - m->cpu.sp));
    }
    return true;
}

struct reading {
    const char *name;
    unsigned value;
    unsigned pair; /* the whole of BC, DE or HL, for one of their halves */
};

/* Flags have small letters, as in a routine's `scratch`. Half carry and N are left out. */
static struct reading read_register(const struct z80 *cpu, size_t index)
{
    unsigned bc = cpu->b << 8U | cpu->c, de = cpu->d << 8U | cpu->e, hl = cpu->h << 8U | cpu->l;
    const struct reading all[] = {
        {"A", cpu->a, 0},          {"B", cpu->b, bc},        {"C", cpu->c, bc},
        {"D", cpu->d, de},         {"E", cpu->e, de},        {"H", cpu->h, hl},
        {"L", cpu->l, hl},         {"s", cpu->f & Z80_S, 0}, {"z", cpu->f & Z80_Z, 0},
        {"p", cpu->f & Z80_PV, 0}, {"c", cpu->f & Z80_C, 0}, {"IX", cpu->ix, 0},
        {"IY", cpu->iy, 0},        {"I", cpu->i, 0},         {"AF'", cpu->af2, 0},
        {"BC'", cpu->bc2, 0},      {"DE'", cpu->de2, 0},     {"HL'", cpu->hl2, 0},
    };
    return index < COUNT(all) ? all[index] : (struct reading){0};
}

static bool is_scratch(const struct twins *t, const char *scratch, char name)
{
    const char *found = strchr(scratch, name);
    const char *condition = strpbrk(scratch, "+-");
    bool carry = t->side[ORIGINAL].machine->cpu.f & Z80_C;
    return found && (!condition || found < condition || carry == (*condition == '+'));
}

/* A scratch pair that the original has kept, and we have not, goes in `spoilt`. */
static void compare_registers(const struct twins *t, const struct z80 *entry,
                              const struct routine *routine, struct bytes *report,
                              struct bytes *spoilt)
{
    for (size_t i = 0;; i++) {
        struct reading want = read_register(&t->side[ORIGINAL].machine->cpu, i);
        if (!want.name)
            return;
        unsigned got = read_register(&t->side[OURS].machine->cpu, i).value;
        bool command = routine->input == BLOCK || routine->input == PAGES; /* these reload BC */
        bool kept = !command && want.pair && want.pair == read_register(entry, i).pair;
        bool promised = want.name[1] || !is_scratch(t, routine->scratch, want.name[0]);
        if (want.value != got && (promised || kept))
            bytes_printf(promised ? report : spoilt, "%s is %02X, not %02X. ", want.name, got,
                         want.value);
    }
}

/* True if a pair seems spoilt. That may be chance, so it counts only `again`, with other values. */
static bool trial(struct twins *t, const struct routine *routine, unsigned seed, bool again,
                  struct tally *tally)
{
    const struct span ignored[] = {
        {t->version == 1 ? KCNT : MONSTK, t->version == 1 ? RBC - KCNT : RBC - MONSTK},
        {STACK - STACK_SIZE, STACK_SIZE},
        {NMI_TARGET, t->version == 1 ? 2 : 0}, /* the original's STMON leaves rubbish there */
        {0},
    };
    struct z80 entry = {0};
    struct bytes report = {0}, spoilt = {0};
    twins_start(t, seed);
    for (unsigned side = 0; side < SIDES; side++) { /* each was stopped in the midst of a blink */
        struct machine *m = t->side[side].machine;
        memory_poke(m, memory_peek_word(m, CURSOR), ' ');
        ports_out(m, PORT_KEYBOARD, 0);
    }
    scramble_memory(t);
    scramble_registers(t, &entry, again ? 0xFF : 0);
    prepare(t, routine->input, &entry);
    for (unsigned at = 0; at < routine->length; at++)
        twins_poke(t, CODE + at, (uint8_t)routine->call[at]);

    bytes_printf(&report, "From AF=%02X%02X BC=%02X%02X DE=%02X%02X HL=%02X%02X: ", entry.a,
                 entry.f, entry.b, entry.c, entry.d, entry.e, entry.h, entry.l);
    size_t heading = report.size;
    for (unsigned side = 0; side < SIDES; side++) {
        struct machine *m = t->side[side].machine;
        if (!call(m, &entry, (uint16_t)(CODE + routine->length), &tally->depth[side]))
            bytes_printf(&report, "%s never returns. ", side == OURS ? "Ours" : "The original");
        tally->time[side] += m->cpu.t;
    }
    compare_registers(t, &entry, routine, &report, again ? &report : &spoilt);
    twins_differ(t, ignored, &report);
    if (report.size > heading && tally->failed++ < REPORTS)
        bytes_printf(&tally->reports, "    %s\n", bytes_text(&report));
    twins_stop(t);

    bool doubtful = spoilt.size > 0;
    bytes_free(&spoilt);
    bytes_free(&report);
    return doubtful;
}

static bool compare_routine(struct twins *t, const struct routine *routine, unsigned first_seed,
                            unsigned most)
{
    struct tally tally = {0};
    uint64_t budget = (uint64_t)most * TIME_A_ROUTINE;
    unsigned calls = 0;
    do {
        if (trial(t, routine, first_seed + calls, false, &tally))
            trial(t, routine, first_seed + calls, true, &tally);
    } while (++calls < most && (calls < FEWEST_CALLS || tally.time[ORIGINAL] < budget));
    uint64_t want = tally.time[ORIGINAL], got = tally.time[OURS];
    bool too_deep = tally.depth[OURS] > tally.depth[ORIGINAL];
    bool off_pace =
        MAX(want, got) - MIN(want, got) > want * routine->slack / 100 + (uint64_t)calls * LEEWAY;
    printf("%-9s %6u %8u %4u%c %9lu %9lu%c %6u\n%s", routine->name, calls, tally.depth[ORIGINAL],
           tally.depth[OURS], too_deep ? '!' : ' ', (unsigned long)(want / calls),
           (unsigned long)(got / calls), off_pace ? '!' : ' ', tally.failed,
           bytes_text(&tally.reports));
    bytes_free(&tally.reports);
    return !too_deep && !off_pace && !tally.failed;
}

unsigned compare_calls(struct twins *t, unsigned first_seed, unsigned calls_each)
{
    unsigned tried = 0, failed = 0;
    printf("%-9s %6s %13s  %19s  %6s\n", "", "calls", "stack: ours", "T-states: ours", "differ");
    for (size_t i = 0; i < routine_count; i++) {
        const struct routine *routine = &routines[i];
        if (routine->version && routine->version != t->version)
            continue;
        tried++;
        failed += !compare_routine(t, routine, first_seed, calls_each);
    }
    printf("%u routines, %u differ\n", tried, failed);
    return failed;
}
