#include "term/prompt.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands/interpreter.h"
#include "term/canvas.h"
#include "term/history.h"

static void remember(void *editor, const char *line)
{
    editor_remember(editor, line);
}

bool prompt_open(struct prompt *p, struct session *s)
{
    *p = (struct prompt){.session = s, .editor = editor_open(&s->diag)};
    if (p->editor)
        history_recall(remember, p->editor);
    return p->editor;
}

void prompt_close(struct prompt *p)
{
    editor_close(p->editor);
    scrollback_free(&p->log);
    bytes_free(&p->command);
}

void prompt_dismiss(struct prompt *p)
{
    p->log.fresh = 0;
    p->hidden = 0;
    p->replying = false;
}

void prompt_settle(struct prompt *p)
{
    if (p->replying && p->log.fresh > (size_t)p->page)
        p->hidden = p->log.fresh - (size_t)p->page;
    p->replying = false;
}

const char *prompt_take(struct prompt *p)
{
    if (!p->entered)
        return NULL;
    p->entered = false;
    p->replying = true;
    return bytes_text(&p->command);
}

/* Move the line into the log, and into `command`. */
static void finish_line(struct prompt *p, const char *ending)
{
    bytes_truncate(&p->command, 0);
    editor_line(p->editor, &p->command);
    editor_clear(p->editor);
    if (p->command.size > 0) {
        scrollback_add(&p->log, COMMAND_PROMPT);
        scrollback_add(&p->log, bytes_text(&p->command));
        scrollback_add(&p->log, ending);
    }
    prompt_dismiss(p);
}

static void enter(struct prompt *p)
{
    finish_line(p, "\n");
    if (p->command.size > 0) {
        editor_remember(p->editor, bytes_text(&p->command));
        history_record(bytes_text(&p->command));
    }
    p->entered = true;
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void list_choices(struct prompt *p, const char **words, size_t count)
{
    int widest = 1;

    for (size_t i = 0; i < count; i++)
        widest = MAX(widest, text_width(words[i]) + 2);

    size_t across = (size_t)MAX(p->log.width / widest, 1);
    prompt_dismiss(p);
    for (size_t i = 0; i < count; i++) {
        scrollback_add(&p->log, words[i]);
        if ((i + 1) % across == 0 || i + 1 == count)
            scrollback_add(&p->log, "\n");
        else
            for (int column = text_width(words[i]); column < widest; column++)
                scrollback_add(&p->log, " ");
    }
    p->replying = true;
}

/* The bytes at the start of all the words, in whole characters. */
static size_t common_start(const char **words, size_t count)
{
    size_t size = strlen(words[0]);

    for (size_t i = 1; i < count; i++) {
        size_t same = 0;

        while (same < size && words[i][same] == words[0][same])
            same++;
        size = same;
    }
    while (size > 0 && (words[0][size] & 0xC0) == 0x80)
        size--;
    return size;
}

/* Go as far as the choices agree, and list them if that is no further. */
static void choose(struct prompt *p, const char *typed, const char **words, size_t count)
{
    size_t size = common_start(words, count);
    bool whole = size > 0 && count == 1 && !strchr("/:", words[0][size - 1]);
    int characters = 0;

    if (!whole && size <= strlen(typed)) {
        list_choices(p, words, count);
        return;
    }
    for (; *typed; characters++)
        utf8_next(&typed);

    char *text = format_string("%.*s%s", (int)size, words[0], whole ? " " : "");
    editor_replace(p->editor, characters, text);
    free(text);
}

static void complete(struct prompt *p)
{
    struct bytes line = {0};
    struct bytes choices = {0};
    size_t count = 0;
    size_t distinct = 0;

    bytes_truncate(&line, editor_line(p->editor, &line));

    size_t start = interpreter_complete(p->session, bytes_text(&line), &choices);
    const char **words = allocate((choices.size + 1) * sizeof *words);
    for (size_t at = 0; at < choices.size; at += strlen(words[count++]) + 1)
        words[count] = bytes_text(&choices) + at;
    qsort(words, count, sizeof *words, compare_words);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || strcmp(words[i], words[distinct - 1]) != 0)
            words[distinct++] = words[i];
    if (distinct > 0)
        choose(p, bytes_text(&line) + start, words, distinct);
    free(words);
    bytes_free(&choices);
    bytes_free(&line);
}

static void page_back(struct prompt *p, size_t rows)
{
    size_t size = scrollback_size(&p->log);
    size_t page = (size_t)p->page;

    if (p->log.fresh < MIN(page, size))
        p->log.fresh = MIN(page, size); /* first uncover what is just above */
    else if (size > page)
        p->hidden = MIN(p->hidden + rows, size - page);
}

/* Any key but the pager's own ends the paging, and is typed. */
static bool pager_key(struct prompt *p, struct key_event event)
{
    size_t page = (size_t)MAX(p->page - 1, 1);
    bool alone = event.action != ACT_BURST && event.action != ACT_PASTED;

    switch (event.symbol) {
    case ' ':
    case SYM_PAGE_DOWN: p->hidden -= MIN(p->hidden, page); return true;
    case '\r':
    case SYM_DOWN: p->hidden--; return true;
    case SYM_PAGE_UP: page_back(p, page); return true;
    case SYM_UP: page_back(p, 1); return true;
    default: prompt_dismiss(p); return event.symbol == 'q' && alone;
    }
}

static bool line_is_empty(const struct prompt *p)
{
    struct bytes line = {0};

    editor_line(p->editor, &line);

    bool empty = line.size == 0;
    bytes_free(&line);
    return empty;
}

void prompt_key(struct prompt *p, struct key_event event)
{
    bool pasted = event.action == ACT_PASTED;

    prompt_settle(p);
    if (p->hidden > 0 && pager_key(p, event))
        return;
    if (event.symbol == '\r')
        enter(p);
    else if (event.symbol == '\t' && !pasted)
        complete(p);
    else if (event.symbol == CONTROL('C'))
        finish_line(p, "^C\n");
    else if (event.symbol == CONTROL('D') && !pasted && line_is_empty(p))
        p->session->runner.quit = true;
    else if (event.symbol == CODE_ESC)
        prompt_dismiss(p);
    else if (event.symbol == SYM_PAGE_UP)
        page_back(p, (size_t)MAX(p->page - 1, 1));
    else
        editor_key(p->editor, event);
}
