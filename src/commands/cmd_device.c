/* in, out, pio, info */
#include <strings.h>

#include "board/interrupts.h"
#include "board/ports.h"
#include "commands/command.h"
#include "commands/info.h"

static bool in_run(struct session *s, const struct args *args)
{
    uint8_t port;

    if (!arg_byte(&s->debugger, args->word[0], &port))
        return false;
    session_reply(s, "%02X: %02X\n", port, ports_peek(s->machine, port));
    return true;
}

static bool out_run(struct session *s, const struct args *args)
{
    uint8_t port;
    uint8_t value;

    if (!arg_byte(&s->debugger, args->word[0], &port) ||
        !arg_byte(&s->debugger, args->word[1], &value))
        return false;
    debugger_mute(&s->debugger, true);
    s->machine->edited = true;
    history_before_run(&s->debugger.history); /* so that it is no replay, and may send something */
    ports_out(s->machine, port, value);
    s->machine->edited = true;
    debugger_mute(&s->debugger, false);
    return true;
}

static const char *const pio_keywords[] = {"a", "b", NULL};

static bool pio_run(struct session *s, const struct args *args)
{
    struct pio *pio = &s->machine->board.pio;
    bool strobes = args->count > 1 && strcasecmp(args->word[args->count - 1].text, "strobe") == 0;
    size_t values = args->count - 1 - strobes;
    size_t side;
    uint8_t pins;

    if (values > 1)
        return command_misused("pio", &s->diag);
    if (!arg_choice(args->word[0], pio_keywords, &side, &s->diag) ||
        (values > 0 && !arg_byte(&s->debugger, args->word[1], &pins)))
        return false;
    if (values > 0)
        pio_drive(pio, (enum pio_side)side, pins);
    if (strobes)
        pio_strobe(pio, (enum pio_side)side);
    if (args->count == 1)
        session_reply(s, "%c: %02X\n", (char)('A' + side), pio_levels(pio, (enum pio_side)side));
    interrupts_update(s->machine);
    return true;
}

static bool info_run(struct session *s, const struct args *args)
{
    const char *topics[MOST_KEYWORDS] = {0};
    size_t index;

    info_list_topics(topics);
    if (args->count > 0)
        return arg_choice(args->word[0], topics, &index, &s->diag) && info_show(s, topics[index]);
    info_show_all(s);
    return true;
}

static const struct command commands[] = {
    {
        .name = "in",
        .usage = "PORT",
        .summary = "Show what an IN would read, with none of its effects.",
        .min_args = 1,
        .max_args = 1,
        .remote = true,
        .run = in_run,
    },
    {
        .name = "out",
        .usage = "PORT BYTE",
        .summary = "Write to a port, as an OUT would.",
        .min_args = 2,
        .max_args = 2,
        .remote = true,
        .run = out_run,
    },
    {
        .name = "pio",
        .usage = "a|b [BYTE] [strobe]",
        .summary = "Show the levels on a PIO port's pins, or drive them.",
        .details = "BYTE is put on the pins that are inputs. \"strobe\" then pulses STB, which\n"
                   "latches them in mode 1, and takes the output in mode 0.",
        .min_args = 1,
        .max_args = 3,
        .keywords = pio_keywords,
        .remote = true,
        .run = pio_run,
    },
    {
        .name = "info",
        .alias = "i",
        .usage = "[DEVICE]",
        .summary = "Show the state of a device, or of all that are fitted.",
        .max_args = 1,
        .list_keywords = info_list_topics,
        .remote = true,
        .run = info_run,
    },
};

const struct family device_commands = {"Devices", commands, COUNT(commands)};
