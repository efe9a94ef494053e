/* The text of a BASIC line to its bytes, one at a time. Writing a listing checks itself by this. */
#ifndef FORMATS_PROGRAM_BASIC_TOKEN_H
#define FORMATS_PROGRAM_BASIC_TOKEN_H

#include <stdbool.h>
#include <stdint.h>

/* Between these, two hex digits are that very byte; nothing at all is no byte. */
#define ESCAPE_OPEN  "\xE2\x80\xB9" /* ‹ */
#define ESCAPE_CLOSE "\xE2\x80\xBA" /* › */

/* Lines for what the numbered ones cannot say. */
#define UNSORTED_MARK ESCAPE_OPEN "unsorted" ESCAPE_CLOSE
#define TAIL_MARK     ESCAPE_OPEN "tail" ESCAPE_CLOSE

/* The tokens that are looked for. Statements start with those from END to NEW. */
enum {
    KEYWORD_END = 0x80,
    KEYWORD_DATA = 0x83,
    KEYWORD_GOTO = 0x88,
    KEYWORD_GOSUB = 0x8C,
    KEYWORD_REM = 0x8E,
    KEYWORD_ON = 0x91,
    KEYWORD_POKE = 0x95,
    KEYWORD_DOKE = 0x96,
    KEYWORD_PRINT = 0x9E,
    KEYWORD_NEW = 0xA4,
    KEYWORD_EQUALS = 0xB4,
    KEYWORD_PEEK = 0xC5,
    KEYWORD_DEEK = 0xC6,
};

/* Where in a line a byte stands. All zeros is its start. */
struct basic_context {
    bool quoted, in_data, in_remark;
};

void basic_context_pass(struct basic_context *context, uint8_t byte);

/* Whether a byte from 80 up is a keyword there, and a letter is made a capital. */
bool basic_context_is_code(struct basic_context context);

/* NULL if the byte is no token. */
const char *basic_keyword(uint8_t token);

/* In place of a byte. */
enum {
    TOKEN_NOTHING = -1, /* an empty escape */
    TOKEN_UNKNOWN = -2, /* a character that the NASCOM lacks */
    TOKEN_CONTROL = -3, /* a control code that has to be escaped there */
    TOKEN_BAD_ESCAPE = -4,
    TOKEN_MISPLACED = -5, /* a graphics character where it would be a keyword */
};

/* Take the next byte's worth from UTF-8 `*text`, which is not at its end. */
int basic_take_token(const char **text, struct basic_context context);

#endif
