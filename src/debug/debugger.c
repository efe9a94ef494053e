#include "debug/debugger.h"

#include <stdlib.h>

#include "board/memory.h"
#include "debug/basic_observer.h"
#include "debug/code_lines.h"
#include "debug/disassembly.h"
#include "debug/observer.h"

void debugger_init(struct debugger *d, struct machine *m, const struct sink *sink,
                   struct diag *diag)
{
    *d = (struct debugger){.machine = m, .sink = sink, .diag = diag, .names = {.machine = m}};
    sources_open(&d->sources, &d->names);
    history_attach(&d->history, m, diag);
    far_end_attach(&d->far_end, m);
}

void debugger_free(struct debugger *d)
{
    d->profile.on = false; /* which would keep the map of breakpoints */
    catcher_switch(&d->catcher, d->machine, false);
    far_end_free(&d->far_end);
    debugger_delete(d, 0);
    debugger_remove_unnumbered(d, NULL);
    history_switch(&d->history, false);
    profile_free(&d->profile);
    basic_profile_free(&d->basic_profile);
    free(d->points);
    free(d->trapped);
    bytes_free(&d->hits);
    bytes_free(&d->due_commands);
    sources_close(&d->sources);
    names_free(&d->names);
}

const struct z80 *debugger_trapped(const struct debugger *d)
{
    return d->trapped_until == d->machine->cpu.t ? d->trapped : NULL;
}

/* The list of points */

static void note_hit(struct debugger *d, struct hit hit)
{
    hit.culprit = d->machine->cpu.run.instruction;
    bytes_append(&d->hits, &hit, sizeof hit);
}

static void watch(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct debugger *d = context;

    for (size_t i = 0; i < d->count; i++) {
        const struct point *point = &d->points[i];

        if ((point->accesses & access) && point_is_armed(point) &&
            (uint16_t)(where - point->start) < point->length) {
            note_hit(d, (struct hit){i, access, where, value, memory_peek(d->machine, where), 0});
            machine_stop(d->machine);
        }
    }
}

/* A watchpoint needs the map too, as only then does the CPU note each instruction's address. */
static void arm_point(struct debugger *d, const struct point *point)
{
    uint64_t pages = 0;

    d->breakpoints = d->breakpoints ? d->breakpoints : allocate(ADDRESS_SPACE);
    if (point->place.source && !point->accesses)
        point->place.source->mark(&d->sources, point->place, d->breakpoints);
    else
        d->breakpoints[point->start] |= !point->accesses;
    for (uint32_t i = 0; i < point->length; i++)
        pages |= memory_page_bit((uint16_t)(point->start + i));
    d->probe.accesses |= point->accesses;
    d->probe.read_pages |= point->accesses & ACCESS_READ ? pages : 0;
    d->probe.write_pages |= point->accesses & ACCESS_WRITE ? pages : 0;
}

static struct basic_observer basic_observer(struct debugger *d, bool searching)
{
    return (struct basic_observer){
        .sources = &d->sources,
        .profile = d->profile.on && !searching ? &d->basic_profile : NULL,
        .points = d->points,
        .count = d->muted ? 0 : d->count,
        .hits = &d->hits,
    };
}

void debugger_arm(struct debugger *d)
{
    struct basic_observer basic = basic_observer(d, d->muted);
    bool observes = basic_observer_has_work(&basic);
    bool catches = d->catcher.on && !d->muted;

    machine_detach(d->machine, &d->probe);
    d->probe = (struct probe){.notify = watch, .context = d};
    free(d->breakpoints);
    d->breakpoints = catches || observes ? allocate(ADDRESS_SPACE) : NULL;
    for (size_t i = 0; i < d->count && !d->muted; i++)
        if (point_is_armed(&d->points[i]) && !d->points[i].anywhere && !d->points[i].variable)
            arm_point(d, &d->points[i]);
    if (observes)
        basic_observer_mark(&basic, d->breakpoints);
    if (catches)
        basic_builds_mark(&d->sources.basic_builds, BASIC_FAILS, d->breakpoints);
    catcher_arm(&d->catcher, catches ? d->breakpoints : NULL);
    d->machine->cpu.run.breakpoints = d->breakpoints;
    if (d->probe.accesses)
        machine_attach(d->machine, &d->probe);
}

static bool breaks_here(const struct debugger *d, const struct point *point)
{
    if (point->accesses || point->anywhere || point->variable || !point_is_armed(point))
        return false;
    if (point->place.source)
        return place_equals(point->place, sources_line_starting(&d->sources));
    return point->start == d->machine->cpu.pc;
}

static unsigned add(struct debugger *d, struct point point, bool numbered)
{
    if (breaks_here(d, &point))
        debugger_pass(d);
    for (size_t i = 0; i < d->count; i++) {
        if ((d->points[i].number != 0) == numbered && point_equals(&d->points[i], &point)) {
            point_merge(&d->points[i], &point);
            return d->points[i].number;
        }
    }
    point.number = numbered ? ++d->last_number : 0;
    d->points = reallocate(d->points, (d->count + 1) * sizeof *d->points);
    d->points[d->count++] = point;
    debugger_arm(d);
    return point.number;
}

unsigned debugger_add(struct debugger *d, struct point point)
{
    return add(d, point, true);
}

void debugger_add_unnumbered(struct debugger *d, struct point point)
{
    add(d, point, false);
}

static bool has_number(const struct point *point, const struct point *wanted)
{
    return point->number != 0 && (wanted->number == 0 || point->number == wanted->number);
}

static bool is_unnumbered_like(const struct point *point, const struct point *like)
{
    return point->number == 0 && (!like || point_equals(point, like));
}

static bool remove_if(struct debugger *d, bool (*test)(const struct point *, const struct point *),
                      const struct point *wanted)
{
    size_t before = d->count;

    d->count = 0;
    for (size_t i = 0; i < before; i++) {
        if (test(&d->points[i], wanted))
            point_free(&d->points[i]);
        else
            d->points[d->count++] = d->points[i];
    }
    debugger_arm(d);
    return d->count < before;
}

bool debugger_delete(struct debugger *d, unsigned number)
{
    return remove_if(d, has_number, &(struct point){.number = number}) || number == 0;
}

void debugger_remove_unnumbered(struct debugger *d, const struct point *like)
{
    remove_if(d, is_unnumbered_like, like);
}

bool debugger_enable(struct debugger *d, unsigned number, bool enabled)
{
    bool found = false;

    for (struct point *point = d->points; point < d->points + d->count; point++) {
        if (!has_number(point, &(struct point){.number = number}))
            continue;
        point->disabled = !enabled;
        found = true;
        if (breaks_here(d, point))
            debugger_pass(d);
    }
    debugger_arm(d);
    return found || number == 0;
}

void debugger_mute(struct debugger *d, bool muted)
{
    d->muted = muted;
    debugger_arm(d);
}

/* Hits */

static struct hit *first_hit(const struct bytes *hits)
{
    return (struct hit *)(void *)hits->data;
}

static size_t hit_count(const struct bytes *hits)
{
    return hits->size / sizeof(struct hit);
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

/* A condition that has no value stops the machine too, so that the user can see why. */
static bool holds(struct debugger *d, const struct point *point, bool searching)
{
    struct diag fault;
    int64_t value = 1;

    if (!point->condition || expression_value(point->condition, d->machine, &value, &fault))
        return value != 0;
    if (!searching)
        diag_warn(d->diag, "the condition of point %u: %s", point->number, fault.error);
    return true;
}

/*
 * After an instruction that was watched, or before one with a breakpoint: keep the hits that count.
 */
static void judge(struct debugger *d, enum machine_stop stop, bool searching)
{
    struct basic_observer basic = basic_observer(d, searching);
    size_t kept = 0;

    if (stop == MACHINE_AT_BREAKPOINT || is_passing(d, &d->machine->cpu))
        basic_observer_look(&basic);
    for (size_t i = 0; stop == MACHINE_AT_BREAKPOINT && i < d->count; i++)
        if (breaks_here(d, &d->points[i]))
            note_hit(d, (struct hit){.point = i, .where = d->machine->cpu.pc});
    for (size_t i = 0; i < hit_count(&d->hits); i++) {
        const struct point *point = &d->points[first_hit(&d->hits)[i].point];

        if ((searching && point->logs) || !holds(d, point, searching))
            continue;
        first_hit(&d->hits)[kept++] = first_hit(&d->hits)[i];
        if (point->variable)
            basic_watch_keep_news(point->variable, &d->sources);
    }
    bytes_truncate(&d->hits, kept * sizeof(struct hit));
    if (stop == MACHINE_AT_BREAKPOINT && catcher_has_caught(&d->catcher, &d->sources))
        note_hit(d, (struct hit){.point = CAUGHT, .where = d->machine->cpu.pc});
    if (stop == MACHINE_AT_BREAKPOINT)
        debugger_pass(d);
}

static void reply_with_pc(struct debugger *d, uint16_t pc, struct bytes *text)
{
    struct place place =
        pc == d->machine->cpu.pc ? sources_locate(&d->sources) : code_line_at(&d->sources, pc);

    disassembly_pc(&d->names, pc, text);
    if (place.source) {
        place_quote(&d->sources, place, text);
        bytes_push(text, '\n');
    }
    trace_flush(&d->trace); /* the two may be going to one place */
    d->sink->reply(d->sink->context, bytes_text(text));
    bytes_free(text);
}

void debugger_show_pc(struct debugger *d, uint16_t pc)
{
    reply_with_pc(d, pc, &(struct bytes){0});
}

static bool is_first_of_its_point(const struct hit *hits, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (hits[i].point == hits[index].point)
            return false;
    return true;
}

/* Returns whether any of them is to stop the machine. */
static bool take_hits(struct debugger *d, const struct bytes *hits, struct bytes *text)
{
    bool stops = false;

    for (size_t i = 0; i < hit_count(hits); i++) {
        const struct hit *hit = first_hit(hits) + i;

        if (hit->point == CAUGHT) { /* which comes last */
            catcher_describe(hit, &d->sources, text);
            d->last_hit = stops ? d->last_hit : *hit;
            return d->was_hit = true;
        }

        struct point *point = &d->points[hit->point];
        point->hits++;
        if (is_first_of_its_point(first_hit(hits), i))
            bytes_append(&d->due_commands, point->commands.data, point->commands.size);
        d->due_remote |= point->remote;
        if (point->logs)
            continue;
        if (point->number != 0)
            hit_describe(hit, point, &d->sources, text);
        if (!stops || point->number == 0)
            d->last_hit = *hit;
        stops = d->was_hit = true;
    }
    return stops;
}

void debugger_report(struct debugger *d, const struct bytes *hits)
{
    struct bytes text = {0};

    take_hits(d, hits, &text);
    reply_with_pc(d, d->machine->cpu.pc, &text);
}

/* Running */

static enum machine_stop run_one(struct debugger *d, bool observed)
{
    const struct z80 *cpu = &d->machine->cpu;

    if (d->breakpoints && d->breakpoints[cpu->pc] && !z80_interrupt_due(cpu) && !cpu->halted &&
        !is_passing(d, cpu))
        return MACHINE_AT_BREAKPOINT;
    if (observed && d->trace.path && z80_is_working(cpu))
        trace_instruction(&d->trace, &d->names);

    enum machine_stop stop = machine_step(d->machine);
    d->arrived = observed && d->arrival && d->arrival(d->machine, d->arrival_context);
    return stop;
}

/* Until there are hits, or the arrival. */
static void run_to_hits(struct debugger *d, uint64_t until, bool searching)
{
    struct machine *m = d->machine;
    struct observer observer = {
        .machine = m,
        .profile = d->profile.on && !searching ? &d->profile : NULL,
        .points = d->points,
        .count = d->muted ? 0 : d->count,
        .hits = &d->hits,
    };
    struct basic_observer basic = basic_observer(d, searching);
    bool observed = !searching && (d->trace.path || d->arrival);

    bytes_truncate(&d->hits, 0);
    catcher_resume(&d->catcher);
    observer_start(&observer);
    basic_observer_resume(&basic);
    if (is_passing(d, &m->cpu)) /* a step may have ended at one of BASIC's moments */
        judge(d, MACHINE_ON_TIME, searching);
    while (d->hits.size == 0 && m->cpu.t < until && (searching || !d->arrived)) {
        enum machine_stop stop = observed || is_passing(d, &m->cpu)
                                     ? run_one(d, observed)
                                     : machine_run(m, MIN(until, d->history.due));

        if (stop != MACHINE_ON_TIME)
            judge(d, stop, searching);
        if (m->cpu.t >= d->history.due) {
            history_reach(&d->history);
            observer_start(&observer); /* the host may have changed something there */
        }
    }
    observer_stop(&observer);
    basic_observer_leave(&basic);
    catcher_leave(&d->catcher);
}

static bool is_failure(const struct debugger *d)
{
    return d->catcher.fails && first_hit(&d->hits)[hit_count(&d->hits) - 1].point == CAUGHT;
}

static enum debugger_stop fail_with(struct debugger *d, struct bytes *text)
{
    bytes_truncate(text, text->size - 1);
    diag_fail(d->diag, "%s", bytes_text(text));
    bytes_free(text);
    debugger_show_pc(d, d->machine->cpu.pc);
    return DEBUGGER_FAILED;
}

enum debugger_stop debugger_run(struct debugger *d, uint64_t until)
{
    struct machine *m = d->machine;
    struct bytes text = {0};

    history_before_run(&d->history);
    far_end_settle(&d->far_end);

    bool replayed = m->replaying;
    run_to_hits(d, until, false);
    history_after_run(&d->history);
    if (replayed && !m->replaying)
        diag_warn(d->diag,
                  "History ends here: from now on, the machine is running for the first time.");
    if (d->hits.size == 0)
        return DEBUGGER_ON_TIME;
    if (!take_hits(d, &d->hits, &text))
        return DEBUGGER_LOGGING;
    if (is_failure(d))
        return fail_with(d, &text);
    if (text.size > 0) /* else the points are GDB's */
        reply_with_pc(d, m->cpu.pc, &text);
    return DEBUGGER_STOPPED;
}

void debugger_find_last(struct debugger *d, uint64_t until, uint64_t now, struct bytes *hits,
                        uint64_t *t)
{
    struct basic_observer basic = basic_observer(d, true);

    d->passing = false;
    for (uint64_t end = until; d->machine->cpu.t < end;
         end = basic_observer_horizon(&basic, until, now)) {
        run_to_hits(d, end, true);
        if (d->hits.size > 0 && (d->machine->cpu.t != now || first_hit(&d->hits)->access)) {
            bytes_truncate(hits, 0);
            bytes_append(hits, d->hits.data, d->hits.size);
            *t = d->machine->cpu.t;
        }
    }
}
