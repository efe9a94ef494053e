#include "board/machine.h"

#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "board/interrupts.h"
#include "board/memory.h"
#include "board/ports.h"

enum {
    BITS_A_BYTE = 10 /* on the serial line, with its start and stop */
};

struct machine *machine_create(const struct machine_config *config)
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
    };
    m->ram = allocate(config_ram_size(config) + 1);
    memset(m->floating, FLOATING_BUS, sizeof m->floating);
    memset(m->rom, UNPROGRAMMED, sizeof m->rom);
    m->graphics_fitted = config->cards & CARD_PCG;
    m->vfc.shown = config->cards & CARD_VFC_BOOT;
    m->vfc.no_key = config->model == NASCOM_4 ? 0 : FLOATING_BUS;
    typist_init(&m->typist, config->clock_hz);
    pio_init(&m->pio);
    floppy_init(m);
    nascom4_init(m);
    machine_pace_line(m);
    machine_cold_reset(m);
    return m;
}

static void free_parts(struct machine *m)
{
    typist_free(&m->typist);
    serial_free(&m->serial);
    free(m->ram);
}

void machine_destroy(struct machine *m)
{
    free_parts(m);
    free(m);
}

void machine_become(struct machine *m, struct machine *other)
{
    other->cpu.bus.context = m;
    other->cpu.breakpoints = m->cpu.breakpoints;
    other->probes = m->probes;
    other->probed = m->probed;
    other->serial.baud = m->serial.baud;
    free_parts(m);
    *m = *other;
    free(other);
    machine_pace_line(m);
    memory_remap(m);
}

void machine_pace_line(struct machine *m)
{
    double seconds = m->config.model == NASCOM_4 ? nascom4_byte_seconds(&m->nascom4) : 0;

    m->serial.unclocked = seconds < 0;
    if (m->serial.baud)
        seconds = (double)BITS_A_BYTE / m->serial.baud;
    m->serial.byte_time = (uint32_t)machine_ticks(m, MAX(seconds, 0));
}

static void reset(struct machine *m, bool cold)
{
    z80_reset(&m->cpu);
    ports_reset(m);

    /* The board forces A12-A15 for the first instruction, a JP, which comes to the same. */
    m->cpu.pc = m->config.boot;
    if (m->config.model == NASCOM_4)
        nascom4_reset(m, cold);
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

unsigned machine_lamps(const struct machine *m)
{
    return LAMP_DRIVE | LAMP_HALT | (floppy_is_fitted(m) ? LAMP_DISK : 0U) |
           (m->config.model == NASCOM_4 ? LAMP_SD : 0U);
}

unsigned machine_lamps_lit(const struct machine *m)
{
    bool sd = sd_is_active(&m->nascom4.sd) || m->cpu.t < m->nascom4.light_until;

    return machine_lamps(m) &
           ((machine_drive_led(m) ? LAMP_DRIVE : 0U) | (m->cpu.halted ? LAMP_HALT : 0U) |
            (m->cpu.t < m->floppy.light_until ? LAMP_DISK : 0U) | (sd ? LAMP_SD : 0U));
}

/* A NASCOM 4 loads monitors into RAM, so this goes by what the CPU would find. */
static enum keymap keymap_in_use(const struct machine *m)
{
    enum keymap map = keymap_of_monitor(m->map.read[0], m->map.read[1]);

    if (m->vfc.shown && ((m->config.cards & CARD_VFC_BOOT) ||
                         (m->config.model == NASCOM_4 && !(m->nascom4.remap & REMAP_WORKSPACE))))
        return KEYMAP_CPM;
    return map == KEYMAP_NASCOM2 && m->config.model == NASCOM_1 ? KEYMAP_NASCOM1 : map;
}

bool machine_chord(const struct machine *m, uint8_t code, struct chord *chord)
{
    return keymap_chord(keymap_in_use(m), code, chord);
}

void machine_nmi(struct machine *m)
{
    m->cpu.nmi = true;
}

/* Let the devices that keep time catch up with the CPU. */
static void service(struct machine *m)
{
    if (single_step_fires(&m->single_step, m->cpu.m1))
        m->cpu.nmi = true;
    if (m->config.cards & CARD_CTC)
        interrupts_update(m);
    wd179x_advance(&m->floppy.fdc, m->cpu.t);
}

/* The T-state by which some device needs service. Those that only answer the CPU never do. */
static uint64_t next_event(const struct machine *m)
{
    return m->single_step.counting ? m->cpu.t + 1 : interrupts_next_event(m);
}

enum machine_stop machine_run(struct machine *m, uint64_t until)
{
    m->stopping = false;
    while (m->cpu.t < until) {
        bool at_breakpoint = z80_run(&m->cpu, MIN(until, next_event(m)));

        service(m);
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
    service(m);
    return m->stopping ? MACHINE_STOPPED : MACHINE_ON_TIME;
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

void machine_notify(const struct machine *m, enum access access, uint16_t where, uint8_t value)
{
    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        if (probe->accesses & access)
            probe->notify(probe->context, access, where, value);
}
