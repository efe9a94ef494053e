#include "formats/program/basic_token.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/rom/charset.h"

enum {
    BELL = 0x07,
    FIRST_TOKEN = 0x80,
};

static const char *const keywords[] = {
    "END",   "FOR",     "NEXT",  "DATA",   "INPUT", "DIM",   "READ",  "LET",     "GOTO",   "RUN",
    "IF",    "RESTORE", "GOSUB", "RETURN", "REM",   "STOP",  "OUT",   "ON",      "NULL",   "WAIT",
    "DEF",   "POKE",    "DOKE",  "SCREEN", "LINES", "CLS",   "WIDTH", "MONITOR", "SET",    "RESET",
    "PRINT", "CONT",    "LIST",  "CLEAR",  "CLOAD", "CSAVE", "NEW",   "TAB(",    "TO",     "FN",
    "SPC(",  "THEN",    "NOT",   "STEP",   "+",     "-",     "*",     "/",       "^",      "AND",
    "OR",    ">",       "=",     "<",      "SGN",   "INT",   "ABS",   "USR",     "FRE",    "INP",
    "POS",   "SQR",     "RND",   "LOG",    "EXP",   "COS",   "SIN",   "TAN",     "ATN",    "PEEK",
    "DEEK",  "POINT",   "LEN",   "STR$",   "VAL",   "ASC",   "CHR$",  "LEFT$",   "RIGHT$", "MID$",
};

const char *basic_keyword(uint8_t token)
{
    size_t index = (size_t)token - FIRST_TOKEN;

    return index < COUNT(keywords) ? keywords[index] : NULL;
}

bool basic_context_is_code(struct basic_context context)
{
    return !context.quoted && !context.in_data && !context.in_remark;
}

void basic_context_pass(struct basic_context *context, uint8_t byte)
{
    bool code = basic_context_is_code(*context);

    context->in_remark |= code && byte == KEYWORD_REM;
    context->in_data =
        code ? byte == KEYWORD_DATA : context->in_data && (context->quoted || byte != ':');
    context->quoted ^= byte == '"';
}

/* -1 for a character that the NASCOM lacks. */
static int take_code(const char **text)
{
    return charset_code(charset_plain(utf8_next(text)));
}

static int capital(int code)
{
    return code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
}

/*
 * The text after the keyword, if it starts with that; else NULL. GOTO alone may have blanks in it.
 */
static const char *match(const char *text, const char *keyword, bool spaced)
{
    for (const char *letter = keyword; *letter; letter++) {
        int code;

        do
            code = *text ? capital(take_code(&text)) : -1;
        while (spaced && letter > keyword && code == ' ');
        if (code != *letter)
            return NULL;
    }
    return text;
}

static int take_escape(const char **text)
{
    const char *inside = *text + strlen(ESCAPE_OPEN);
    bool has_digits = hex_digit(inside[0]) >= 0 && hex_digit(inside[1]) >= 0;
    const char *close = inside + (has_digits ? 2 : 0);
    int byte = has_digits ? hex_digit(inside[0]) * 16 + hex_digit(inside[1]) : TOKEN_NOTHING;
    bool closed = strncmp(close, ESCAPE_CLOSE, strlen(ESCAPE_CLOSE)) == 0;

    *text = closed ? close + strlen(ESCAPE_CLOSE) : inside;
    return !closed ? TOKEN_UNKNOWN : byte == 0 ? TOKEN_BAD_ESCAPE : byte;
}

/* In a string it can only be meant. BASIC itself lets a bell be typed into a remark or DATA. */
static bool may_be_raw(int control, struct basic_context context)
{
    return context.quoted || (control == BELL && !basic_context_is_code(context));
}

int basic_take_token(const char **text, struct basic_context context)
{
    const char *start = *text;

    if (strncmp(start, ESCAPE_OPEN, strlen(ESCAPE_OPEN)) == 0)
        return take_escape(text);

    int code = take_code(text);
    if (code < 0)
        return TOKEN_UNKNOWN;
    if (code < ' ' && *text == start + 1 && !may_be_raw(code, context))
        return TOKEN_CONTROL;
    if (code == 0)
        return TOKEN_UNKNOWN;
    if (!basic_context_is_code(context))
        return code;
    for (size_t i = 0; i < COUNT(keywords); i++) {
        const char *end = keywords[i][0] == capital(code)
                              ? match(start, keywords[i], FIRST_TOKEN + i == KEYWORD_GOTO)
                              : NULL;

        if (end) {
            *text = end;
            return FIRST_TOKEN + (int)i;
        }
    }
    return code == '?' ? KEYWORD_PRINT : code >= FIRST_GRAPHIC ? TOKEN_MISPLACED : capital(code);
}
