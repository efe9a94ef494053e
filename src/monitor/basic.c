#include "monitor/basic.h"

#include <stdlib.h>

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "monitor/basic_socket.h"
#include "monitor/guest.h"
#include "monitor/load.h"
#include "monitor/nassys.h"

enum {
    STRING_SPACE = 0x105A, /* points to its bottom, which is the top of the stack */
    LINE_NUMBER = 0x105C,
    DIRECT_MODE = 0xFFFF,
    LEAST_STACK = 64,
};

/* It starts with a jump to the warm start. */
static bool has_workspace(const struct machine *m)
{
    return memory_peek(m, EXPANSION_BASE) == OPCODE_JP &&
           memory_peek_word(m, EXPANSION_BASE + 1) >= BASIC_BASE;
}

/* It runs on a stack of its own. */
static bool is_waiting(const struct machine *m)
{
    return has_workspace(m) && m->cpu.sp > EXPANSION_BASE &&
           memory_peek_word(m, LINE_NUMBER) == DIRECT_MODE;
}

bool basic_enter(struct session *s, const char *path)
{
    struct machine *m = s->machine;

    if (!guest_await_prompt(s) ||
        !(basic_socket_fill(m, &s->diag) || diag_prefix(&s->diag, "%s", path)))
        return false;
    if (!is_waiting(m) && m->cpu.sp <= EXPANSION_BASE && session_is_waiting(s) &&
        !(guest_command(s, nassys_is_fitted(m) ? "\033J\n" : "EE000\n") && guest_command(s, "\n")))
        return false;
    return is_waiting(m) ||
           diag_fail(&s->diag, "%s: BASIC is not waiting for a command, and could not be started",
                     path);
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

bool basic_load(struct session *s, const char *path, const struct program *program, bool is_listing)
{
    struct program *settled = allocate(sizeof *settled);

    *settled = *program;
    if (!is_listing)
        basic_program_settle(settled);

    bool ok = basic_enter(s, path) && has_room(s->machine, path, settled, &s->diag) &&
              (!is_listing || guest_command(s, "NEW\n"));
    if (ok)
        load_store(s, settled);
    free(settled);
    return ok;
}

bool basic_text_in_memory(const struct machine *m, struct bytes *text)
{
    uint16_t end = memory_peek_word(m, BASIC_PROGRAM_END);
    struct basic_line line;
    size_t next = 0;

    for (uint16_t at = BASIC_TEXT; at < end; at++)
        bytes_push(text, memory_peek(m, at));
    return basic_next_line(text, &next, &line) &&
           (has_workspace(m) || memory_peek_word(m, BASIC_TEXT) == BASIC_TEXT + next);
}
