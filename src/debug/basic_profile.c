#include "debug/basic_profile.h"

#include <stdlib.h>

#include "board/memory.h"
#include "debug/basic_lines.h"
#include "formats/program/basic_program.h"
#include "guest/basic_memory.h"
#include "guest/basic_run.h"
#include "guest/nassys.h"

enum {
    TOKEN_DATA = 0x83,
    TOKEN_REM = 0x8E,
};

void basic_profile_free(struct basic_profile *p)
{
    free(p->cost);
    *p = (struct basic_profile){0};
}

static struct cost *current(struct basic_profile *p)
{
    p->cost = p->cost ? p->cost : allocate(BASIC_STARTING * sizeof *p->cost);
    return &p->cost[p->line];
}

static void charge(struct basic_profile *p, const struct machine *m)
{
    uint64_t from = m->replaying ? MAX(p->since, p->counted_to) : p->since;

    if (m->cpu.t > from) {
        if (p->line < BASIC_STARTING)
            current(p)->t_states += m->cpu.t - from;
        p->counted_to = m->cpu.t;
    }
    p->since = m->cpu.t;
}

void basic_profile_resume(struct basic_profile *p, const struct sources *s)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);

    if (p->since == m->cpu.t && p->since != 0)
        return;
    p->since = m->cpu.t;
    p->line = basic_is_in_charge(build, m) ? basic_current_line(build, m) : BASIC_DIRECT;
}

/* MONITOR and a reset leave BASIC with no Ok. */
void basic_profile_leave(struct basic_profile *p, const struct sources *s)
{
    const struct machine *m = s->names->machine;

    charge(p, m);
    if (memory_has_rom(m, m->cpu.pc) && m->cpu.sp <= EXPANSION_BASE)
        p->line = BASIC_DIRECT;
}

void basic_profile_count(struct basic_profile *p, const struct sources *s)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);
    enum basic_moment moment = basic_moment(build, &m->cpu);
    bool is_new = m->cpu.t != p->started_at && (!m->replaying || m->cpu.t >= p->counted_to);

    charge(p, m);
    p->line = moment == BASIC_SAYS_OK ? BASIC_DIRECT : basic_current_line(build, m);
    if (moment == BASIC_STARTS_LINE && is_new && p->line < BASIC_STARTING) {
        current(p)->times++;
        p->started_at = m->cpu.t;
    }
}

/* A remark, or DATA with no statement after it. */
static bool does_nothing(const struct machine *m, struct basic_cursor line)
{
    uint16_t at = line.address + BASIC_LINE_HEADER;

    while (at < line.next && memory_peek(m, at) == ' ')
        at++;

    uint8_t token = memory_peek(m, at);
    for (bool quoted = false; token == TOKEN_DATA && at < line.next; at++) {
        quoted ^= memory_peek(m, at) == '"';
        if (!quoted && memory_peek(m, at) == ':')
            return false;
    }
    return token == TOKEN_DATA || token == TOKEN_REM;
}

/* A line that does nothing is not missing from the coverage if it has never run. */
void basic_profile_add_lines(const struct basic_profile *p, const struct sources *s,
                             struct line_costs *list)
{
    const struct machine *m = s->names->machine;
    struct basic_cursor line = {0};

    while (basic_lines.file_name(s, 0) && basic_cursor_advance(m, &line)) {
        struct cost cost =
            p->cost && line.number < BASIC_STARTING ? p->cost[line.number] : (struct cost){0};

        if (cost.times > 0 || !does_nothing(m, line))
            line_costs_add(list, (struct line_cost){BASIC_FILE, line.number, cost});
    }
}
