/* Telling a BASIC listing from other text whose lines start with numbers. */
#include "formats/program/basic_text.h"

#include <ctype.h>
#include <regex.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/basic_token.h"

#define DIGITS "0123456789"

enum {
    LINES_TO_RECOGNISE = 100,
    ENOUGH_OF_A_LINE = 255,
};

#define NAME " *[A-Z][A-Z0-9]*[$%]? *"
#define ENDS " *(:|$)"

/* How statements start. A keyword alone says little: DEFB, ENDM and "Only" start with one too. */
static const char statement[] =
    "^[0-9 ]*[: ]*("
    "REM|DATA|PRINT|[?]|CLOAD|CSAVE"
    "|(END|STOP|RETURN|CLS|NEW|CONT|MONITOR|NEXT)" ENDS "|(RUN|LIST|RESTORE|CLEAR)[ 0-9,]*" ENDS
    "|(GO *TO|GOSUB) *[0-9]"
    "|(CLEAR|WIDTH|LINES|NULL)( *[0-9(]|" NAME "([-+*/(:]|$))"
    "|(LET|FOR)?" NAME "([(].*[)] *)?="
    "|IF.*(THEN|GO *TO)|ON.*GO *(TO|SUB)"
    "|(NEXT|READ|INPUT|DIM)" NAME "([(,:]|$)|INPUT *\""
    "|(POKE|DOKE|OUT|WAIT|SCREEN).*,"
    "|(SET|RESET) *[(]|DEF *FN"
    "|SET *[A-Z]{3})"; /* as the AVC's and PolyDos's additions all start */

static bool starts_with_bytes(const char *text)
{
    return strlen(text) >= 5 && hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0 &&
           text[2] == ' ' && hex_digit(text[3]) >= 0 && hex_digit(text[4]) >= 0;
}

/* A number and then what might be a statement. "1000 AF 00" is hex text. */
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

static bool has_statement(const regex_t *pattern, const char *line)
{
    char plain[ENOUGH_OF_A_LINE + 1] = "";

    for (size_t i = 0; *line && i < ENOUGH_OF_A_LINE; i++) {
        uint32_t c = utf8_next(&line);

        plain[i] = (char)(c == '\t' || c == NO_BREAK_SPACE ? ' ' : toupper((int)MIN(c, '~')));
    }
    return regexec(pattern, plain, 0, NULL, 0) == 0;
}

/* What basic_text_write has marked may hold any bytes at all. */
static bool is_marked(const char *line)
{
    const char *mark = strstr(line, ESCAPE_OPEN);

    return mark && strstr(mark, ESCAPE_CLOSE) && (mark == line || isdigit((uint8_t)*line));
}

/* A listing may have titles, and among its numbered lines misprints or a larger BASIC's words. */
bool basic_text_recognise(const struct bytes *file)
{
    unsigned lines = 0;
    unsigned numbered = 0;
    unsigned statements = 0;
    regex_t pattern;
    struct text text;

    if (regcomp(&pattern, statement, REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    text_open(&text, file->data, file->size);
    for (char *line; text.line < LINES_TO_RECOGNISE && (line = text_next_line(&text));) {
        line = text_trim(line);
        lines += *line != '\0';
        if (is_marked(line) || is_numbered(line)) {
            numbered++;
            statements += is_marked(line) || has_statement(&pattern, line);
        }
    }
    text_close(&text);
    regfree(&pattern);
    return numbered > 0 && 2 * numbered >= lines && 3 * statements >= numbered;
}
