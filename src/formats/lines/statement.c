#include "formats/lines/statement.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/base.h"

static const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t' || *text == '\f')
        text++;
    return text;
}

static struct word word_at(const char *text)
{
    size_t length = 0;

    while (isalnum((unsigned char)text[length]) || (text[length] && strchr("_.$?@", text[length])))
        length += strncmp(text + length + 1, "##", 2) == 0 ? 3 : 1; /* which joins two names */
    return (struct word){text, length};
}

struct statement statement_of(const char *line)
{
    struct statement s = {.is_indented = skip_blanks(line) != line};

    line = skip_blanks(line);
    line = skip_blanks(line + strspn(line, "0123456789")); /* old source has line numbers */
    s.first = word_at(line);
    line = skip_blanks(line + s.first.length);
    s.has_colon = *line == ':';
    s.second = word_at(skip_blanks(line + strspn(line, ":")));
    s.rest = skip_blanks(s.second.start + s.second.length);
    return s;
}

bool word_is(struct word word, const char *text)
{
    return word.length == strlen(text) && strncasecmp(word.start, text, word.length) == 0;
}

static bool is_operation(struct word word, const char *name)
{
    size_t dots = word.length > 1 && word.start[0] == '.';

    return word_is((struct word){word.start + dots, word.length - dots}, name);
}

bool statement_does(const struct statement *s, const char *name)
{
    return is_operation(s->second, name) || (!s->has_colon && is_operation(s->first, name));
}

static bool is_data_directive(struct word word)
{
    static const char *const directives[] = {
        "db",   "dw",    "ds",    "dm",    "dz",    "dc",    "dd",     "defb",   "defw",
        "defs", "defm",  "defd",  "defq",  "defp",  "byte",  "word",   "dword",  "block",
        "text", "ascii", "asciz", "abyte", "align", "space", "incbin", "binary", "blkb",
    };

    for (size_t i = 0; i < COUNT(directives); i++)
        if (is_operation(word, directives[i]))
            return true;
    return false;
}

/* With no colon, a label is told by starting its line: "text db 1" has one, " jp text" has not. */
bool statement_is_data(const struct statement *s)
{
    return is_data_directive(s->has_colon || !s->is_indented ? s->second : s->first);
}

bool statement_is_equate(const struct statement *s)
{
    return is_operation(s->second, "equ") || is_operation(s->second, "defl") ||
           (s->second.length == 0 && *s->rest == '=');
}
