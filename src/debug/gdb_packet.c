#include "debug/gdb_packet.h"

#include <string.h>

#include "base/number.h"

enum {
    INTERRUPT = 0x03,
    SUM_DIGITS = 2,
    LONGEST_TAKEN = 8192, /* DeZog never asks for the limit, and writes 2000 bytes at once */
};

static void refuse(struct gdb_link *link, size_t length)
{
    bytes_drop(&link->in, length);
    if (!link->no_acks)
        bytes_push(&link->out, '-');
}

/* `in` starts with a $. Returns the length up to the #, or another $, or all that there is. */
static size_t body_end(const struct bytes *in)
{
    size_t end = 1;

    while (end < in->size && in->data[end] != '#' && in->data[end] != '$')
        end++;
    return end;
}

static bool has_right_sum(const uint8_t *packet, size_t end)
{
    int high = hex_digit(packet[end + 1]);
    int low = hex_digit(packet[end + 2]);

    return high >= 0 && low >= 0 && high * 16 + low == byte_sum(packet + 1, end - 1);
}

bool gdb_receive(struct gdb_link *link, struct bytes *packet)
{
    struct bytes *in = &link->in;

    while (in->size > 0 && in->data[0] != INTERRUPT) {
        if (in->data[0] != '$') {
            if (in->data[0] == '-' && !link->no_acks && link->out.size == 0)
                bytes_append(&link->out, link->last.data, link->last.size);
            bytes_drop(in, 1);
            continue;
        }

        size_t end = body_end(in);
        if (end > LONGEST_TAKEN || (end < in->size && in->data[end] == '$')) {
            refuse(link, end);
        } else if (end + SUM_DIGITS >= in->size) {
            return false;
        } else if (!has_right_sum(in->data, end)) {
            refuse(link, end + 1);
        } else {
            bytes_truncate(packet, 0);
            bytes_append(packet, in->data + 1, end - 1);
            bytes_drop(in, end + 1 + SUM_DIGITS);
            bytes_printf(&link->out, "%s", link->no_acks ? "" : "+");
            return true;
        }
    }
    return false;
}

bool gdb_take_interrupt(struct gdb_link *link)
{
    size_t at = strspn(bytes_text(&link->in), "+");
    bool found = at < link->in.size && link->in.data[at] == INTERRUPT;

    if (found)
        bytes_drop(&link->in, at + 1);
    return found;
}

void gdb_send(struct gdb_link *link, const char *text)
{
    bytes_truncate(&link->last, 0);
    bytes_printf(&link->last, "$%s#%02x", text, byte_sum((const uint8_t *)text, strlen(text)));
    bytes_append(&link->out, link->last.data, link->last.size);
}

void gdb_link_free(struct gdb_link *link)
{
    bytes_free(&link->in);
    bytes_free(&link->out);
    bytes_free(&link->last);
    *link = (struct gdb_link){0};
}

void gdb_append(struct bytes *reply, const char *text)
{
    bytes_append(reply, text, strlen(text));
}

bool gdb_take_number(const char **text, uint32_t highest, char after, uint32_t *number)
{
    const char *start = *text;
    uint64_t value = 0;

    for (; hex_digit(**text) >= 0 && value <= highest; ++*text)
        value = value * 16 + (unsigned)hex_digit(**text);
    *number = (uint32_t)value;
    if (*text == start || value > highest || **text != after)
        return false;
    *text += after != '\0';
    return true;
}

void gdb_append_hex(struct bytes *text, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes_printf(text, "%02x", ((const uint8_t *)data)[i]);
}

bool gdb_parse_hex(const char *text, struct bytes *data)
{
    for (; hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0; text += 2)
        bytes_push(data, (uint8_t)(hex_digit(text[0]) * 16 + hex_digit(text[1])));
    return !*text;
}
