#include "debug/c_text.h"

#include <ctype.h>
#include <string.h>

void c_text_between(const struct sources *s, uint32_t start, uint32_t end, struct bytes *text)
{
    const struct span *first = lines_at(&s->names->lines, (uint16_t)start);
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;

    if (!first || first->file >= s->text_count)
        return;
    for (uint32_t at = start; at < end; at++) {
        const struct span *span = lines_at(&s->names->lines, (uint16_t)at);

        if (span && span->file == first->file) {
            lowest = MIN(lowest, span->line);
            highest = MAX(highest, span->line);
        }
    }

    const struct source_text *source = &s->texts[first->file];
    for (size_t i = source_text_seek(source, lowest);
         i < source->count && source->lines[i].number <= highest; i++)
        bytes_printf(text, "%s ", source_text_at(source, i));
}

static bool is_in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static bool is_step(const char *text)
{
    return strncmp(text, "++", 2) == 0 || strncmp(text, "--", 2) == 0;
}

static bool is_assignment(const char *text)
{
    if (strncmp(text, "<<=", 3) == 0 || strncmp(text, ">>=", 3) == 0)
        return true;
    return *text == '=' ? text[1] != '=' : *text && strchr("+-*/%&|^", *text) && text[1] == '=';
}

/* The name is from `start` to `end`. "*p = 0" changes only what p points to. */
static bool is_changed_at(const char *text, const char *start, const char *end)
{
    while (start > text && strchr(" \t(", start[-1]))
        start--;
    end += strspn(end, " \t)");

    size_t before = (size_t)(start - text);
    if (is_step(end) || (before >= 2 && is_step(start - 2)))
        return true;
    if (before >= 2 && start[-1] == '&' && start[-2] != '&')
        return true;
    return is_assignment(end) && (before == 0 || start[-1] != '*');
}

bool c_text_may_change(const char *text, const char *name)
{
    size_t length = strlen(name);

    if (!*text || length == 0)
        return true;
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name))
        if ((at == text || !is_in_name(at[-1])) && !is_in_name(at[length]) &&
            is_changed_at(text, at, at + length))
            return true;
    return false;
}
