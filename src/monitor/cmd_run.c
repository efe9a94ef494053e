/* run, step, and the buttons. */
#include "monitor/command.h"

static bool run_run(struct session *s, const struct args *args)
{
    double seconds;

    if (!arg_seconds(s, args->word[0], &seconds))
        return false;

    enum run_end end = session_run(s, seconds, NULL, NULL);
    return end != RUN_INTERRUPTED || session_cut_short(s, end);
}

static bool step_run(struct session *s, const struct args *args)
{
    uint32_t count = 1;

    if (args->count > 0 && !arg_count(s, args->word[0], &count))
        return false;
    s->paused = true;
    while (count-- > 0)
        machine_step(s->machine);
    session_reply(s, "PC=%04X\n", s->machine->cpu.pc);
    return true;
}

static bool nmi_run(struct session *s, const struct args *args)
{
    (void)args;
    machine_nmi(s->machine);
    return true;
}

static const char *const reset_keywords[] = {"cold", NULL};

static bool reset_run(struct session *s, const struct args *args)
{
    size_t which;

    if (args->count > 0 && !arg_choice(s, args->word[0], reset_keywords, &which))
        return false;
    machine_reset(s->machine);
    return true;
}

static const struct command commands[] = {
    {
        .name = "run",
        .usage = "SECONDS",
        .summary = "Run for that much of the guest's time, or to a breakpoint.",
        .min_args = 1,
        .max_args = 1,
        .run = run_run,
    },
    {
        .name = "step",
        .alias = "s",
        .usage = "[N]",
        .summary = "Execute one instruction, or N. The guest cannot tell.",
        .max_args = 1,
        .repeats = true,
        .run = step_run,
    },
    {
        .name = "nmi",
        .usage = "",
        .summary = "Press the NMI button.",
        .details = "NAS-SYS stops the program and shows its registers.",
        .run = nmi_run,
    },
    {
        .name = "reset",
        .usage = "[cold]",
        .summary = "Press the reset button. Memory is kept.",
        .max_args = 1,
        .keywords = reset_keywords,
        .run = reset_run,
    },
};

const struct family run_commands = {"Running", commands, COUNT(commands)};
