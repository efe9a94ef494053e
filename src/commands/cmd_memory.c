/* mem, poke */
#include <stdlib.h>

#include "board/memory.h"
#include "commands/command.h"

enum {
    LINE_BYTES = 16,
    DEFAULT_LENGTH = 0x80,
};

static void dump_line(struct session *s, uint16_t address, uint32_t count)
{
    struct bytes hex = {0};
    char text[LINE_BYTES + 1] = "";

    for (uint32_t i = 0; i < count; i++) {
        uint8_t byte = memory_peek(s->machine, (uint16_t)(address + i));

        bytes_printf(&hex, " %02X", byte);
        text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
    }
    session_reply(s, "%04X:%s  %s\n", address, bytes_text(&hex), text);
    bytes_free(&hex);
}

static bool mem_run(struct session *s, const struct args *args)
{
    uint16_t address;
    uint32_t length = DEFAULT_LENGTH;

    if (!arg_address(&s->debugger, args->word[0], &address) ||
        (args->count > 1 &&
         !arg_hex(&s->debugger, args->word[1], ADDRESS_SPACE, "a length", &length)))
        return false;
    for (uint32_t done = 0; done < length; done += LINE_BYTES)
        dump_line(s, (uint16_t)(address + done), MIN(length - done, LINE_BYTES));
    s->repeat = format_string("mem $%X $%X", (uint16_t)(address + length), length);
    return true;
}

static bool gather_bytes(struct session *s, const struct args *args, struct bytes *data)
{
    for (size_t i = 1; i < args->count; i++) {
        uint8_t byte;

        if (args->word[i].quoted ? !arg_codes(args->word[i], data, &s->diag)
                                 : !arg_byte(&s->debugger, args->word[i], &byte))
            return false;
        if (!args->word[i].quoted)
            bytes_push(data, byte);
    }
    return true;
}

static bool store(struct session *s, uint16_t address, const struct bytes *data)
{
    for (size_t i = 0; i < data->size; i++) {
        uint16_t at = (uint16_t)(address + i);

        if (!memory_is_writable(s->machine, at))
            return diag_fail(&s->diag, "there is no RAM at %04X; nothing was changed", at);
    }
    for (size_t i = 0; i < data->size; i++)
        memory_poke(s->machine, (uint16_t)(address + i), data->data[i]);
    return true;
}

static bool poke_run(struct session *s, const struct args *args)
{
    struct bytes data = {0};
    uint16_t address;
    bool ok = arg_address(&s->debugger, args->word[0], &address) && gather_bytes(s, args, &data) &&
              store(s, address, &data);

    bytes_free(&data);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "mem",
        .alias = "m",
        .usage = "ADDR [LENGTH]",
        .summary = "Show memory in hex and as text.",
        .details = "LENGTH is in hex, 80 unless given. An empty line shows the next stretch.",
        .min_args = 1,
        .max_args = 2,
        .first = COMPLETE_SYMBOL,
        .run = mem_run,
    },
    {
        .name = "poke",
        .usage = "ADDR BYTE|\"TEXT\" ...",
        .summary = "Write to memory.",
        .details = "It fails, and writes nothing, if any of the addresses has no RAM.",
        .min_args = 2,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .run = poke_run,
    },
};

const struct family memory_commands = {"Memory", commands, COUNT(commands)};
