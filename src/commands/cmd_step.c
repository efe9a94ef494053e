/* step, next, finish, nstep */
#include "commands/command.h"
#include "debug/nstep.h"
#include "debug/step.h"
#include "debug/step_line.h"

static const char *const step_keywords[] = {"line", NULL};

static bool step_run(struct session *s, const struct args *args)
{
    uint32_t count;
    bool by_line;

    if (!arg_steps(args, 0, &by_line, &count, &s->diag))
        return false;
    return by_line ? step_lines(&s->runner, count, false) : step_by(&s->runner, count);
}

static bool next_run(struct session *s, const struct args *args)
{
    uint32_t count;
    bool by_line;

    if (!arg_steps(args, 0, &by_line, &count, &s->diag))
        return false;
    if (!by_line && args->count > 0)
        return command_misused("next", &s->diag);
    return by_line ? step_lines(&s->runner, count, true) : step_over(&s->runner);
}

static bool finish_run(struct session *s, const struct args *args)
{
    (void)args;
    return step_out(&s->runner);
}

static bool nstep_run(struct session *s, const struct args *args)
{
    uint32_t count = 1;
    uint16_t pc = 0;

    if ((args->count > 0 && !arg_count(args->word[0], &count, &s->diag)) ||
        !nstep(&s->runner, count, &pc))
        return false;
    s->runner.paused = true;
    debugger_show_pc(&s->debugger, pc);
    return true;
}

static const struct command commands[] = {
    {
        .name = "step",
        .alias = "s",
        .usage = "[line] [N]",
        .summary = "Execute one instruction, or N. The guest cannot tell.",
        .details = "Taking an interrupt counts as one. An empty line steps again.\n"
                   "With \"line\", go to the start of another line of the source.",
        .max_args = 2,
        .keywords = step_keywords,
        .repeats = true,
        .remote = true,
        .run = step_run,
    },
    {
        .name = "next",
        .alias = "n",
        .usage = "[line [N]]",
        .max_args = 2,
        .keywords = step_keywords,
        .summary = "Step, but over a call, a restart or a repeating instruction.",
        .details = "NAS-SYS's RCAL, SCAL and PRS are taken with their inline bytes. It fails if\n"
                   "the call has not returned in 60 seconds. With \"line\", go to the start of\n"
                   "another line of the source, but not into a call.",
        .repeats = true,
        .remote = true,
        .run = next_run,
    },
    {
        .name = "finish",
        .usage = "",
        .summary = "Run until this routine returns.",
        .details = "It fails if that has not happened in 60 seconds.",
        .remote = true,
        .run = finish_run,
    },
    {
        .name = "nstep",
        .usage = "[N]",
        .summary = "Step the guest's program by NMI, as the firmware's S does.",
        .details = "The firmware shows the registers on the NASCOM's screen, and keeps the\n"
                   "program trapped: its E command lets it go on. A running program that is\n"
                   "inside a firmware routine first gets 5 seconds to come out of it.",
        .max_args = 1,
        .repeats = true,
        .remote = true,
        .run = nstep_run,
    },
};

const struct family step_commands = {"Stepping", commands, COUNT(commands)};
