/* mem, poke, find, fill */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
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

static bool gather_bytes(struct session *s, const struct args *args, size_t first,
                         struct bytes *data)
{
    for (size_t i = first; i < args->count; i++) {
        uint8_t byte;

        if (args->word[i].quoted ? !arg_codes(args->word[i], data, &s->diag)
                                 : !arg_byte(&s->debugger, args->word[i], &byte))
            return false;
        if (!args->word[i].quoted)
            bytes_push(data, byte);
    }
    return true;
}

static bool poke_run(struct session *s, const struct args *args)
{
    struct bytes data = {0};
    uint16_t address;
    bool ok = arg_address(&s->debugger, args->word[0], &address) &&
              gather_bytes(s, args, 1, &data) && memory_store(s->machine, address, &data, &s->diag);

    bytes_free(&data);
    return ok;
}

/* FROM TO BYTE|"TEXT" ..., where TO is just past the end, and may be 10000. */
static bool take_range(struct session *s, const struct args *args, uint16_t *from, uint32_t *size,
                       struct bytes *data)
{
    uint16_t to = 0;
    uint32_t wide = 0;

    if (!arg_address(&s->debugger, args->word[0], from) ||
        !((parse_hex(args->word[1].text, &wide) && wide == ADDRESS_SPACE) ||
          arg_address(&s->debugger, args->word[1], &to)) ||
        !gather_bytes(s, args, 2, data))
        return false;
    wide = wide == ADDRESS_SPACE ? wide : to;
    *size = wide - *from;
    return (wide > *from ||
            diag_fail(&s->diag, "TO has to be after FROM: it is just past the last byte")) &&
           (data->size > 0 || diag_fail(&s->diag, "the text is empty"));
}

static bool find_run(struct session *s, const struct args *args)
{
    struct bytes data = {0};
    struct bytes memory = {0};
    struct bytes found = {0};
    uint16_t from = 0;
    uint32_t size = 0;
    bool ok = take_range(s, args, &from, &size, &data);

    for (uint32_t i = 0; ok && i < size; i++)
        bytes_push(&memory, memory_peek(s->machine, (uint16_t)(from + i)));
    for (size_t i = 0; ok && i + data.size <= size; i++)
        if (memcmp(bytes_text(&memory) + i, data.data, data.size) == 0)
            bytes_printf(&found, "%04zX\n", from + i);
    if (ok && found.size == 0 && !s->batch)
        session_notice(s, "Not found.");
    session_reply_with(s, &found);
    bytes_free(&memory);
    bytes_free(&data);
    return ok;
}

static bool fill_run(struct session *s, const struct args *args)
{
    struct bytes data = {0};
    struct bytes filling = {0};
    uint16_t from = 0;
    uint32_t size = 0;
    bool ok = take_range(s, args, &from, &size, &data);

    while (ok && filling.size < size)
        bytes_append(&filling, data.data, MIN(data.size, size - filling.size));
    ok = ok && memory_store(s->machine, from, &filling, &s->diag);
    bytes_free(&filling);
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
        .remote = true,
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
        .remote = true,
        .run = poke_run,
    },
    {
        .name = "find",
        .release = 2,
        .usage = "FROM TO BYTE|\"TEXT\" ...",
        .summary = "List each address at which those bytes stand.",
        .details = "TO is just past the last byte, and may be 10000.",
        .min_args = 3,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = find_run,
    },
    {
        .name = "fill",
        .release = 2,
        .usage = "FROM TO BYTE|\"TEXT\" ...",
        .summary = "Fill memory with those bytes, over and over.",
        .details = "TO is just past the last byte, and may be 10000.",
        .min_args = 3,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = fill_run,
    },
};

const struct family memory_commands = {"Memory", commands, COUNT(commands)};
