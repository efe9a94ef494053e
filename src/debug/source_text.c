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

    /* Some files of the system's pass for plain and empty, and wait for ever if they are read. */
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        t->fault = format_string("%s: source has to be a plain file", path);
    else if (exists && status.st_size == 0)
        t->fault = format_string("%s: it is empty", path);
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
    size_t index = 0;

    while (index < t->count && t->lines[index].number < number)
        index++;
    return index;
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

/* The lines of one text that lie between what is the same at both ends of the two. */
struct stretch {
    const struct source_text *text;
    size_t start, end;
};

/* The line in `to` that reads as that one does, in the most alike company; or SIZE_MAX. */
static size_t best_twin(struct stretch from, size_t index, struct stretch to, size_t *best_score)
{
    size_t best = SIZE_MAX;

    *best_score = 0;
    for (size_t i = to.start; i < to.end; i++) {
        size_t score =
            is_same(from.text, index, to.text, i) ? 1 + context(from.text, index, to.text, i) : 0;

        if (score > *best_score) {
            best = i;
            *best_score = score;
        }
    }
    return best;
}

/* A twin is no good if it is better explained as another of the old lines: one RET is like all. */
static size_t find_moved(struct stretch old, size_t index, struct stretch now)
{
    size_t score;
    size_t rival_score;
    size_t twin = best_twin(old, index, now, &score);

    if (twin == SIZE_MAX)
        return SIZE_MAX;
    best_twin(now, twin, old, &rival_score);
    return rival_score > score ? SIZE_MAX : twin;
}

/* Between the same two lines; or at the same place, unless another old line has shifted to there.
 */
static size_t find_changed(struct stretch old, size_t index, struct stretch now)
{
    size_t best = SIZE_MAX;
    size_t best_score = 0;

    for (size_t i = now.start; i < now.end; i++) {
        bool is_between = is_same(old.text, index - 1, now.text, i - 1) &&
                          is_same(old.text, index + 1, now.text, i + 1);
        size_t score = is_between ? context(old.text, index, now.text, i) : 0;

        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    if (best != SIZE_MAX || old.end != now.end)
        return best;

    size_t twin = best_twin(now, index, old, &best_score);
    return twin == SIZE_MAX || best_score == 1 ? index : SIZE_MAX;
}

/*
 * What is the same at both ends of the file has only shifted. Between those, it is the line that
 * reads the same, or else one that was changed where it stood.
 */
uint32_t source_text_follow(const struct source_text *before, const struct source_text *after,
                            uint32_t number)
{
    size_t index = source_text_seek(before, number);
    struct stretch old = {before, 0, before->count};
    struct stretch now = {after, 0, after->count};

    if (index == before->count || before->fault || after->fault)
        return number;
    while (is_same(before, old.start, after, now.start))
        now.start = ++old.start;
    while (old.end > old.start && now.end > now.start &&
           is_same(before, old.end - 1, after, now.end - 1)) {
        old.end--;
        now.end--;
    }
    if (index < old.start)
        return after->lines[index].number;
    if (index >= old.end)
        return after->lines[now.end + (index - old.end)].number;

    size_t found = find_moved(old, index, now);
    if (found == SIZE_MAX)
        found = find_changed(old, index, now);
    return found == SIZE_MAX ? 0 : after->lines[found].number;
}
