#include "debug/debugger.h"

#include <stdlib.h>

#include "board/memory.h"
#include "debug/disassembly.h"
#include "debug/names.h"

enum {
    PORT_ACCESSES = ACCESS_IN | ACCESS_OUT,
};

void debugger_init(struct debugger *d, struct machine *m, const struct sink *sink,
                   struct diag *diag)
{
    *d = (struct debugger){.machine = m, .sink = sink, .diag = diag, .names = {.machine = m}};
}

void debugger_free(struct debugger *d)
{
    debugger_delete(d, 0);
    free(d->points);
    names_free(&d->names);
}

void debugger_show_pc(struct debugger *d, uint16_t pc)
{
    disassembly_pc(&d->names, pc, &d->report);
    trace_flush(&d->trace); /* the two may be going to one place */
    d->sink->reply(d->sink->context, bytes_text(&d->report));
    bytes_free(&d->report);
}

static bool covers(const struct point *point, uint16_t where)
{
    return (uint16_t)(where - point->start) < point->length;
}

static void describe_access(struct debugger *d, enum access access, uint16_t where, uint8_t value)
{
    struct bytes *report = &d->report;

    if (access & PORT_ACCESSES)
        bytes_printf(report, access == ACCESS_IN ? "in %02X from" : "out %02X to", value);
    else
        bytes_printf(report, access == ACCESS_READ ? "read %02X from" : "write %02X to", value);
    bytes_printf(report, access & PORT_ACCESSES ? " port %02X" : " %04X", where);
    if (access == ACCESS_WRITE)
        bytes_printf(report, " (was %02X)", memory_peek(d->machine, where));
}

static void watch(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct debugger *d = context;

    for (size_t i = 0; i < d->count; i++) {
        struct point *point = &d->points[i];

        if ((point->accesses & access) && covers(point, where)) {
            point->hits++;
            bytes_printf(&d->report, "Watchpoint %u: ", point->number);
            describe_access(d, access, where, value);
            bytes_push(&d->report, '\n');
            machine_stop(d->machine);
        }
    }
}

static void arm_point(struct debugger *d, const struct point *point)
{
    uint64_t pages = 0;

    if (!point->accesses) {
        d->breakpoints = d->breakpoints ? d->breakpoints : allocate(ADDRESS_SPACE);
        d->breakpoints[point->start] = 1;
    }
    for (uint32_t i = 0; i < point->length; i++)
        pages |= memory_page_bit((uint16_t)(point->start + i));
    d->probe.accesses |= point->accesses;
    d->probe.read_pages |= point->accesses & ACCESS_READ ? pages : 0;
    d->probe.write_pages |= point->accesses & ACCESS_WRITE ? pages : 0;
}

/* Tell the machine what the list now asks for. */
static void arm(struct debugger *d)
{
    machine_detach(d->machine, &d->probe);
    d->probe = (struct probe){.notify = watch, .context = d};
    free(d->breakpoints);
    d->breakpoints = NULL;
    for (size_t i = 0; i < d->count && !d->muted; i++)
        arm_point(d, &d->points[i]);
    d->machine->cpu.breakpoints = d->breakpoints;
    if (d->probe.accesses)
        machine_attach(d->machine, &d->probe);
}

unsigned debugger_add(struct debugger *d, struct point point)
{
    if (!point.accesses && point.start == d->machine->cpu.pc)
        debugger_pass(d);
    for (size_t i = 0; i < d->count; i++) {
        const struct point *old = &d->points[i];

        if (old->accesses == point.accesses && old->start == point.start &&
            old->length == point.length)
            return old->number;
    }

    point.number = ++d->last_number;
    d->points = reallocate(d->points, (d->count + 1) * sizeof *d->points);
    d->points[d->count++] = point;
    arm(d);
    return point.number;
}

bool debugger_delete(struct debugger *d, unsigned number)
{
    size_t before = d->count;

    d->count = 0;
    for (size_t i = 0; i < before; i++)
        if (number != 0 && d->points[i].number != number)
            d->points[d->count++] = d->points[i];
    arm(d);
    return number == 0 || d->count < before;
}

void debugger_mute(struct debugger *d, bool muted)
{
    d->muted = muted;
    arm(d);
}

void debugger_describe(struct debugger *d, const struct point *point, struct bytes *text)
{
    bool reads = point->accesses & (ACCESS_READ | ACCESS_IN);
    bool writes = point->accesses & (ACCESS_WRITE | ACCESS_OUT);
    const char *name = point->accesses & PORT_ACCESSES ? NULL : names_at(&d->names, point->start);

    bytes_printf(text, point->accesses ? "Watchpoint %u on " : "Breakpoint %u at ", point->number);
    bytes_printf(text, point->accesses & PORT_ACCESSES ? "port %02X" : "%04X", point->start);
    if (point->length > 1)
        bytes_printf(text, "-%04X", (uint16_t)(point->start + point->length - 1));
    if (name)
        bytes_printf(text, " %s", name);
    if (point->accesses)
        bytes_printf(text, ", %s", !writes ? "read" : reads ? "read or write" : "write");
}

void debugger_pass(struct debugger *d)
{
    d->passing = true;
    d->pass_t = d->machine->cpu.t;
    d->pass_pc = d->machine->cpu.pc;
}

static bool is_passing(const struct debugger *d, const struct z80 *cpu)
{
    return d->passing && d->pass_t == cpu->t && d->pass_pc == cpu->pc;
}

static enum machine_stop run_one(struct debugger *d)
{
    const struct z80 *cpu = &d->machine->cpu;
    bool interrupted = z80_interrupt_due(cpu);

    if (d->breakpoints && d->breakpoints[cpu->pc] && !interrupted && !cpu->halted &&
        !is_passing(d, cpu))
        return MACHINE_AT_BREAKPOINT;
    if (d->trace.path && (interrupted || !cpu->halted))
        trace_instruction(&d->trace, &d->names);

    enum machine_stop stop = machine_step(d->machine);
    d->arrived = d->arrival && d->arrival(d->machine, d->arrival_context);
    return stop;
}

static void report_stop(struct debugger *d, enum machine_stop stop)
{
    uint16_t pc = d->machine->cpu.pc;

    for (size_t i = 0; i < d->count; i++) {
        struct point *point = &d->points[i];

        if (stop == MACHINE_AT_BREAKPOINT && !point->accesses && point->start == pc) {
            point->hits++;
            debugger_describe(d, point, &d->report);
            bytes_push(&d->report, '\n');
            debugger_pass(d);
        }
    }
    debugger_show_pc(d, pc);
}

bool debugger_run(struct debugger *d, uint64_t until)
{
    const struct z80 *cpu = &d->machine->cpu;
    enum machine_stop stop = MACHINE_ON_TIME;

    while (stop == MACHINE_ON_TIME && cpu->t < until && !d->arrived)
        stop = d->trace.path || d->arrival || is_passing(d, cpu) ? run_one(d)
                                                                 : machine_run(d->machine, until);
    if (stop != MACHINE_ON_TIME)
        report_stop(d, stop);
    return stop == MACHINE_ON_TIME;
}
