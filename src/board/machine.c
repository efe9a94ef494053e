#include "board/machine.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "board/interrupts.h"
#include "board/main_board.h"
#include "board/memory.h"
#include "board/ports.h"

static void add_device(struct machine *m, const struct device_type *type)
{
    assert(m->device_count < MOST_DEVICES);
    m->devices[m->device_count++] = (struct device){type, m, allocate(type->state_size)};
    m->board.hidden |= type->hides_board;
}

static size_t ram_size(const struct machine *m)
{
    size_t kb = MAX(m->config.model->ram_kb, ADDRESS_SPACE / 1024);

    for (size_t i = 0; i < m->device_count; i++)
        kb = MAX(kb, m->devices[i].type->ram_kb);
    return m->config.ram_kb > 0 ? kb * 1024 : 0;
}

struct machine *machine_create(const struct machine_config *config,
                               const struct device_type *const *fitted)
{
    struct machine *m = allocate(sizeof *m);

    m->config = *config;
    m->cpu.bus = (struct z80_bus){
        .context = m,
        .read = memory_trap_read,
        .write = memory_trap_write,
        .in = ports_in,
        .out = ports_out,
        .acknowledge = interrupts_acknowledge,
        .reti = interrupts_reti,
        .enter = memory_trap_jump,
    };
    add_device(m, &main_board);
    for (; *fitted; fitted++)
        add_device(m, *fitted);
    if (config->model->own)
        add_device(m, config->model->own);
    m->ram_size = ram_size(m);
    m->ram = allocate(m->ram_size);
    m->marks = allocate(machine_marks_size(m));
    memset(m->floating, FLOATING_BUS, sizeof m->floating);
    memset(m->memory.rom, UNPROGRAMMED, sizeof m->memory.rom);
    bus_wire(m);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->init)
            d->type->init(d);
    bus_pace_line(m);
    machine_cold_reset(m);
    return m;
}

static void free_parts(struct machine *m)
{
    for (size_t i = 0; i < m->device_count; i++)
        free(m->devices[i].state);
    typist_free(&m->board.typist);
    serial_free(&m->board.serial);
    free(m->ram);
    free(m->marks);
}

void machine_destroy(struct machine *m)
{
    free_parts(m);
    free(m);
}

void machine_become(struct machine *m, struct machine *other)
{
    other->cpu.bus.context = m;
    other->cpu.run.breakpoints = m->cpu.run.breakpoints;
    other->probes = m->probes;
    other->probed = m->probed;
    other->reversed_modifiers = m->reversed_modifiers;
    other->board.serial.baud = m->board.serial.baud;
    free_parts(m);
    *m = *other;
    free(other);
    bus_wire(m);
    bus_pace_line(m);
    memory_remap(m);
    bus_notify(m, ACCESS_OUTSIDE, OUTSIDE_MACHINE, 0);
}

struct device *machine_plug(struct machine *m, const struct device_type *type)
{
    struct device *d = &m->devices[m->device_count];

    add_device(m, type);
    bus_wire(m);
    if (type->init)
        type->init(d);
    bus_notify(m, ACCESS_OUTSIDE, OUTSIDE_MACHINE, 0);
    return d;
}

struct device *machine_drives(struct machine *m, const struct drive_type *type)
{
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->drives == type)
            return d;
    return NULL;
}

const struct device_type *machine_rival(const struct machine *m, const struct device_type *type)
{
    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (devices_clash(d->type, type))
            return d->type;
    return NULL;
}

static void reset(struct machine *m, bool cold)
{
    z80_reset(&m->cpu);
    m->board.resets++;
    m->edited = true;

    /* The board forces A12-A15 for the first instruction, a JP, which comes to the same. */
    m->cpu.pc = m->config.boot;
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->reset)
            d->type->reset(d, cold);
    interrupts_update(m);
    memory_remap(m);
}

void machine_reset(struct machine *m)
{
    reset(m, false);
}

void machine_cold_reset(struct machine *m)
{
    reset(m, true);
}

bool machine_is_waiting(const struct machine *m)
{
    return typist_backlog(&m->board.typist, m->cpu.t) == 0 &&
           typist_awaited(&m->board.typist, m->cpu.t) &&
           !deck_moving(&m->board.serial.deck, machine_drive_led(m));
}

void machine_nmi(struct machine *m)
{
    m->cpu.nmi = true;
}

static void catch_up(struct machine *m)
{
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->catch_up)
            d->type->catch_up(d);
}

/* The T-state by which some device has to catch up. Those that only answer the CPU never do. */
static uint64_t next_event(const struct machine *m)
{
    uint64_t first = UINT64_MAX;

    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++) {
        uint64_t time = d->type->next_event ? d->type->next_event(d) : UINT64_MAX;

        first = MIN(first, time);
    }
    return first;
}

enum machine_stop machine_run(struct machine *m, uint64_t until)
{
    m->stopping = false;
    while (m->cpu.t < until) {
        uint64_t event = next_event(m);
        bool at_breakpoint = z80_run(&m->cpu, MIN(until, event));

        catch_up(m);
        if (m->stopping)
            return MACHINE_STOPPED;
        if (at_breakpoint)
            return MACHINE_AT_BREAKPOINT;
    }
    return MACHINE_ON_TIME;
}

enum machine_stop machine_step(struct machine *m)
{
    m->stopping = false;
    z80_step(&m->cpu);
    catch_up(m);
    return m->stopping ? MACHINE_STOPPED : MACHINE_ON_TIME;
}

void machine_rest(struct machine *m, uint64_t until)
{
    uint64_t wake = MIN(until, next_event(m));

    z80_run(&m->cpu, MAX(wake, m->cpu.t + 1));
    catch_up(m);
}

void machine_stop(struct machine *m)
{
    m->stopping = true;
    z80_yield(&m->cpu);
}

static void probes_changed(struct machine *m)
{
    m->probed = 0;
    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        m->probed |= probe->accesses;
    memory_remap(m);
}

static void unlink_probe(struct machine *m, const struct probe *probe)
{
    struct probe **link = &m->probes;

    while (*link && *link != probe)
        link = &(*link)->next;
    if (*link)
        *link = probe->next;
}

void machine_attach(struct machine *m, struct probe *probe)
{
    unlink_probe(m, probe);
    probe->next = m->probes;
    m->probes = probe;
    probes_changed(m);
}

void machine_detach(struct machine *m, struct probe *probe)
{
    unlink_probe(m, probe);
    probes_changed(m);
}

void machine_keep_probe(struct machine *m, struct probe *probe, bool wanted, struct probe model)
{
    if (wanted == (probe->accesses != 0))
        return;
    machine_detach(m, probe);
    *probe = wanted ? model : (struct probe){0};
    if (wanted)
        machine_attach(m, probe);
}
