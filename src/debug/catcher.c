#include "debug/catcher.h"

#include "board/memory.h"
#include "debug/code_lines.h"

#define UNKNOWN_ORIGIN UINT32_MAX

static void follow_map(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct catcher *c = context;

    (void)value;
    if (access == ACCESS_OUTSIDE && where != OUTSIDE_MACHINE)
        return;
    if (access == ACCESS_OUTSIDE)
        c->flags = (struct blank_flags){0};
    if (c->breakpoints)
        blank_flag(&c->flags, c->machine, c->breakpoints);
}

void catcher_switch(struct catcher *c, struct machine *m, bool on)
{
    c->left_at = c->on ? c->left_at : UINT64_MAX;
    c->on = on;
    c->machine = m;
    machine_keep_probe(m, &c->probe, on,
                       (struct probe){.accesses = ACCESS_MAP | ACCESS_OUTSIDE,
                                      .marks_writes = true,
                                      .notify = follow_map,
                                      .context = c});
}

void catcher_arm(struct catcher *c, uint8_t *breakpoints)
{
    c->breakpoints = breakpoints;
    c->flags = (struct blank_flags){0};
}

/* In the past, more bytes are blank than were flagged. */
void catcher_resume(struct catcher *c)
{
    if (!c->breakpoints)
        return;

    struct z80 *cpu = &c->machine->cpu;
    if (cpu->t != c->left_at)
        c->flags = (struct blank_flags){0};
    if (cpu->t != c->left_at || cpu->pc != c->left_pc)
        cpu->run.instruction = UNKNOWN_ORIGIN;
    blank_flag(&c->flags, c->machine, c->breakpoints);
}

void catcher_leave(struct catcher *c)
{
    if (!c->breakpoints)
        return;
    c->left_at = c->machine->cpu.t;
    c->left_pc = c->machine->cpu.pc;
}

/* A replay may start among blank bytes. It has not jumped there unless WZ says so. */
static bool was_among_blanks(const struct machine *m)
{
    uint16_t before = (uint16_t)(m->cpu.pc - 1);
    bool ran_on = m->cpu.run.instruction == UNKNOWN_ORIGIN ? m->replaying && m->cpu.wz != m->cpu.pc
                                                           : m->cpu.run.instruction == before;

    return ran_on && is_blank(m, before);
}

/* If so, append a line, unless `text` is NULL. */
static bool is_at_error(const struct sources *sources, struct bytes *text)
{
    struct bytes words = {0};
    bool found = sources_ending(sources, false, &words) == ENDS_IN_ERROR;

    if (found && text)
        bytes_printf(text, "Caught %s\n", bytes_text(&words));
    bytes_free(&words);
    return found;
}

bool catcher_has_caught(struct catcher *c, const struct sources *sources)
{
    if (!c->breakpoints)
        return false;
    if (is_at_error(sources, NULL))
        return true;

    const struct machine *m = c->machine;
    if (!may_be_blank(m, m->cpu.pc))
        c->breakpoints[m->cpu.pc] &= (uint8_t)~MAYBE_BLANK;
    return is_blank(m, m->cpu.pc) && !was_among_blanks(m);
}

void catcher_describe(const struct hit *hit, struct sources *sources, struct bytes *text)
{
    const struct machine *m = sources->names->machine;
    bool is_known = hit->culprit != UNKNOWN_ORIGIN;
    struct place place = code_line_at(sources, (uint16_t)hit->culprit);

    if (is_at_error(sources, text))
        return;
    bytes_printf(text, "Caught at %04X, %s", hit->where,
                 m->map.read[memory_page(hit->where)] == m->floating
                     ? "where there is no memory"
                     : "which nothing has loaded or written");
    if (is_known) {
        bytes_printf(text, "; reached from ");
        culprit_describe(hit->culprit, sources->names, text);
    }
    if (is_known && place.source) {
        bytes_printf(text, ", at ");
        place_name(sources, place, text);
    }
    bytes_push(text, '\n');
}
