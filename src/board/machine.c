#include "board/machine.h"

#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "board/memory.h"
#include "board/ports.h"

static uint8_t acknowledge(void *machine)
{
    (void)machine;
    return FLOATING_BUS;
}

static void reti(void *machine)
{
    (void)machine;
}

struct machine_config machine_standard(enum model model)
{
    return (struct machine_config){.model = model, .clock_hz = 4000000, .ram_kb = EXPANSION_KB};
}

bool machine_complete(struct machine_config *config, struct diag *diag)
{
    return (config->model == NASCOM_2 && !config->cards && !config->printer) ||
           diag_fail(diag, "only a NASCOM 2 without cards can be built");
}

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
        .acknowledge = acknowledge,
        .reti = reti,
    };
    memset(m->floating, FLOATING_BUS, sizeof m->floating);
    typist_init(&m->typist, config->clock_hz);
    machine_reset(m);
    return m;
}

void machine_destroy(struct machine *m)
{
    typist_free(&m->typist);
    serial_free(&m->serial);
    free(m);
}

const char *machine_name(const struct machine *m)
{
    static const char *const names[] = {"NASCOM 1", "NASCOM 2", "NASCOM 4"};

    return names[m->config.model];
}

void machine_reset(struct machine *m)
{
    z80_reset(&m->cpu);
    ports_reset(m);
    memory_remap(m);

    /* The board forces A12-A15 for the first instruction, a JP, which comes to the same. */
    m->cpu.pc = m->config.boot;
}

void machine_cold_reset(struct machine *m)
{
    machine_reset(m);
}

unsigned machine_lamps(const struct machine *m)
{
    (void)m;
    return LAMP_DRIVE | LAMP_HALT;
}

unsigned machine_lamps_lit(const struct machine *m)
{
    return (machine_drive_led(m) ? LAMP_DRIVE : 0) | (m->cpu.halted ? LAMP_HALT : 0);
}

bool machine_chord(const struct machine *m, uint8_t code, struct chord *chord)
{
    (void)m;
    return keymap_chord(code, chord);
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
}

/* The T-state by which some device needs service. Those that only answer the CPU never do. */
static uint64_t next_event(const struct machine *m)
{
    return m->single_step.counting ? m->cpu.t + 1 : UINT64_MAX;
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

void machine_notify(const struct machine *m, enum access access, uint16_t where, uint8_t value)
{
    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        if (probe->accesses & access)
            probe->notify(probe->context, access, where, value);
}
