#include "term/scrollback.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "term/canvas.h"

enum {
    TAB_WIDTH = 8
};

size_t scrollback_size(const struct scrollback *log)
{
    return log->rows.size / sizeof(char *);
}

static char *row_at(const struct scrollback *log, size_t index)
{
    char *row;

    memcpy(&row, log->rows.data + index * sizeof row, sizeof row);
    return row;
}

const char *scrollback_row(const struct scrollback *log, size_t age)
{
    return age < scrollback_size(log) ? row_at(log, scrollback_size(log) - 1 - age) : "";
}

static void drop_oldest(struct scrollback *log)
{
    free(row_at(log, 0));
    bytes_drop(&log->rows, sizeof(char *));
}

/* How much of `line` goes in one row: up to a blank, if it has to be folded and there is one. */
static size_t first_row(const char *line, int width)
{
    const char *end = line;
    const char *blank = NULL;

    for (const char *next = line; *next; end = next) {
        if (*next == ' ' && next > line)
            blank = next + 1;
        width -= glyph_width(utf8_next(&next));
        if (width < 0 && end > line)
            return (size_t)((blank ? blank : end) - line);
    }
    return (size_t)(end - line);
}

static void add_line(struct scrollback *log, const char *line)
{
    do {
        size_t size = first_row(line, log->width);
        char *row = allocate(size + 1);

        memcpy(row, line, size);
        if (scrollback_size(log) == SCROLLBACK_ROWS)
            drop_oldest(log);
        bytes_append(&log->rows, &row, sizeof row);
        log->fresh = MIN(log->fresh + 1, SCROLLBACK_ROWS);
        line += size;
    } while (*line);
}

void scrollback_add(struct scrollback *log, const char *text)
{
    for (; *text; text++) {
        if (*text == '\n') {
            struct bytes line = {0};

            text_expand_tabs(bytes_text(&log->open), TAB_WIDTH, &line);
            add_line(log, bytes_text(&line));
            bytes_free(&line);
            bytes_truncate(&log->open, 0);
        } else {
            bytes_push(&log->open, (uint8_t)*text);
        }
    }
}

void scrollback_free(struct scrollback *log)
{
    while (scrollback_size(log) > 0)
        drop_oldest(log);
    bytes_free(&log->rows);
    bytes_free(&log->open);
}
