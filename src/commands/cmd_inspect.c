/* print, assert, backtrace, profile */
#include <stdlib.h>

#include "commands/command.h"
#include "commands/profiled.h"
#include "debug/backtrace.h"

enum {
    USUAL_ROWS = 20
};

static bool print_run(struct session *s, const struct args *args)
{
    struct expression *e = arg_expression(&s->debugger, args, 0, args->count);
    struct bytes text = {0};
    int64_t value;
    bool ok = e && expression_value(e, s->machine, &value, &s->diag);

    if (ok) {
        value_append(&text, value);
        session_reply(s, "%s\n", bytes_text(&text));
    }
    bytes_free(&text);
    expression_free(e);
    return ok;
}

static bool assert_run(struct session *s, const struct args *args)
{
    struct expression *e = arg_expression(&s->debugger, args, 0, args->count);
    struct bytes values = {0};
    int64_t value;
    bool ok = e && expression_value(e, s->machine, &value, &s->diag);

    if (ok && value == 0) {
        expression_explain(e, s->machine, &values);
        ok = diag_fail(&s->diag, "assertion failed: %.200s%s", expression_text(e),
                       bytes_text(&values));
    }
    bytes_free(&values);
    expression_free(e);
    return ok;
}

static bool backtrace_run(struct session *s, const struct args *args)
{
    struct bytes text = {0};

    (void)args;
    backtrace_write(&s->debugger.names, &text);
    session_reply_with(s, &text);
    return true;
}

static const char *const profile_keywords[] = {"on", "off", "show", "lines", NULL};

static bool profile_run(struct session *s, const struct args *args)
{
    enum {
        ON,
        OFF,
        SHOW,
        LINES
    };
    struct profile *p = &s->debugger.profile;
    uint32_t count = USUAL_ROWS;
    struct line_costs list = {0};
    struct bytes text = {0};
    size_t action;

    if (!arg_choice(args->word[0], profile_keywords, &action, &s->diag))
        return false;
    if (args->count > 1 && !(action >= SHOW ? arg_count(args->word[1], &count, &s->diag)
                                            : command_misused("profile", &s->diag)))
        return false;
    if (action == ON) {
        profile_start(p, s->machine);
        basic_profile_free(&s->debugger.basic_profile);
    }
    p->on &= action != OFF;
    debugger_arm(&s->debugger);
    if (action < SHOW)
        return true;
    if (!(action == LINES ? profiled_lines(&s->debugger, &list) : is_profiled(&s->debugger)))
        return false;
    if (action == LINES)
        line_costs_rank(&list, count, profile_total(p), &text);
    else
        profile_write(p, &s->debugger.names, count, &text);
    session_reply_with(s, &text);
    line_costs_free(&list);
    return true;
}

static const struct command commands[] = {
    {
        .name = "print",
        .release = 2,
        .usage = "EXPRESSION",
        .summary = "Show an expression's value, in hex and in decimal.",
        .details = "The operators are C's. A register's name is the register, so the number A\n"
                   "is 0A or $A. #10 is decimal, T is the count of T-states, [X] is the byte\n"
                   "at X and {X} the word. The flags are F.S, F.Z, F.H, F.PV, F.N and F.C.",
        .min_args = 1,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = print_run,
    },
    {
        .name = "assert",
        .release = 2,
        .usage = "EXPRESSION",
        .summary = "Fail, and show the values, if an expression is 0.",
        .details = "\"help print\" describes expressions.",
        .min_args = 1,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = assert_run,
    },
    {
        .name = "backtrace",
        .release = 2,
        .alias = "bt",
        .usage = "",
        .summary = "Show the PC, and the return address of each call that is under way.",
        .remote = true,
        .run = backtrace_run,
    },
    {
        .name = "profile",
        .release = 2,
        .usage = "on|off|show [N]|lines [N]",
        .summary = "Count T-states; or show the N costliest routines or lines, or 20.",
        .details = "The columns are the routine's own T-states, their share, its calls, its\n"
                   "address and its name; or the line's T-states, their share, the times that\n"
                   "it has run, and its place. \"on\" starts again from nothing.",
        .min_args = 1,
        .max_args = 2,
        .keywords = profile_keywords,
        .remote = true,
        .run = profile_run,
    },
};

const struct family inspect_commands = {"Inspecting", commands, COUNT(commands)};
