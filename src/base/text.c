#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#include "base/base.h"

enum {
    END_OF_TEXT = 0x1A,
    LAST_CODE_POINT = 0x10FFFF,
    REPLACEMENT = 0xFFFD,
};

struct encoding {
    size_t width;
    bool big_endian;
};

static uint32_t unit_at(const uint8_t *data, struct encoding encoding)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | data[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* By its mark, or without one, by a start that is all ASCII when read that way. */
static bool is_encoded(const uint8_t *data, size_t size, struct encoding encoding)
{
    const size_t sample = 4;

    if (size >= encoding.width && unit_at(data, encoding) == BYTE_ORDER_MARK)
        return true;
    if (size < sample * encoding.width)
        return false;
    for (size_t i = 0; i < sample; i++) {
        uint32_t unit = unit_at(data + i * encoding.width, encoding);
        if (unit == 0 || unit >= 0x80)
            return false;
    }
    return true;
}

static struct encoding find_encoding(const uint8_t *data, size_t size)
{
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};

    for (size_t i = 0; i < COUNT(wide); i++)
        if (is_encoded(data, size, wide[i]))
            return wide[i];
    return (struct encoding){.width = 1};
}

/* A run at a time, as a listing may have megabytes. */
static void append_narrow(struct bytes *text, const uint8_t *data, size_t size)
{
    const uint8_t *end = size > 0 ? memchr(data, END_OF_TEXT, size) : NULL;

    if (end)
        size = (size_t)(end - data);
    for (size_t at = 0; at < size;) {
        size_t length = strnlen((const char *)data + at, size - at);

        if (length > 0)
            bytes_append(text, data + at, length);
        at += length + 1;
    }
}

void text_open(struct text *text, const uint8_t *data, size_t size)
{
    struct encoding encoding = find_encoding(data, size);

    *text = (struct text){0};
    if (encoding.width == 1) {
        append_narrow(&text->rest, data, size);
        return;
    }
    for (size_t at = 0; at + encoding.width <= size; at += encoding.width) {
        uint32_t unit = unit_at(data + at, encoding);
        bool surrogate = unit >= 0xD800 && unit < 0xE000; /* nothing we read needs a pair */

        if (unit == END_OF_TEXT)
            break;
        if (unit != 0)
            bytes_push_utf8(&text->rest, surrogate || unit > LAST_CODE_POINT ? REPLACEMENT : unit);
    }
}

void text_close(struct text *text)
{
    bytes_free(&text->rest);
}

char *text_next_line(struct text *text)
{
    /* Files that were joined together have a mark at the start of any line. */
    while (strncmp(bytes_text(&text->rest), "\xEF\xBB\xBF", 3) == 0)
        bytes_drop(&text->rest, 3);
    if (text->rest.size == 0)
        return NULL;

    char *line = (char *)text->rest.data;
    size_t length = strcspn(line, "\r\n");
    size_t ending = strncmp(line + length, "\r\r\n", 3) == 0 ? 3
                    : strncmp(line + length, "\r\n", 2) == 0 ? 2
                                                             : line[length] != '\0';
    line[length] = '\0';
    bytes_drop(&text->rest, length + ending);
    text->line++;
    return line;
}

char *text_trim(char *line)
{
    char *start = NULL;
    char *end = line;

    for (const char *next = line; *next;) {
        char *here = line + (next - line);
        uint32_t c = utf8_next(&next);

        if (c != ' ' && c != '\t' && c != '\f' && c != NO_BREAK_SPACE) {
            start = start ? start : here;
            end = line + (next - line);
        }
    }
    *end = '\0';
    return start ? start : end;
}

uint32_t utf8_next(const char **string)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *s = (const uint8_t *)*string;
    int more = s[0] >= 0xF8 ? 0 : (s[0] >= 0xC0) + (s[0] >= 0xE0) + (s[0] >= 0xF0);
    uint32_t code_point = s[0] & (0x3FU >> more);
    int taken = 1;

    while (taken <= more && (s[taken] & 0xC0) == 0x80)
        code_point = code_point << 6 | (s[taken++] & 0x3FU);

    bool valid = more > 0 && taken > more && code_point >= smallest[more];
    *string += valid ? taken : 1;
    return valid ? code_point : s[0];
}

bool colour_is_welcome(void)
{
    const char *plain = getenv("NO_COLOR");

    return !plain || !*plain;
}

void text_expand_tabs(const char *line, unsigned width, struct bytes *text)
{
    for (unsigned column = 0; *line; column++) {
        const char *start = line;

        utf8_next(&line);
        if (strncmp(start, OWN_TAB, strlen(OWN_TAB)) != 0) {
            bytes_append(text, start, (size_t)(line - start));
            continue;
        }
        bytes_printf(text, "%*s", (int)(width - column % width), "");
        column += width - 1 - column % width;
    }
}
