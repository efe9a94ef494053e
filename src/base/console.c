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

static bool write_clean(int fd, const char *text, const char *end)
{
    char *clean = format_string("%s%s", text, end);

    console_clean(clean);

    bool ok = write_all(fd, clean, strlen(clean));
    int cause = errno;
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
