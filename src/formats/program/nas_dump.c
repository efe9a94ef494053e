#include "formats/program/nas_dump.h"

#include <string.h>

#include "base/text.h"

enum {
    ASCII = 0x7F
};

static bool has_odd_parity(uint8_t byte)
{
    bool odd = false;

    for (; byte; byte >>= 1)
        odd ^= byte & 1;
    return odd;
}

void dump_strip_parity(struct bytes *file)
{
    bool seen[2] = {false, false};

    /* The program that made the capture may have added line ends and padding of its own. */
    for (size_t i = 0; i < file->size; i++)
        if (file->data[i] >= ' ')
            seen[has_odd_parity(file->data[i])] = true;
    if (!seen[0] || !seen[1])
        for (size_t i = 0; i < file->size; i++)
            file->data[i] &= ASCII;
}

bool dump_is_command(const char *line)
{
    line += strspn(line, " \t>");
    return line[0] == 'T' && strpbrk(line, "0123456789") &&
           !line[1 + strspn(line + 1, " \t0123456789ABCDEF")];
}

static bool is_blank(uint32_t c)
{
    return c == ' ' || c == '\t' || c == NO_BREAK_SPACE;
}

/* A capture may be in UTF-8, or have the NASCOM's own codes. */
static uint32_t take(const char **text, bool utf8)
{
    return utf8 ? utf8_next(text) : (uint8_t) * (*text)++;
}

static const char *skip_blanks(const char *text, bool utf8)
{
    for (const char *next = text; *next && is_blank(take(&next, utf8));)
        text = next;
    return text;
}

bool dump_is_gap(const char *rest)
{
    uint32_t first = utf8_next(&rest);

    return first == '\t' || (is_blank(first) && is_blank(utf8_next(&rest)));
}

/* A terminal may drop bit 7, or show a graphic in its own way. */
static bool stands_for(uint32_t c, uint8_t value)
{
    if (is_blank(c))
        return (value & ASCII) == ' ';
    if (c >= ASCII)
        return value < ' ' || value >= ASCII || strchr("#\\^_`|~", value);
    return c == (value & ASCII) || (c == '.' && (value < ' ' || value >= ASCII));
}

static bool shows_from(const char *text, const uint8_t *values, size_t count, bool utf8)
{
    for (size_t i = 0; i < count; i++)
        if (!stands_for(*text ? take(&text, utf8) : ' ', values[i]))
            return false;
    return !*skip_blanks(text, utf8);
}

static bool shows(const char *rest, const uint8_t *values, size_t count, bool utf8)
{
    const char *text = skip_blanks(rest, utf8);

    for (size_t i = 0; i < count; i++) {
        if (shows_from(text, values + i, count - i, utf8))
            return true;
        if (!stands_for(' ', values[i]))
            break;
    }
    return false;
}

bool dump_shows(const char *rest, const uint8_t *values, size_t count)
{
    return shows(rest, values, count, true) || shows(rest, values, count, false);
}
