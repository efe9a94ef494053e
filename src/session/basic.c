#include "session/basic.h"

#include <stdlib.h>

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "guest/basic_memory.h"
#include "guest/basic_socket.h"
#include "guest/nassys.h"
#include "session/operator.h"
#include "session/scratch.h"

enum {
    STRING_SPACE = 0x105A, /* points to its bottom, which is the top of the stack */
    LEAST_STACK = 64,
    RUN_SECONDS = 2, /* for it to be typed */
};

bool basic_is_running(const struct machine *m)
{
    struct bytes text = {0};
    struct basic_line line;
    bool is_on_line = false;

    if (basic_has_workspace(m) && m->cpu.sp > EXPANSION_BASE && basic_text_in_memory(m, &text))
        for (size_t at = 0; !is_on_line && basic_next_line(&text, &at, &line);)
            is_on_line = line.number == memory_peek_word(m, BASIC_LINE_NUMBER);
    bytes_free(&text);
    return is_on_line;
}

/* No key is sure to stop a program, so this takes the workspace's jump to the warm start. */
static void break_in(struct machine *m)
{
    typist_cancel(&m->board.typist);
    m->cpu.pc = EXPANSION_BASE;
    m->cpu.halted = false;
}

bool basic_enter(struct runner *r, const char *path)
{
    struct machine *m = r->machine;

    if (basic_is_running(m))
        break_in(m);
    if (!operator_await_prompt(r) ||
        !(basic_socket_fill(m, r->diag) || diag_prefix(r->diag, "%s", path)))
        return false;
    if (!basic_is_waiting(m) && m->cpu.sp <= EXPANSION_BASE && machine_is_waiting(r->machine) &&
        !(operator_command(r, nassys_is_fitted(m) ? "\033J\n" : "EE000\n") &&
          operator_command(r, "\n")))
        return false;
    return basic_is_waiting(m) ||
           diag_fail(r->diag, "%s: BASIC is not waiting for a command, and could not be started",
                     path);
}

static bool has_taken_run(const struct machine *m, void *builds)
{
    return basic_moment(basic_build_fitted(builds, m), &m->cpu) == BASIC_ENDS_STATEMENT;
}

bool basic_start_held(struct runner *r)
{
    struct basic_builds *builds = &r->debugger->sources.basic_builds;

    if (!basic_build_fitted(builds, r->machine))
        return operator_type(r, "RUN\n");
    operator_queue(r->machine, "RUN\n");

    enum run_end end = runner_step(r, RUN_SECONDS, has_taken_run, builds);
    return end != RUN_INTERRUPTED || runner_cut_short(r, end);
}

static bool has_room(const struct machine *m, const char *path, const struct program *program,
                     struct diag *diag)
{
    uint32_t top = memory_peek_word(m, STRING_SPACE);
    uint32_t end =
        (uint32_t)(program->data[BASIC_PROGRAM_END] | program->data[BASIC_PROGRAM_END + 1] << 8);

    if (top <= BASIC_TEXT + LEAST_STACK || end + LEAST_STACK <= top)
        return true;
    return diag_fail(diag, "%s: the program takes %u bytes, and BASIC has room for %u", path,
                     end - BASIC_TEXT, top - LEAST_STACK - BASIC_TEXT);
}

bool basic_would_load(const struct drives *drives, const char *path, const struct program *program,
                      struct diag *diag)
{
    struct scratch *trial = scratch_create(drives);
    bool ok = (basic_enter(&trial->runner, path) &&
               has_room(trial->machine, path, program, &trial->diag)) ||
              diag_fail(diag, "%s", trial->diag.error);

    scratch_destroy(trial);
    return ok;
}

bool basic_load(struct session *s, const char *path, const struct program *program, bool is_listing)
{
    struct program *settled = allocate(sizeof *settled);

    *settled = *program;
    if (!is_listing)
        basic_program_settle(settled);

    bool ok = basic_enter(&s->runner, path) && has_room(s->machine, path, settled, &s->diag) &&
              (!is_listing || operator_command(&s->runner, "NEW\n"));
    if (ok)
        session_store(s, settled);
    free(settled);
    return ok;
}
