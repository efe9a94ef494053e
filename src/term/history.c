#include "term/history.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "base/xdg.h"

static const char name[] = "nascom/history";

/* The offset at which the last HISTORY_LINES lines start. */
static size_t recent(const struct bytes *file)
{
    size_t lines = 0;

    for (size_t at = file->size; at > 0; at--)
        if (file->data[at - 1] == '\n' && lines++ == HISTORY_LINES)
            return at;
    return 0;
}

void history_recall(void (*remember)(void *context, const char *line), void *context)
{
    char *path = xdg_state_path(name);
    struct bytes file = {0};
    struct diag ignored = {0};
    struct text text;

    if (path && file_read(path, &file, &ignored)) {
        size_t stale = recent(&file);

        bytes_drop(&file, stale);
        if (stale > file.size)
            file_replace(path, file.data, file.size, &ignored);
        text_open(&text, file.data, file.size);
        for (const char *line; (line = text_next_line(&text));)
            if (*line)
                remember(context, line);
        text_close(&text);
    }
    bytes_free(&file);
    free(path);
}

void history_record(const char *line)
{
    char *path = xdg_state_path(name);
    char *entry = format_string("%s\n", line);
    struct diag ignored = {0};
    int fd = path && make_parents(path, 0700, &ignored)
                 ? open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOCTTY, 0600)
                 : -1;

    if (fd >= 0) {
        write_all(fd, entry, strlen(entry));
        close(fd);
    }
    free(entry);
    free(path);
}
