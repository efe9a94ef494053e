#include "debug/quoted.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "board/chord.h"
#include "formats/rom/charset.h"

/* `*next` is just past the backslash. */
static int escaped_code(const char **next)
{
    static const char letters[] = "rnbeft\\\"";
    static const uint8_t codes[] = {CODE_ENTER, CODE_ENTER, CODE_BS, CODE_ESC,
                                    CODE_CS,    '\t',       '\\',    '"'};
    const char *at = *next;
    const char *letter = at[0] ? strchr(letters, at[0]) : NULL;

    if (letter) {
        *next += 1;
        return codes[letter - letters];
    }
    if (at[0] != 'x' || hex_digit(at[1]) < 0 || hex_digit(at[2]) < 0)
        return -1;
    *next += 3;
    return hex_digit(at[1]) * 16 + hex_digit(at[2]);
}

bool string_codes(const char *text, struct bytes *codes, struct diag *diag)
{
    for (const char *next = text; *next;) {
        const char *start = next;
        uint32_t c = utf8_next(&next);
        int code = c == '\\' ? escaped_code(&next) : c == '\n' ? CODE_ENTER : charset_code(c);

        if (code < 0 && c == '\\')
            return diag_fail(diag, "%.2s is not one of \\r \\n \\b \\e \\f \\t \\\\ \\\" \\xHH",
                             start);
        if (code < 0)
            return diag_fail(diag, "the NASCOM has no character U+%04X", c);
        bytes_push(codes, (uint8_t)code);
    }
    return true;
}
