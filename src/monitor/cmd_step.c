/* step, next, finish, nstep */
#include "board/memory.h"
#include "monitor/command.h"
#include "monitor/listing.h"
#include "monitor/nstep.h"

/* `missed` says what did not happen, should time run out. */
static bool step_until(struct session *s, double seconds, arrival_fn *arrival, void *context,
                       const char *missed)
{
    s->paused = true;
    debugger_pass(s);

    enum run_end end = session_step(s, seconds, arrival, context);
    if (end == RUN_TIMED_OUT)
        return diag_fail(&s->diag, "%s in %g seconds; PC=%04X", missed, seconds,
                         s->machine->cpu.pc);
    if (end == RUN_INTERRUPTED)
        return session_cut_short(s, end);
    if (end == RUN_REACHED) {
        debugger_pass(s);
        listing_show_pc(s, s->machine->cpu.pc);
    }
    return true;
}

static bool counted_out(struct session *s, void *context)
{
    uint32_t *count = context;

    (void)s;
    return --*count == 0;
}

static bool step_by(struct session *s, uint32_t count)
{
    return step_until(s, SECONDS_LIMIT, counted_out, &count, "the steps did not end");
}

static bool step_run(struct session *s, const struct args *args)
{
    uint32_t count = 1;

    return (args->count == 0 || arg_count(s, args->word[0], &count)) && step_by(s, count);
}

/* The stack may wrap, so its pointers are compared by their distance. */
static bool not_below(uint16_t sp, uint16_t mark)
{
    return (int16_t)(sp - mark) >= 0;
}

struct place {
    uint16_t pc, sp;
};

/* A routine that calls itself passes the same address on a deeper stack. */
static bool came_back(struct session *s, void *context)
{
    const struct z80 *cpu = &s->machine->cpu;
    const struct place *place = context;

    return cpu->pc == place->pc && not_below(cpu->sp, place->sp) && !cpu->halted;
}

static bool next_run(struct session *s, const struct args *args)
{
    const struct z80 *cpu = &s->machine->cpu;
    struct statement st = listing_decode(s, cpu->pc);
    struct place after = {(uint16_t)(st.address + st.length), cpu->sp};

    (void)args;
    bytes_free(&st.text);
    if (cpu->halted ||
        (st.flow != Z80_FLOW_CALL && st.flow != Z80_FLOW_RST && st.flow != Z80_FLOW_REPEAT))
        return step_by(s, 1);
    return step_until(s, RUN_PATIENCE_SECONDS, came_back, &after, "the call did not return");
}

/* The routine's own return is the first to be taken from as high as its stack has yet been. */
struct frame {
    uint16_t top;
    bool leaving; /* the next instruction is such a return, if its condition holds */
};

/* RET, RET cc, RETN or RETI. It may be asked at every instruction, so it does not disassemble. */
static bool at_return(const struct machine *m)
{
    uint8_t opcode = memory_peek(m, m->cpu.pc);
    uint8_t second = memory_peek(m, (uint16_t)(m->cpu.pc + 1));

    return opcode == 0xC9 || (opcode & 0xC7) == 0xC0 || (opcode == 0xED && (second & 0xC7) == 0x45);
}

static bool returned(struct session *s, void *context)
{
    const struct z80 *cpu = &s->machine->cpu;
    struct frame *frame = context;

    if (frame->leaving && cpu->sp == (uint16_t)(frame->top + 2))
        return true;
    if (not_below(cpu->sp, frame->top))
        frame->top = cpu->sp;
    frame->leaving = cpu->sp == frame->top && at_return(s->machine);
    return false;
}

static bool finish_run(struct session *s, const struct args *args)
{
    struct frame frame = {s->machine->cpu.sp, at_return(s->machine)};

    (void)args;
    return step_until(s, RUN_PATIENCE_SECONDS, returned, &frame, "the routine did not return");
}

static bool nstep_run(struct session *s, const struct args *args)
{
    uint32_t count = 1;
    uint16_t pc = 0;

    if ((args->count > 0 && !arg_count(s, args->word[0], &count)) || !nstep(s, count, &pc))
        return false;
    s->paused = true;
    listing_show_pc(s, pc);
    return true;
}

static const struct command commands[] = {
    {
        .name = "step",
        .alias = "s",
        .usage = "[N]",
        .summary = "Execute one instruction, or N. The guest cannot tell.",
        .details = "Taking an interrupt counts as one. An empty line steps again.",
        .max_args = 1,
        .repeats = true,
        .run = step_run,
    },
    {
        .name = "next",
        .alias = "n",
        .usage = "",
        .summary = "Step, but over a call, a restart or a repeating instruction.",
        .details = "NAS-SYS's RCAL, SCAL and PRS are taken with their inline bytes. It fails if\n"
                   "the call has not returned in 60 seconds.",
        .repeats = true,
        .run = next_run,
    },
    {
        .name = "finish",
        .usage = "",
        .summary = "Run until this routine returns.",
        .details = "It fails if that has not happened in 60 seconds.",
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
        .run = nstep_run,
    },
};

const struct family step_commands = {"Stepping", commands, COUNT(commands)};
