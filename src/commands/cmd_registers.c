/* regs, set */
#include <inttypes.h>

#include "commands/command.h"
#include "debug/registers.h"

static bool regs_run(struct session *s, const struct args *args)
{
    const struct z80 *cpu = &s->machine->cpu;
    struct bytes text = {0};

    (void)args;
    registers_append(&text, cpu, "PC SP AF BC DE HL IX IY", "\n");
    registers_append(&text, cpu, "AF' BC' DE' HL' WZ I R IM IFF1 IFF2", "\n");
    bytes_printf(&text, "T=%" PRIu64 " ", cpu->t);
    flags_append(&text, cpu->f);
    session_reply(s, "%s%s\n", bytes_text(&text), cpu->halted ? " halted" : "");
    bytes_free(&text);
    return true;
}

static bool set_run(struct session *s, const struct args *args)
{
    const struct reg *reg = register_find(args->word[0].text);
    uint32_t value;

    if (!reg)
        return diag_fail(&s->diag, "\"%.40s\" is not a register that can be set; see \"help set\"",
                         args->word[0].text);
    if (!arg_hex(&s->debugger, args->word[1], reg->highest, reg->name, &value))
        return false;
    register_set(&s->machine->cpu, reg, (uint16_t)value);
    return true;
}

static const struct command commands[] = {
    {
        .name = "regs",
        .usage = "",
        .summary = "Show the registers.",
        .details = "T counts T-states since power-on, in decimal. The flags follow it as\n"
                   "SZ5H3PNC, with a dash for each that is clear.",
        .remote = true,
        .run = regs_run,
    },
    {
        .name = "set",
        .usage = "REGISTER VALUE",
        .summary = "Change a register.",
        .details = "PC SP AF BC DE HL IX IY AF' BC' DE' HL' WZ I R IM IFF1 IFF2, or a half:\n"
                   "A F B C D E H L, A' to L', IXH IXL IYH IYL. Setting PC ends a HALT.",
        .min_args = 2,
        .max_args = 2,
        .first = COMPLETE_REGISTER,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = set_run,
    },
};

const struct family register_commands = {"Registers", commands, COUNT(commands)};
