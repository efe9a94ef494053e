/* renumber */
#include "base/number.h"
#include "board/memory.h"
#include "commands/command.h"
#include "debug/basic_lines.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_renumber.h"
#include "guest/basic_memory.h"
#include "session/basic.h"
#include "session/operator.h"

enum {
    USUAL_STEP = 10,
    STRING_SPACE = 0x105A, /* points to its bottom, which is the top of the stack */
    CONT_ADDRESS = 0x10D4, /* or 0, if CONT cannot go on */
    LEAST_STACK = 128,     /* with which BASIC still obeys a command */
};

static bool arg_line_number(const struct args *args, size_t index, uint32_t *number,
                            struct diag *diag)
{
    return index >= args->count ||
           (parse_decimal(args->word[index].text, number) && *number <= BASIC_LAST_LINE) ||
           diag_fail(diag, "expected a decimal number up to %d, found \"%.40s\"", BASIC_LAST_LINE,
                     args->word[index].text);
}

/* At the start of a run's first line, the workspace does not yet say so. */
static bool is_running(struct session *s)
{
    return basic_is_running(s->machine) ||
           sources_line_starting(&s->debugger.sources).source == &basic_lines;
}

/* It may not yet have dealt with the last line that was typed. */
static bool await_basic(struct session *s)
{
    const struct machine *m = s->machine;

    if (!is_running(s) && basic_is_waiting(m) && !machine_is_waiting(m) &&
        !operator_await_prompt(&s->runner))
        return false;
    if (is_running(s))
        return diag_fail(&s->diag, "the BASIC program is running; Esc twice breaks it");
    if (!basic_has_workspace(m))
        return diag_fail(&s->diag, "there is no BASIC program in memory");
    return (basic_is_waiting(m) && machine_is_waiting(m)) ||
           diag_fail(&s->diag,
                     "BASIC is not waiting for a command; from NAS-SYS, Z goes back to it");
}

static size_t room_for_program(const struct machine *m)
{
    size_t top = memory_peek_word(m, STRING_SPACE);

    return top - MIN(top, BASIC_TEXT + LEAST_STACK);
}

static bool is_in_program(const struct machine *m, uint16_t address)
{
    return address >= BASIC_TEXT && address < memory_peek_word(m, BASIC_PROGRAM_END);
}

/* Whether anything may point into the program: a variable, CONT, a GOSUB or a LIST that waits. */
static bool has_pointers(const struct machine *m)
{
    bool found = memory_peek_word(m, BASIC_ARRAYS_END) != memory_peek_word(m, BASIC_PROGRAM_END) ||
                 memory_peek_word(m, CONT_ADDRESS) != 0 || is_in_program(m, m->cpu.ix) ||
                 is_in_program(m, m->cpu.iy);

    for (uint32_t at = m->cpu.sp; !found && at + 1 < memory_peek_word(m, STRING_SPACE); at += 2)
        found = is_in_program(m, memory_peek_word(m, (uint16_t)at));
    return found;
}

/* A watched variable is not to stop it half way. */
static bool clear_run(struct session *s)
{
    bool was_muted = s->debugger.muted;

    debugger_mute(&s->debugger, true);

    bool ok = operator_command(&s->runner, "\033CLEAR\n");
    debugger_mute(&s->debugger, was_muted);
    return ok;
}

static void move_breakpoints(struct debugger *d, const struct bytes *old,
                             struct numbering numbering)
{
    for (struct point *point = d->points; point < d->points + d->count; point++) {
        if (point->place.source == &basic_lines) {
            point->place.line = basic_new_number(old, numbering, point->place.line);
            basic_lines.settle(&d->sources, &point->place, &point->start);
        }
    }
}

/* Not by session_store, which would take the new text for one that is safe in a file. */
static void store(struct machine *m, const struct bytes *text)
{
    uint16_t end = (uint16_t)(BASIC_TEXT + text->size);

    for (size_t i = 0; i < text->size; i++)
        memory_poke(m, (uint16_t)(BASIC_TEXT + i), text->data[i]);
    memory_poke_word(m, BASIC_PROGRAM_END, end);
    memory_poke_word(m, BASIC_VARIABLES_END, end);
    memory_poke_word(m, BASIC_ARRAYS_END, end);
}

static bool renumber_run(struct session *s, const struct args *args)
{
    struct machine *m = s->machine;
    struct numbering numbering = {USUAL_STEP, USUAL_STEP};
    struct bytes old = {0};
    struct bytes new = {0};

    bool ok = arg_line_number(args, 0, &numbering.first, &s->diag) &&
              arg_line_number(args, 1, &numbering.step, &s->diag) && await_basic(s) &&
              (basic_text_in_memory(m, &old) ||
               diag_fail(&s->diag, "there is no BASIC program in memory")) &&
              basic_renumber(&old, numbering, room_for_program(m), &new, &s->diag) &&
              (!has_pointers(m) || clear_run(s));
    if (ok) {
        store(m, &new);
        move_breakpoints(&s->debugger, &old, numbering);
    }
    bytes_free(&old);
    bytes_free(&new);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "renumber",
        .release = 3,
        .usage = "[FIRST [STEP]]",
        .summary = "Renumber the BASIC program, and every reference in it.",
        .details = "FIRST and STEP are decimal, and 10 if left out. Variables are cleared.",
        .max_args = 2,
        .remote = true,
        .run = renumber_run,
    },
};

const struct family renumber_commands = {"BASIC", commands, COUNT(commands)};
