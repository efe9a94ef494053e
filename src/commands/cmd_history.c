/* reverse, recent */
#include <ctype.h>

#include "commands/command.h"
#include "debug/reverse.h"
#include "debug/reverse_line.h"

enum {
    USUAL_RECENT = 16,
    MOST_RECENT = 100000,
};

enum action {
    BACK_STEP,
    BACK_NEXT,
    BACK_FINISH,
    BACK_RUN,
    BACK_CONTINUE,
    HISTORY_ON,
    HISTORY_OFF,
};

static const char *const reverse_keywords[] = {"step",     "next", "finish", "run",
                                               "continue", "on",   "off",    NULL};

static bool step_back(struct runner *r, const struct args *args, bool over_calls)
{
    uint32_t count;
    bool by_line;

    if (!arg_steps(args, 1, &by_line, &count, r->diag))
        return false;
    if (by_line)
        return reverse_lines(r, count, over_calls);
    return over_calls ? reverse_over(r, count) : reverse_step(r, count);
}

static bool reverse_command(struct session *s, const struct args *args)
{
    struct bytes text = {0};
    double seconds;
    size_t action;

    if (args->count == 0) {
        reverse_describe(&s->debugger.history, &text);
        session_reply_with(s, &text);
        return true;
    }
    if (!arg_choice(args->word[0], reverse_keywords, &action, &s->diag))
        return false;
    if (action > BACK_NEXT && args->count != (action == BACK_RUN ? 2 : 1))
        return command_misused("reverse", &s->diag);
    if (s->runner.obeying)
        return diag_fail(&s->diag, "a point's commands cannot go back");
    switch (action) {
    case BACK_STEP:
    case BACK_NEXT: return step_back(&s->runner, args, action == BACK_NEXT);
    case BACK_FINISH: return reverse_out(&s->runner);
    case BACK_RUN:
        return arg_seconds(args->word[1], &seconds, &s->diag) && reverse_run(&s->runner, seconds);
    case BACK_CONTINUE: return reverse_continue(&s->runner);
    default: history_switch(&s->debugger.history, action == HISTORY_ON); return true;
    }
}

static const char *const recent_keywords[] = {"jumps", NULL};

static bool recent_run(struct session *s, const struct args *args)
{
    struct bytes lines = {0};
    uint32_t count = USUAL_RECENT;
    bool jumps = args->count > 0 && tolower((unsigned char)args->word[0].text[0]) == 'j';
    size_t keyword;

    if (args->count > 1 && !jumps)
        return command_misused("recent", &s->diag);
    if (jumps && !arg_choice(args->word[0], recent_keywords, &keyword, &s->diag))
        return false;
    if (args->count > jumps && !arg_count(args->word[jumps], &count, &s->diag))
        return false;
    if (count > MOST_RECENT)
        return diag_fail(&s->diag, "the most is %d; for more, go back and use \"trace\"",
                         MOST_RECENT);

    bool ok = reverse_recent(&s->runner, count, jumps, &lines);
    session_reply_with(s, &lines);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "reverse",
        .release = 2,
        .usage = "[step|next [line] [N]|finish|run SECONDS|continue|on|off]",
        .summary = "Go back in time; or keep history, or not, or say how much there is.",
        .details = "\"continue\" goes to the last breakpoint, or to just before the last\n"
                   "instruction that a watchpoint sees. Going forward again repeats the same\n"
                   "run, until you change something. A batch or a stream needs \"on\" first.",
        .max_args = 3,
        .keywords = reverse_keywords,
        .repeats = true,
        .remote = true,
        .run = reverse_command,
    },
    {
        .name = "recent",
        .release = 2,
        .usage = "[jumps] [N]",
        .summary = "Show the last N instructions that were run, or 16, as a trace.",
        .details = "\"jumps\" shows only the jumps, calls, returns and interrupts that were taken.",
        .max_args = 2,
        .keywords = recent_keywords,
        .remote = true,
        .run = recent_run,
    },
};

const struct family history_commands = {"Going back", commands, COUNT(commands)};
