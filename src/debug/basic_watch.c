#include "debug/basic_watch.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "debug/basic_lines.h"
#include "guest/basic_memory.h"
#include "guest/basic_run.h"
#include "guest/nassys.h"

#define PREFIX BASIC_FILE ":"

bool is_basic_word(const char *word)
{
    return strncasecmp(word, PREFIX, strlen(PREFIX)) == 0;
}

struct basic_watch *basic_watch_new(const struct sources *s, const char *word, struct diag *diag)
{
    struct basic_watch *w = allocate(sizeof *w);

    w->left_at = UINT64_MAX;
    if (basic_reference_parse(s, word + strlen(PREFIX), &w->reference, diag))
        return w;
    free(w);
    return NULL;
}

void basic_watch_free(struct basic_watch *w)
{
    if (!w)
        return;
    bytes_free(&w->is.values);
    bytes_free(&w->was.values);
    bytes_free(&w->news);
    free(w);
}

bool basic_watch_equals(const struct basic_watch *a, const struct basic_watch *b)
{
    if (!a || !b)
        return a == b;

    const struct basic_reference *x = &a->reference;
    const struct basic_reference *y = &b->reference;
    return strcmp(x->name.letters, y->name.letters) == 0 &&
           x->name.is_string == y->name.is_string && x->name.is_array == y->name.is_array &&
           x->rank == y->rank && memcmp(x->subscript, y->subscript, sizeof x->subscript) == 0;
}

/* Damage leaves the last value as it was. */
static void take_sample(struct basic_watch *w, const struct machine *m, struct diag *cause)
{
    struct basic_sample spare = w->was;

    w->is_damaged = !basic_sample_take(m, &w->reference, &spare, cause);
    w->was = w->is_damaged ? spare : w->is;
    w->is = w->is_damaged ? w->is : spare;
}

/* In mid-statement BASIC may be moving its variables, but not while it is in the monitor. */
void basic_watch_resume(struct basic_watch *w, const struct sources *s)
{
    const struct machine *m = s->names->machine;

    if (w->left_at == m->cpu.t)
        return;

    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);
    bool is_started = build && basic_is_started(m);

    bytes_truncate(&w->is.values, 0);
    w->is_damaged = false;
    w->is_known = !is_started || m->cpu.pc < BASIC_BASE || machine_is_waiting(m) ||
                  basic_moment(build, &m->cpu) != BASIC_IS_BUSY;
    w->line = is_started ? basic_current_line(build, m) : BASIC_DIRECT;
    w->looked_at = UINT64_MAX;
    if (is_started && w->is_known)
        take_sample(w, m, &(struct diag){0});
}

void basic_watch_leave(struct basic_watch *w, const struct sources *s)
{
    w->left_at = s->names->machine->cpu.t;
}

bool basic_watch_look(struct basic_watch *w, const struct sources *s)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = basic_build_fitted(&s->basic_builds, m);
    enum basic_moment moment = basic_moment(build, &m->cpu);
    bool was_known = w->is_known;
    bool was_damaged = w->is_damaged;
    struct diag cause;

    w->setter = w->line;
    w->line = moment == BASIC_SAYS_OK ? BASIC_DIRECT : basic_current_line(build, m);
    if (moment == BASIC_STARTS_LINE && was_known) /* nothing has run since the last look */
        return false;
    w->looked_at = m->cpu.t;
    w->is_known = true;
    take_sample(w, m, &cause);
    return was_known && (w->is_damaged ? !was_damaged : basic_samples_differ(&w->was, &w->is));
}

void basic_watch_keep_news(struct basic_watch *w, const struct sources *s)
{
    bytes_truncate(&w->news, 0);
    if (w->is_damaged)
        bytes_printf(&w->news, "BASIC's variables have been damaged");
    else
        basic_change_write(s, &w->reference, &w->was, &w->is, &w->news);
    bytes_printf(&w->news, ", by ");
    basic_line_name(w->setter, &w->news);
}
