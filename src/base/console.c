#include "base/console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

void console_clean(char *text)
{
    for (const char *next = text; next && *next;) {
        char *start = text + (next - text);
        uint32_t c = utf8_next(&next);

        if ((c < ' ' && c != '\n') || (c >= 0x7F && c < NO_BREAK_SPACE))
            memset(start, '?', (size_t)(next - start));
    }
}

static void show_own_characters(const char *text, bool in_colour, struct bytes *shown)
{
    for (const char *next = text; *next;) {
        const char *start = next;
        uint32_t c = utf8_next(&next);

        if (strncmp(start, OWN_TAB, strlen(OWN_TAB)) == 0)
            bytes_push(shown, '\t');
        else if (!is_colour_cell(c))
            bytes_append(shown, start, (size_t)(next - start));
        else if (in_colour)
            bytes_printf(shown, "\033[3%u;4%um\u2580\033[m", upper_colour(c), lower_colour(c));
        else
            bytes_push(shown, (uint8_t)colour_letter(c));
    }
}

static bool write_clean(int fd, const char *text, const char *end)
{
    char *clean = format_string("%s%s", text, end);
    struct bytes shown = {0};

    console_clean(clean);
    if (strchr(clean, 0xF3)) /* the first byte of each */
        show_own_characters(
            clean, fd == STDOUT_FILENO && isatty(fd) && colour_is_welcome() && MB_CUR_MAX > 1,
            &shown);

    bool ok = shown.size > 0 ? write_all(fd, shown.data, shown.size)
                             : write_all(fd, clean, strlen(clean));
    int cause = errno;
    bytes_free(&shown);
    free(clean);
    errno = cause;
    return ok;
}

bool console_write(const char *text)
{
    return write_clean(STDOUT_FILENO, text, "");
}

void console_error(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = format_string_v(format, args);
    va_end(args);
    write_clean(STDERR_FILENO, text, "\n");
    free(text);
}
