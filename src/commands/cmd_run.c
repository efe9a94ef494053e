/* pause, continue, run, and the buttons. */
#include "commands/command.h"

static bool pause_run(struct session *s, const struct args *args)
{
    (void)args;
    s->runner.paused = true;
    return true;
}

static bool continue_run(struct session *s, const struct args *args)
{
    (void)args;
    session_mention_trap(s);
    s->runner.paused = false;
    if (!s->batch)
        return true;

    enum run_end end = runner_run(&s->runner, RUN_PATIENCE_SECONDS, NULL, NULL);
    if (end == RUN_TIMED_OUT)
        return diag_fail(&s->diag, "no breakpoint was reached in %d seconds; PC=%04X",
                         RUN_PATIENCE_SECONDS, s->machine->cpu.pc);
    return end == RUN_STOPPED || runner_cut_short(&s->runner, end);
}

static bool run_run(struct session *s, const struct args *args)
{
    double seconds;

    if (!arg_seconds(args->word[0], &seconds, &s->diag))
        return false;

    enum run_end end = runner_run(&s->runner, seconds, NULL, NULL);
    return end != RUN_INTERRUPTED || runner_cut_short(&s->runner, end);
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

    if (args->count > 0 && !arg_choice(args->word[0], reset_keywords, &which, &s->diag))
        return false;
    session_reset(s, args->count > 0);
    return true;
}

static const struct command commands[] = {
    {
        .name = "pause",
        .usage = "",
        .summary = "Stop the machine.",
        .run = pause_run,
    },
    {
        .name = "continue",
        .alias = "c",
        .usage = "",
        .summary = "Let the machine run on. In the window this closes the prompt.",
        .details = "In a batch it runs to a breakpoint, and fails after 60 seconds without one.",
        .run = continue_run,
    },
    {
        .name = "run",
        .usage = "SECONDS",
        .summary = "Run for that much of the guest's time, or to a breakpoint.",
        .min_args = 1,
        .max_args = 1,
        .remote = true,
        .run = run_run,
    },
    {
        .name = "nmi",
        .usage = "",
        .summary = "Press the NMI button.",
        .details = "NAS-SYS stops the program and shows its registers.",
        .remote = true,
        .run = nmi_run,
    },
    {
        .name = "reset",
        .usage = "[cold]",
        .summary = "Press the reset button. Memory is kept.",
        .details = "A NASCOM 4 restarts what it last booted, or with \"cold\" goes to its menu.",
        .max_args = 1,
        .keywords = reset_keywords,
        .remote = true,
        .run = reset_run,
    },
};

const struct family run_commands = {"Running", commands, COUNT(commands)};
