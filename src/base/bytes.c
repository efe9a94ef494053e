#include "base/bytes.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_BLOCK = 64
};

/* Half as much again is left free after each move, so that moving costs a constant per byte. */
static void make_room(struct bytes *b, size_t extra)
{
    size_t dropped = b->block ? (size_t)(b->data - b->block) : 0;
    size_t needed = b->size + extra + 1;

    if (b->block && dropped + needed <= b->capacity)
        return;
    if (dropped > 0)
        memmove(b->block, b->data, b->size);
    b->data = b->block; /* it has to be sound, should the state be saved for want of memory */

    size_t capacity = MAX(needed + b->size / 2, SMALLEST_BLOCK);
    b->data = b->block = reallocate(b->block, capacity);
    b->capacity = capacity;
}

uint8_t *bytes_extend(struct bytes *b, size_t size)
{
    make_room(b, size);
    b->size += size;
    b->data[b->size] = 0;
    return b->data + b->size - size;
}

void bytes_append(struct bytes *b, const void *data, size_t size)
{
    uint8_t *room = bytes_extend(b, size);

    if (size > 0)
        memcpy(room, data, size);
}

void bytes_push(struct bytes *b, uint8_t byte)
{
    bytes_append(b, &byte, 1);
}

void bytes_push_utf8(struct bytes *b, uint32_t code_point)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);

    bytes_push(b, (uint8_t)(lead[more] | code_point >> 6 * more));
    while (more-- > 0)
        bytes_push(b, (uint8_t)(0x80 | (code_point >> 6 * more & 0x3F)));
}

void bytes_printf(struct bytes *b, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = format_string_v(format, args);
    va_end(args);
    bytes_append(b, text, strlen(text));
    free(text);
}

void bytes_list(struct bytes *b, const char *const *words)
{
    for (size_t i = 0; words[i]; i++)
        bytes_printf(b, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
}

void bytes_drop(struct bytes *b, size_t count)
{
    assert(count <= b->size);
    if (count > 0) {
        b->data += count;
        b->size -= count;
    }
}

void bytes_truncate(struct bytes *b, size_t size)
{
    if (size < b->size) {
        b->size = size;
        b->data[size] = 0;
    }
}

const char *bytes_text(const struct bytes *b)
{
    return b->data ? (const char *)b->data : "";
}

void bytes_add_string(struct bytes *b, char *string)
{
    bytes_append(b, string, strlen(string) + 1);
    free(string);
}

const char *bytes_next_string(const struct bytes *b, const char *last)
{
    const char *next = last ? last + strlen(last) + 1 : bytes_text(b);

    return next < bytes_text(b) + b->size ? next : NULL;
}

bool is_all_alike(const uint8_t *data, size_t size)
{
    return size == 0 || memcmp(data, data + 1, size - 1) == 0;
}

void bytes_free(struct bytes *b)
{
    free(b->block);
    *b = (struct bytes){0};
}

uint8_t byte_sum(const uint8_t *data, size_t size)
{
    unsigned sum = 0;

    for (size_t i = 0; i < size; i++)
        sum += data[i];
    return (uint8_t)sum;
}
