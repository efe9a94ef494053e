#include "debug/source_text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/console.h"
#include "base/file.h"
#include "base/text.h"

void source_text_add(struct source_text *t, uint32_t number, const char *line)
{
    size_t at = t->strings.size;

    if (t->count == t->room) {
        t->room = MAX(2 * t->room, 64);
        t->lines = reallocate(t->lines, t->room * sizeof *t->lines);
    }
    t->lines[t->count++] = (struct source_line){number, at};
    for (size_t length; *line; line += length + (line[length] == '\t')) {
        length = strcspn(line, "\t");
        bytes_append(&t->strings, line, length);
        if (line[length] == '\t')
            bytes_append(&t->strings, OWN_TAB, strlen(OWN_TAB));
    }
    bytes_push(&t->strings, '\0');
    console_clean((char *)t->strings.data + at);
}

void source_text_read(struct source_text *t, const char *path)
{
    struct diag diag = {0};
    struct bytes file = {0};
    struct stat status;
    struct text lines;

    t->path = copy_string(path);
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        t->fault = format_string("%s: source has to be a plain file", path);
    else if (!file_read(path, &file, &diag))
        t->fault = copy_string(diag.error);
    text_open(&lines, file.data, file.size);
    for (const char *line; (line = text_next_line(&lines));)
        source_text_add(t, lines.line, line);
    text_close(&lines);
    bytes_free(&file);
}

void source_text_free(struct source_text *t)
{
    free(t->lines);
    free(t->path);
    free(t->fault);
    bytes_free(&t->strings);
    *t = (struct source_text){0};
}

size_t source_text_seek(const struct source_text *t, uint32_t number)
{
    size_t low = 0;
    size_t high = t->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (t->lines[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const char *source_text_at(const struct source_text *t, size_t index)
{
    return (const char *)t->strings.data + t->lines[index].at;
}

/* Following a line through an edit */

enum {
    MOST_CONTEXT = 50 /* lines on each side, by which two that read the same are told apart */
};

static bool is_same(const struct source_text *a, size_t i, const struct source_text *b, size_t j)
{
    return i < a->count && j < b->count && strcmp(source_text_at(a, i), source_text_at(b, j)) == 0;
}

/* How many of the lines next to the one at `i` are next to the one at `j` too. */
static size_t context(const struct source_text *a, size_t i, const struct source_text *b, size_t j)
{
    size_t above = 0;
    size_t below = 0;

    while (above < MOST_CONTEXT && is_same(a, i - above - 1, b, j - above - 1))
        above++;
    while (below < MOST_CONTEXT && is_same(a, i + below + 1, b, j + below + 1))
        below++;
    return above + below;
}

/*
 * What is the same at both ends of the file has only shifted. Between those, it is the line that
 * reads the same, in the most alike company; or else one that was changed where it stood.
 */
uint32_t source_text_follow(const struct source_text *before, const struct source_text *after,
                            uint32_t number)
{
    size_t index = source_text_seek(before, number);
    size_t head = 0;
    size_t old_end = before->count;
    size_t new_end = after->count;

    if (index == before->count || before->fault || after->fault)
        return number;
    while (is_same(before, head, after, head))
        head++;
    while (old_end > head && new_end > head && is_same(before, old_end - 1, after, new_end - 1)) {
        old_end--;
        new_end--;
    }
    if (index < head)
        return after->lines[index].number;
    if (index >= old_end)
        return after->lines[new_end + (index - old_end)].number;

    size_t best = SIZE_MAX;
    size_t best_score = 0;
    for (size_t i = head; i < new_end; i++) {
        size_t score = is_same(before, index, after, i) ? 1 + context(before, index, after, i) : 0;

        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    if (best_score > 0)
        return after->lines[best].number;
    for (size_t i = head; i < new_end; i++)
        if (old_end == new_end ? i == index
                               : is_same(before, index - 1, after, i - 1) &&
                                     is_same(before, index + 1, after, i + 1))
            return after->lines[i].number;
    return 0;
}
