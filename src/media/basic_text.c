#include "media/basic_text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

#define DIGITS "0123456789"

enum {
    LINES_TO_RECOGNISE = 100,
};

static bool starts_with_bytes(const char *text)
{
    return strlen(text) >= 5 && hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0 &&
           text[2] == ' ' && hex_digit(text[3]) >= 0 && hex_digit(text[4]) >= 0;
}

/* A number and then a statement. "1000 AF 00" is hex text. */
static bool is_numbered(const char *line)
{
    size_t digits = strspn(line, DIGITS);
    const char *rest = line + digits + strspn(line + digits, " \t\xC2\xA0");
    size_t word = strcspn(rest, " \t\b\xC2");
    uint32_t value;
    char start[5] = "";

    memcpy(start, rest, MIN(word, sizeof start - 1));

    bool hex = word < sizeof start && parse_hex(start, &value) &&
               (!strchr(rest, '=') || starts_with_bytes(rest));
    return digits > 0 && digits <= 5 && (isalpha((uint8_t)*rest) || *rest == '?' || *rest == ':') &&
           !hex;
}

bool basic_text_recognise(const struct bytes *file)
{
    unsigned numbered = 0;
    unsigned others = 0;
    struct text text;
    char *line;

    text_open(&text, file->data, file->size);
    while (text.line < LINES_TO_RECOGNISE && (line = text_next_line(&text))) {
        line = text_trim(line);
        numbered += is_numbered(line);
        others += *line && !is_numbered(line);
    }
    text_close(&text);
    return numbered > 0 && numbered >= others;
}

/* Undo what a word processor or a web page does to a listing. */
static uint32_t as_typed(uint32_t c)
{
    switch (c) {
    case '\t':
    case NO_BREAK_SPACE: return ' ';
    case L'“':
    case L'”': return '"';
    case L'‘':
    case L'’': return '\'';
    case L'–':
    case L'−': return '-';
    default: return c;
    }
}

/* Typed, one would edit the screen, and the line would be lost or changed. 0 if there is none. */
static int control_code(const char *line)
{
    while (*line && (*line == '\t' || (uint8_t)*line >= ' '))
        line++;
    return *line;
}

/* Returns its length in characters. */
static size_t append_line(struct bytes *lines, const char *line, bool squeeze)
{
    bool quoted = false;
    bool verbatim = false; /* after REM or DATA */
    size_t length = 0;

    while (*line) {
        verbatim |=
            !quoted && (strncasecmp(line, "REM", 3) == 0 || strncasecmp(line, "DATA", 4) == 0);

        uint32_t c = as_typed(utf8_next(&line));
        quoted ^= c == '"';
        if (c != ' ' || !squeeze || quoted || verbatim) {
            bytes_push_utf8(lines, c);
            length++;
        }
    }
    return length;
}

bool basic_text_parse(const char *name, const struct bytes *file, struct bytes *lines,
                      struct diag *diag)
{
    unsigned unnumbered = 0;
    struct text text;
    bool ok = true;
    char *line;

    text_open(&text, file->data, file->size);
    while (ok && (line = text_next_line(&text))) {
        size_t start = lines->size;

        line = text_trim(line);
        if (!isdigit((uint8_t)*line)) {
            unnumbered = unnumbered || !*line ? unnumbered : text.line;
            continue;
        }

        size_t length = append_line(lines, line, false);
        if (length > BASIC_LINE_LIMIT) {
            bytes_truncate(lines, start);
            length = append_line(lines, line, true);
        }
        bytes_push(lines, '\n');
        if (control_code(line))
            ok = diag_fail(diag, "%s:%u: the control code %02X cannot be typed into a line", name,
                           text.line, control_code(line));
        else if (length > BASIC_LINE_LIMIT)
            ok = diag_fail(diag, "%s:%u: %zu characters, and BASIC takes %d in a line", name,
                           text.line, length, BASIC_LINE_LIMIT);
    }
    if (ok && unnumbered)
        diag_warn(diag, "%s:%u: skipped text that has no line number", name, unnumbered);
    text_close(&text);
    return ok;
}
