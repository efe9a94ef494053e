#include "host/reload.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "debug/follow.h"
#include "formats/lines/readers.h"
#include "formats/lines/source_files.h"
#include "host/pace.h"
#include "session/basic.h"
#include "session/operator.h"
#include "session/snapshot.h"
#include "session/state.h"

enum {
    DISK_REST = 1000 * MILLISECOND, /* after a write, by when a file is taken to be whole */
    DISK_PATIENCE_SECONDS = 10,
};

/* The files as they are now, which have yet to touch the session. */
struct edition {
    struct given_files given;
    struct launch launch;
};

/* Which files to watch */

static void watch_beside(struct reload *r, const char *program)
{
    const struct names *names = &r->session->debugger.names;

    for (const char *const *extension = debug_file_extensions; *extension; extension++) {
        char *path = path_with_extension(program, *extension);
        bool is_used = false;

        for (size_t i = 0; i < names->file_count; i++)
            is_used = is_used || strcmp(names->files[i].path, path) == 0;
        watch_add(&r->watch, path, is_used);
        free(path);
    }
}

/* What the guest writes to would start it again without end. */
static void watch_inputs(struct reload *r)
{
    const struct in_use *in_use = &r->session->in_use;

    for (const char *path = NULL; (path = bytes_next_string(&r->inputs, path));) {
        if (in_use_as(in_use, path, USE_IMAGE) || in_use_as(in_use, path, USE_RECORDING))
            continue;
        watch_add(&r->watch, path, !is_source_name(path));
        if (!is_source_name(path))
            watch_beside(r, path);
    }
}

static void note_inputs(struct reload *r, const struct given_files *g)
{
    bytes_truncate(&r->inputs, 0);
    bytes_append(&r->inputs, g->inputs.data, g->inputs.size);
}

/* Reading */

/* A pipe has given all that it had. */
static bool can_read_again(const struct reload *r, struct diag *diag)
{
    struct stat status;

    for (const char *path = NULL; (path = bytes_next_string(&r->inputs, path));)
        if (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
            return diag_fail(diag, "%s: it is no plain file, so it cannot be read again", path);
    return true;
}

static bool read_edition(struct reload *r, struct edition *e, struct diag *diag)
{
    struct in_use listed_already = {0};

    if (!can_read_again(r, diag))
        return false;

    bool ok = given_open(&e->given, r->options, &listed_already, diag);
    in_use_free(&listed_already);
    if (ok)
        note_inputs(r, &e->given);
    if (ok && e->given.fault)
        return diag_fail(diag, "%s", e->given.fault);
    if (ok && e->given.cut_short && !r->was_cut_short)
        return diag_fail(diag, "%s", e->given.cut_short);
    if (ok && e->given.cut_short)
        diag_warn(diag, "%s", e->given.cut_short);
    return ok && launch_plan(&e->launch, &e->given, r->options, diag);
}

static bool would_fit(const struct given *file, const struct launch *l, struct machine *m,
                      struct diag *diag)
{
    struct debug_file names;
    struct diag quiet = {0};

    if (file->to == TO_DEBUGGER) {
        if (!debug_file_read(&names, file->media.path, &file->media.bytes, &quiet))
            return diag_fail(diag, "%s", quiet.error);
        debug_file_free(&names);
    }
    if (l->image && strcmp(l->basic_path, file->media.path) == 0 &&
        !basic_would_load(&(struct drives){.machine = m}, l->basic_path, l->image, diag))
        return false;
    return !file->program || load_check(m, file->media.path, file->program, diag);
}

static bool check_edition(const struct reload *r, const struct edition *e, struct diag *diag)
{
    struct machine *m = snapshot_read(&r->origin, diag);
    bool ok = m;

    for (size_t i = 0; ok && i < e->given.count; i++)
        ok = would_fit(&e->given.file[i], &e->launch, m, diag);
    if (m)
        machine_destroy(m);
    return ok;
}

/* Starting */

static bool return_to_origin(const struct reload *r, const struct given_files *g)
{
    struct session *s = r->session;

    if (!state_return(s, &r->origin))
        return false;
    if (!g->snapshot) {
        serial_load_tape(&s->machine->board.serial, (struct bytes){0});
        cassette_rename(&s->cassette, NULL);
    }
    if (r->has_resumed)
        session_reset(s, true);
    return !r->has_resumed || operator_await_prompt(&s->runner);
}

/* The machine was chosen for the first launch, and so were these. */
static void inherit(const struct reload *r, struct launch *l)
{
    if (r->first->boot.system && !launch_has_program(l)) {
        l->boot = r->first->boot;
        l->boot.path = copy_string(l->boot.path);
    }
    if (r->start.path && !l->start.known && !r->start.known &&
        l->start.plain_entry == r->start.plain_entry) {
        l->start.entry = r->start.entry;
        l->start.needs = r->start.needs;
    }
}

/* The way to the program's start is none of the user's: no point stops it, and none is counted. */
static bool start_edition(const struct reload *r, struct edition *e)
{
    struct session *s = r->session;
    struct debugger *d = &s->debugger;
    bool was_muted = d->muted;

    inherit(r, &e->launch);
    debugger_mute(d, true);

    bool ok = return_to_origin(r, &e->given) && given_send(&e->given, s, TO_DEBUGGER) &&
              launch_place(&e->launch, &e->given, r->options, s) && launch_load(&e->launch, s);
    debugger_follow_names(d);
    debugger_mute(d, was_muted);
    d->passing = false;
    if (d->history.on)
        d->history.break_cause = "the program was reloaded";
    if (d->profile.on)
        profile_start(&d->profile, d->machine);
    s->runner.paused = r->options->paused;
    return ok && launch_go(&e->launch, s);
}

static void tell_done(struct session *s, const struct given_files *g)
{
    struct bytes names = {0};

    for (const struct given *file = g->file; file < g->file + g->count; file++)
        if (file->to == TO_MEMORY || file->to == TO_DECK || file->to == TO_DEBUGGER)
            bytes_printf(&names, "%s%s", names.size ? ", " : " ", file->media.path);
    session_notice(s, "Reloaded%s.", bytes_text(&names));
    bytes_free(&names);
}

static bool reload_files(struct reload *r, bool is_asked)
{
    struct session *s = r->session;
    struct edition e = {0};

    s->reloads++;
    watch_mark(&r->watch);

    bool ok = read_edition(r, &e, &s->diag) && check_edition(r, &e, &s->diag);
    if (!is_asked && watch_is_outdated(&r->watch)) {
        ok = true; /* it was being written as it was read, and its turn will come again */
    } else if (ok) {
        if (!s->batch)
            tell_done(s, &e.given);
        ok = start_edition(r, &e);
    }
    watch_inputs(r);
    if (ok)
        watch_prune(&r->watch);
    launch_free(&e.launch);
    given_close(&e.given);
    return ok;
}

static bool reload_by_command(void *context)
{
    struct reload *r = context;

    if (r->inputs.size == 0)
        return diag_fail(&r->session->diag, "the command line has no program to read again");
    if (r->session->runner.obeying)
        return diag_fail(&r->session->diag, "a breakpoint's commands cannot reload");
    return reload_files(r, true);
}

static void hear(void *context, enum access access, uint16_t where, uint8_t value)
{
    (void)access;
    (void)value;
    ((struct reload *)context)->has_written |= where == OUTSIDE_WRITE;
}

static bool awaits_disk(const struct reload *r, int64_t now)
{
    return now - r->written_at < DISK_REST &&
           (now - r->watch.changed_at) / MILLISECOND / 1000 < DISK_PATIENCE_SECONDS;
}

void reload_init(struct reload *r, struct session *s, const struct options *o,
                 const struct launch *first)
{
    *r = (struct reload){.session = s, .options = o, .first = first};
    s->reload = reload_by_command;
    s->reload_context = r;
    watch_mark(&r->watch);
}

void reload_prepare(struct reload *r, const struct given_files *g, bool has_resumed)
{
    r->has_resumed = has_resumed;
    r->was_cut_short = g->cut_short;
    r->start = r->first->start;
    r->start.path = r->start.path ? copy_string(r->start.path) : NULL;
    note_inputs(r, g);
    if (r->inputs.size > 0)
        state_mark(r->session, &r->origin);
    if (!r->options->watch)
        return;
    watch_inputs(r);
    r->probe = (struct probe){.accesses = ACCESS_OUTSIDE, .notify = hear, .context = r};
    machine_attach(r->session->machine, &r->probe);
}

int64_t reload_update(struct reload *r, int64_t now)
{
    struct session *s = r->session;

    if (r->watch.due == 0) /* the first launch has found its listings by now */
        watch_inputs(r);
    if (r->has_written)
        r->written_at = now;
    r->has_written = false;
    if (!watch_has_settled(&r->watch, now) || awaits_disk(r, now))
        return r->watch.due;
    s->runner.interrupted = false;
    if (!reload_files(r, false) && !s->runner.quit)
        session_notice(s, "%s", s->diag.error);
    return r->watch.due;
}

void reload_free(struct reload *r)
{
    if (r->probe.accesses)
        machine_detach(r->session->machine, &r->probe);
    watch_free(&r->watch);
    start_free(&r->start);
    bytes_free(&r->origin);
    bytes_free(&r->inputs);
}
