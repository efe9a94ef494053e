#include "board/idle.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "board/main_board.h"
#include "board/memory.h"
#include "formats/rom/firmware.h"

enum {
    SCANS_TO_START = 600, /* of waiting: longer than a lap, so that the stack has settled */
    MOST_SCANS = 1200,    /* in a lap */
    MOST_VARIABLES = 64,

    KCNT = 0x0C2C - WORKSPACE_BASE,
    LAST_COUNTS = 4, /* before it reaches 0, which are always run */
};

/* All that a lap can change, with its times counted back from now, so that two can be compared. */
struct state {
    uint8_t cpu[offsetof(struct z80, t)];
    uint16_t kcnt;
    uint8_t wait, port0, uart_status;
    struct keyboard keyboard;
    struct typist typist;
    uint8_t variables[MOST_VARIABLES];
    uint16_t calls[MOST_VARIABLES];
};

struct clocks {
    uint64_t t, m1, scans;
};

struct mark {
    struct clocks at;
    uint64_t next_change; /* the time of the first mark after this whose screen is different */
    struct state state;
};

struct idle {
    enum {
        RESTING,
        WATCHING,
        LAPPING,
    } phase;
    uint64_t start_at; /* the count of scans at which to watch; it grows with each failure */
    uint64_t skipped;
    bool counts_down; /* it is NAS-SYS 3 */

    /* How the machine was left. If it is found otherwise, the host has been at it. */
    struct mark left;
    uint64_t memory_changes;

    /* The memory that the lap writes, and a mark as each scan starts. The last is as the first. */
    struct {
        uint16_t address;
        uint8_t *byte;
    } variable[MOST_VARIABLES];
    size_t variable_count;
    struct mark marks[MOST_SCANS + 1];
    size_t mark_count;
    uint64_t shortest_scan;

    struct z80_bus bus; /* the machine's own, while it has ours */
    bool scan_started;
};

/* Marks */

static void take_mark(const struct machine *m, struct mark *mark)
{
    const struct idle *idle = m->idle;
    const struct z80 *cpu = &m->cpu;
    struct state *s = &mark->state;

    memset(mark, 0, sizeof *mark);
    mark->at = (struct clocks){cpu->t, cpu->m1, m->typist.quick_scans};
    memcpy(s->cpu, cpu, sizeof s->cpu);
    s->cpu[offsetof(struct z80, r)] = z80_refreshed(cpu->r, -cpu->m1);
    s->kcnt = (uint16_t)(get_word(m->workspace + KCNT) + idle->counts_down * mark->at.scans);
    s->wait = cpu->wait;
    s->port0 = m->port0;
    s->uart_status = uart_status(&m->serial.uart, cpu->t);
    memcpy(&s->keyboard, &m->keyboard, sizeof s->keyboard);
    typist_copy_scan(&s->typist, &m->typist, -cpu->t, -cpu->m1);
    for (size_t i = 0; i < idle->variable_count; i++) {
        s->variables[i] = *idle->variable[i].byte;
        s->calls[i] = cpu->calls[idle->variable[i].address % Z80_CALLS];
    }
}

static void go_to(struct machine *m, const struct state *s, struct clocks at)
{
    const struct idle *idle = m->idle;
    struct z80 *cpu = &m->cpu;

    memcpy(cpu, s->cpu, sizeof s->cpu);
    cpu->r = z80_refreshed(cpu->r, at.m1);
    cpu->t = at.t;
    cpu->m1 = at.m1;
    put_word(m->workspace + KCNT, (uint16_t)(s->kcnt - idle->counts_down * at.scans));
    m->port0 = s->port0;
    m->keyboard = s->keyboard;
    typist_copy_scan(&m->typist, &s->typist, at.t, at.m1);
    m->typist.quick_scans = (uint32_t)at.scans;
    for (size_t i = 0; i < idle->variable_count; i++) {
        *idle->variable[i].byte = s->variables[i];
        cpu->calls[idle->variable[i].address % Z80_CALLS] = s->calls[i];
    }
}

/* Their padding is cleared as they are made. */
static bool is_same(const void *one, const void *other, size_t size)
{
    return memcmp(one, other, size) == 0;
}

/* Watching. It ends at any code but the monitor's, and at any access that could be noticed. */

static bool is_monitor(const struct machine *m, const char *original, const char *built_in)
{
    uint8_t rom[MONITOR_SIZE];

    for (size_t at = 0; at < sizeof rom; at++)
        rom[at] = memory_peek(m, (uint16_t)at);
    return firmware_matches(firmware_find(built_in), rom) ||
           catalogue_identify(rom, sizeof rom) == catalogue_find(original);
}

static void start_watching(struct machine *m)
{
    struct idle *idle = m->idle;

    idle->counts_down = is_monitor(m, "nassys3", "sys3");
    idle->variable_count = idle->mark_count = 0;
    idle->start_at = 2 * (uint64_t)m->typist.quick_scans;
    if (idle->counts_down || is_monitor(m, "nassys1", "sys1"))
        idle->phase = WATCHING;
}

static void give_up(struct machine *m)
{
    m->cpu.bus = m->idle->bus;
    m->idle->phase = RESTING;
    z80_yield(&m->cpu);
}

static uint8_t see_read(void *machine, uint16_t address)
{
    struct machine *m = machine;
    const uint8_t *page = m->idle->bus.read_page[address / Z80_PAGE_SIZE];

    if (!page || m->cpu.fetching)
        give_up(m);
    return page ? page[address % Z80_PAGE_SIZE] : m->idle->bus.read(m, address);
}

static void see_write(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;
    struct idle *idle = m->idle;
    uint8_t *page = idle->bus.write_page[address / Z80_PAGE_SIZE];
    uint8_t *byte = page ? page + address % Z80_PAGE_SIZE : NULL;
    size_t i = 0;

    while (i < idle->variable_count && idle->variable[i].address != address)
        i++;
    if (!byte || address < MONITOR_SIZE || i == MOST_VARIABLES) {
        give_up(m);
    } else if (i == idle->variable_count && byte != m->workspace + KCNT &&
               byte != m->workspace + KCNT + 1) {
        idle->variable[i].address = address;
        idle->variable[idle->variable_count++].byte = byte;
        idle->mark_count = 0; /* they lack this one */
    }
    if (byte)
        *byte = value;
    else
        idle->bus.write(m, address, value);
}

static uint8_t see_in(void *machine, uint16_t port)
{
    struct machine *m = machine;

    if ((uint8_t)port != PORT_KEYBOARD && (uint8_t)port != PORT_UART_STATUS)
        give_up(m);
    return m->idle->bus.in(m, port);
}

static void see_out(void *machine, uint16_t port, uint8_t value)
{
    struct machine *m = machine;

    if ((uint8_t)port != PORT_KEYBOARD ||
        ((value ^ m->port0) & ~(PORT0_KEYBOARD_CLOCK | PORT0_KEYBOARD_RESET))) {
        give_up(m);
    } else if (value & PORT0_KEYBOARD_RESET) {
        m->idle->scan_started = true;
        z80_yield(&m->cpu);
    }
    m->idle->bus.out(m, port, value);
}

static bool looks_the_same(const struct machine *m, const struct mark *a, const struct mark *b)
{
    for (size_t i = 0; i < m->idle->variable_count; i++)
        if ((uintptr_t)m->idle->variable[i].byte - (uintptr_t)m->video < VIDEO_SIZE &&
            a->state.variables[i] != b->state.variables[i])
            return false;
    return true;
}

/* Twice round, as what follows the last change of a lap is the first of the next. */
static void start_lapping(struct machine *m)
{
    struct mark *first = m->idle->marks;
    struct mark *last = first + m->idle->mark_count - 1;

    m->idle->phase = LAPPING;
    for (int round = 0; round < 2; round++) {
        last->next_change = round == 0 ? last->at.t : first->next_change + last->at.t - first->at.t;
        for (struct mark *mark = last; mark > first; mark--)
            mark[-1].next_change =
                looks_the_same(m, mark - 1, mark) ? mark->next_change : mark->at.t;
    }
}

static void watch(struct machine *m, uint64_t until)
{
    struct idle *idle = m->idle;
    struct z80_bus *bus = &m->cpu.bus;

    idle->bus = *bus;
    memset(bus->write_page, 0, sizeof bus->write_page);
    for (size_t page = MONITOR_SIZE / Z80_PAGE_SIZE; page < Z80_PAGES; page++)
        bus->read_page[page] = NULL;
    bus->read = see_read;
    bus->write = see_write;
    bus->in = see_in;
    bus->out = see_out;
    idle->scan_started = false;
    z80_run(&m->cpu, until);
    if (idle->phase != WATCHING)
        return;
    *bus = idle->bus;
    if (idle->mark_count > MOST_SCANS) {
        give_up(m);
    } else if (idle->scan_started) {
        struct mark *mark = &idle->marks[idle->mark_count++];

        take_mark(m, mark);
        idle->shortest_scan =
            mark > idle->marks ? MIN(idle->shortest_scan, mark->at.t - mark[-1].at.t) : UINT64_MAX;
        if (mark > idle->marks && is_same(&mark->state, &idle->marks->state, sizeof mark->state))
            start_lapping(m);
    }
}

/* Lapping */

/* The last mark that is passed by the time `t`, and how far the clocks are then from the mark's. */
static const struct mark *find_mark(const struct idle *idle, uint64_t t, struct clocks *later)
{
    const struct clocks *first = &idle->marks[0].at;
    const struct clocks *last = &idle->marks[idle->mark_count - 1].at;
    uint64_t length = last->t - first->t;
    uint64_t laps = (t - first->t) / length;
    const struct mark *mark =
        idle->marks + (t - first->t) % length * (idle->mark_count - 1) / length;

    *later = (struct clocks){laps * length, laps * (last->m1 - first->m1),
                             laps * (last->scans - first->scans)};
    while (mark->at.t + later->t > t)
        mark--;
    while (mark[1].at.t + later->t <= t)
        mark++;
    return mark;
}

static void skip(struct machine *m, uint64_t until)
{
    struct clocks later;
    const struct mark *mark = find_mark(m->idle, until, &later);
    struct clocks at = {mark->at.t + later.t, mark->at.m1 + later.m1, mark->at.scans + later.scans};

    if (at.t > m->cpu.t) {
        m->idle->skipped += at.t - m->cpu.t;
        go_to(m, &mark->state, at);
    }
}

/* Until KCNT is about to run out, or the count of scans to stick. */
static uint64_t scans_left(const struct machine *m)
{
    uint16_t count = m->idle->counts_down ? get_word(m->workspace + KCNT) : UINT16_MAX;
    uint32_t left = MIN(count, UINT32_MAX - m->typist.quick_scans);

    return left > LAST_COUNTS ? left - LAST_COUNTS : 0;
}

static void lap(struct machine *m, uint64_t until)
{
    until = MIN(until, m->cpu.t + scans_left(m) * m->idle->shortest_scan);
    skip(m, until);
    z80_run(&m->cpu, until);
}

/* Nothing is on its way in, and nobody wants to see each step. */
static bool is_calm(const struct machine *m)
{
    const struct serial *serial = &m->serial;

    return m->typist.quick_scans >= SCANS_TO_START && typist_awaited(&m->typist, m->cpu.t) &&
           typist_is_at_rest(&m->typist) && serial->line.size == 0 &&
           !deck_moving(&serial->deck, machine_drive_led(m)) && m->cpu.t >= serial->uart.tbre_at &&
           !m->cpu.irq && !m->cpu.nmi && !m->cpu.breakpoints &&
           !(m->probed & (ACCESS_IN | ACCESS_OUT));
}

static bool is_as_left(const struct machine *m)
{
    struct mark now;

    take_mark(m, &now);
    return m->memory_changes == m->idle->memory_changes &&
           is_same(&now, &m->idle->left, sizeof now);
}

bool idle_run(struct machine *m, uint64_t until)
{
    struct idle *idle = m->idle;

    if (!is_calm(m)) {
        if (idle) {
            idle->phase = RESTING;
            idle->start_at = 0;
        }
        return z80_run(&m->cpu, until);
    }
    if (!idle)
        idle = m->idle = allocate(sizeof *idle);
    if (idle->phase != RESTING && (!is_as_left(m) || scans_left(m) == 0)) {
        idle->phase = RESTING;
        idle->start_at = m->typist.quick_scans + (uint64_t)SCANS_TO_START;
    }
    if (idle->phase == RESTING && m->typist.quick_scans >= idle->start_at)
        start_watching(m);
    if (idle->phase == RESTING)
        return z80_run(&m->cpu, until);
    if (idle->phase == WATCHING)
        watch(m, until);
    else
        lap(m, until);
    take_mark(m, &idle->left);
    idle->memory_changes = m->memory_changes;
    return false;
}

uint64_t idle_stillness(const struct machine *m)
{
    struct clocks later;

    if (!m->idle || m->idle->phase != LAPPING || m->cpu.t != m->idle->left.at.t)
        return 0;

    uint64_t change = find_mark(m->idle, m->cpu.t, &later)->next_change;
    return MAX(change + later.t, m->cpu.t) - m->cpu.t;
}

uint64_t idle_skipped(const struct machine *m)
{
    return m->idle ? m->idle->skipped : 0;
}

void idle_free(struct machine *m)
{
    free(m->idle);
}
