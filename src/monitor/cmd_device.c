/* in, out, info */
#include "board/ports.h"
#include "monitor/command.h"

static bool in_run(struct session *s, const struct args *args)
{
    uint8_t port;

    if (!arg_byte(s, args->word[0], &port))
        return false;
    session_reply(s, "%02X: %02X\n", port, ports_peek(s->machine, port));
    return true;
}

static bool out_run(struct session *s, const struct args *args)
{
    uint8_t port;
    uint8_t value;

    if (!arg_byte(s, args->word[0], &port) || !arg_byte(s, args->word[1], &value))
        return false;
    debugger_mute(s, true);
    ports_out(s->machine, port, value);
    debugger_mute(s, false);
    return true;
}

static const struct command commands[] = {
    {
        .name = "in",
        .usage = "PORT",
        .summary = "Show what an IN would read, with none of its effects.",
        .min_args = 1,
        .max_args = 1,
        .run = in_run,
    },
    {
        .name = "out",
        .usage = "PORT BYTE",
        .summary = "Write to a port, as an OUT would.",
        .min_args = 2,
        .max_args = 2,
        .run = out_run,
    },
};

const struct family device_commands = {"Devices", commands, COUNT(commands)};
