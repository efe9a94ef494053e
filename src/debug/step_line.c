#include "debug/step_line.h"

#include "board/memory.h"
#include "debug/passage.h"
#include "debug/step.h"

struct stride stride_here(const struct sources *s, bool over_calls)
{
    struct place from = sources_locate(s);
    bool measures = over_calls && from.source;

    return (struct stride){s, from, from.source, measures ? from.source->level(s) : 0};
}

struct place stride_line(const struct stride *stride)
{
    struct place place = sources_line_starting(stride->sources);

    if (place.source && stride->level > 0 && stride->source->level(stride->sources) < stride->level)
        return (struct place){0};
    return place;
}

#define IDLE_SECONDS 1.0 /* with no other line started, before the guest can count as idle */
#define POLL_SECONDS 0.1

/* A walk to a line ends early if no line is going to come. */
struct lookout {
    const struct debugger *debugger;
    struct place last; /* the last line to start, and when it first did */
    uint64_t since;
};

static struct lookout lookout_start(const struct debugger *d)
{
    return (struct lookout){d, sources_locate(&d->sources), d->machine->cpu.t};
}

/* BASIC waits for a key at an INPUT, or by a line that polls and goes back to itself. */
static bool is_idle(struct lookout *lookout)
{
    const struct machine *m = lookout->debugger->machine;
    const struct typist *typist = &m->board.typist;
    struct place place = sources_line_starting(&lookout->debugger->sources);

    if (place.source && !place_equals(place, lookout->last)) {
        lookout->last = place;
        lookout->since = m->cpu.t;
    }
    return m->cpu.t - lookout->since >= machine_ticks(m, IDLE_SECONDS) &&
           m->cpu.t - typist->scan_at < machine_ticks(m, POLL_SECONDS) &&
           typist_backlog(typist, m->cpu.t) == 0 &&
           !deck_moving(&m->board.serial.deck, machine_drive_led(m));
}

/* An error is left to the catcher, if that is on. */
static bool sees_ending(struct lookout *lookout)
{
    const struct debugger *d = lookout->debugger;
    struct bytes text = {0};
    enum ending ending = sources_ending(&d->sources, is_idle(lookout), &text);

    if (ending == NOT_ENDING)
        return false;

    bool stops = ending == ENDS || !d->catcher.on;
    bytes_printf(&text, ".\n");
    if (stops)
        d->sink->reply(d->sink->context, bytes_text(&text));
    bytes_free(&text);
    return stops;
}

struct walk {
    struct lookout lookout;
    struct stride stride;
    uint32_t left;
    bool over_calls;
    struct passage passage; /* over a call with text after it, while that `is_call` */
};

/* A routine that reads such text may take its return address off the stack, and so seem not to have
 * been called. */
static void set_out(struct walk *walk, const struct sources *s)
{
    const struct span *after;

    walk->stride = stride_here(s, walk->over_calls);
    walk->passage = passage_begin(s->names);
    after = lines_at(&s->names->lines, walk->passage.to);
    walk->passage.is_call &= walk->over_calls && after && after->is_data;
}

static bool has_walked(const struct machine *m, void *context)
{
    struct walk *walk = context;

    if (walk->passage.is_call && !passage_is_over(m, &walk->passage))
        return false;
    walk->passage.is_call = false;

    struct place place = stride_line(&walk->stride);
    if (!place.source || place_equals(place, walk->stride.from))
        return sees_ending(&walk->lookout);
    set_out(walk, walk->stride.sources);
    return --walk->left == 0;
}

bool step_lines(struct runner *r, uint32_t count, bool over_calls)
{
    const struct sources *s = &r->debugger->sources;
    struct walk walk = {lookout_start(r->debugger), .left = count, .over_calls = over_calls};

    set_out(&walk, s);
    return sources_exist(s, r->diag) &&
           step_until(r, RUN_PATIENCE_SECONDS, has_walked, &walk, "no other line was reached");
}

struct goal {
    struct lookout lookout;
    const struct sources *sources;
    struct place place;
    uint16_t address;
    struct way_out way;
    bool ends_with_routine;
};

static bool has_reached(const struct machine *m, void *context)
{
    struct goal *goal = context;
    const struct z80 *cpu = &m->cpu;

    if (goal->ends_with_routine && way_out_is_over(m, &goal->way))
        return true;
    if (goal->place.source)
        return place_equals(sources_line_starting(goal->sources), goal->place) ||
               sees_ending(&goal->lookout);
    return cpu->pc == goal->address && !cpu->halted;
}

/* Whoever has stopped in a ROM, as it waits for a key, has no interest in its routines' ends. */
bool step_to(struct runner *r, struct place place, uint16_t address)
{
    const struct machine *m = r->machine;
    struct goal goal = {lookout_start(r->debugger), &r->debugger->sources, place, address,
                        .way = way_out_begin(m)};

    goal.ends_with_routine = !(place.source && place.source->interpreted_file) &&
                             memory_is_ram(m, m->cpu.pc) && goal.way.is_called;
    return step_until(r, RUN_PATIENCE_SECONDS, has_reached, &goal, "it was not reached");
}
