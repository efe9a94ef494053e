/* reverse, recent */
#include "commands/command.h"
#include "debug/reverse.h"

enum {
    USUAL_RECENT = 16,
    MOST_RECENT = 100000,
};

enum action {
    BACK_STEP,
    BACK_RUN,
    BACK_CONTINUE,
    HISTORY_ON,
    HISTORY_OFF,
};

static const char *const reverse_keywords[] = {"step", "run", "continue", "on", "off", NULL};

static bool reverse_command(struct session *s, const struct args *args)
{
    struct bytes text = {0};
    uint32_t count = 1;
    double seconds;
    size_t action;

    if (args->count == 0) {
        reverse_describe(&s->debugger.history, &text);
        session_reply_with(s, &text);
        return true;
    }
    if (!arg_choice(args->word[0], reverse_keywords, &action, &s->diag))
        return false;
    if (action != BACK_STEP && (args->count == 2) != (action == BACK_RUN))
        return command_misused("reverse", &s->diag);
    if (s->runner.obeying)
        return diag_fail(&s->diag, "a point's commands cannot go back");
    switch (action) {
    case BACK_STEP:
        return (args->count == 1 || arg_count(args->word[1], &count, &s->diag)) &&
               reverse_step(&s->runner, count);
    case BACK_RUN:
        return arg_seconds(args->word[1], &seconds, &s->diag) && reverse_run(&s->runner, seconds);
    case BACK_CONTINUE: return reverse_continue(&s->runner);
    default: history_switch(&s->debugger.history, action == HISTORY_ON); return true;
    }
}

static bool recent_run(struct session *s, const struct args *args)
{
    struct bytes lines = {0};
    uint32_t count = USUAL_RECENT;

    if (args->count > 0 && !arg_count(args->word[0], &count, &s->diag))
        return false;
    if (count > MOST_RECENT)
        return diag_fail(&s->diag, "the most is %d; for more, go back and use \"trace\"",
                         MOST_RECENT);

    bool ok = reverse_recent(&s->runner, count, &lines);
    session_reply_with(s, &lines);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "reverse",
        .release = 2,
        .usage = "[step [N]|run SECONDS|continue|on|off]",
        .summary = "Go back in time; or keep history, or not, or say how much there is.",
        .details = "\"continue\" goes to the last breakpoint, or to just before the last\n"
                   "instruction that a watchpoint sees. Going forward again repeats the same\n"
                   "run, until you change something. A batch or a stream needs \"on\" first.",
        .max_args = 2,
        .keywords = reverse_keywords,
        .repeats = true,
        .remote = true,
        .run = reverse_command,
    },
    {
        .name = "recent",
        .release = 2,
        .usage = "[N]",
        .summary = "Show the last N instructions that were run, or 16, as a trace.",
        .max_args = 1,
        .remote = true,
        .run = recent_run,
    },
};

const struct family history_commands = {"Going back", commands, COUNT(commands)};
