#include "term/editor.h"

#include <fcntl.h>
#include <histedit.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "term/history.h"

/* Spare control codes, for what is otherwise reached only by a sequence of keys. */
enum {
    WORD_LEFT = CONTROL('O'),
    WORD_RIGHT = CONTROL('G'),
};

struct editor {
    EditLine *line;
    History *history;
    FILE *nowhere; /* takes what libedit draws */
    int tty;       /* it edits only if it has one, so it is given a pty of its own */
    wchar_t key;
};

static int give_key(EditLine *line, wchar_t *key)
{
    struct editor *e;

    el_get(line, EL_CLIENTDATA, &e);
    *key = e->key;
    return 1;
}

static void bind_keys(EditLine *line)
{
    static const char *const bindings[][2] = {
        {"^D", "ed-delete-next-char"},    {"^G", "em-next-word"},        {"^O", "ed-prev-word"},
        {"^R", "ed-search-prev-history"}, {"^W", "ed-delete-prev-word"},
    };

    el_set(line, EL_EDITOR, "emacs");
    for (size_t i = 0; i < COUNT(bindings); i++)
        el_set(line, EL_BIND, bindings[i][0], bindings[i][1], NULL);
}

struct editor *editor_open(struct diag *diag)
{
    struct editor *e = allocate(sizeof *e);
    HistEvent event;

    e->nowhere = fopen("/dev/null", "r+");
    e->tty = posix_openpt(O_RDWR | O_NOCTTY);
    e->history = history_init();
    if (e->nowhere && e->tty >= 0 && e->history)
        e->line = el_init_fd("nascom", e->nowhere, e->nowhere, e->nowhere, e->tty, e->tty,
                             fileno(e->nowhere));
    if (!e->line) {
        diag_errno(diag, "a pty for the prompt");
        editor_close(e);
        return NULL;
    }

    history(e->history, &event, H_SETSIZE, HISTORY_LINES);
    history(e->history, &event, H_SETUNIQUE, 1);
    el_set(e->line, EL_HIST, history, e->history);
    el_set(e->line, EL_CLIENTDATA, e);
    el_wset(e->line, EL_GETCFN, give_key);
    bind_keys(e->line);
    el_set(e->line, EL_UNBUFFERED, 1);
    return e;
}

void editor_close(struct editor *e)
{
    if (e->line)
        el_end(e->line);
    if (e->history)
        history_end(e->history);
    if (e->nowhere)
        fclose(e->nowhere);
    if (e->tty >= 0)
        close(e->tty);
    free(e);
}

/* 0 for a key that it has no use for, or that would make it wait for another. */
static uint32_t emacs_key(struct key_event event)
{
    uint32_t c = event.symbol;

    switch (c) {
    case SYM_UP: return CONTROL('P');
    case SYM_DOWN: return CONTROL('N');
    case SYM_LEFT: return event.control ? WORD_LEFT : CONTROL('B');
    case SYM_RIGHT: return event.control ? WORD_RIGHT : CONTROL('F');
    case SYM_HOME: return CONTROL('A');
    case SYM_END: return CONTROL('E');
    case SYM_DELETE: return CONTROL('D');
    case '\t': return ' ';
    default: return c < SYM_NONE && (c >= ' ' || strchr("ABDEFHKNPRTUWY", (int)c + '@')) ? c : 0;
    }
}

void editor_key(struct editor *e, struct key_event event)
{
    const LineInfoW *info = el_wline(e->line);
    int count;

    e->key = (wchar_t)emacs_key(event);
    if (e->key >= ' ' && info->lastchar - info->buffer >= LINE_LIMIT)
        return;
    if (e->key > '~') /* libedit would take some of these for Meta keys */
        el_winsertstr(e->line, (const wchar_t[]){e->key, 0});
    else if (e->key)
        el_wgets(e->line, &count);
}

size_t editor_line(struct editor *e, struct bytes *line)
{
    const LineInfoW *info = el_wline(e->line);
    size_t start = line->size;
    size_t before_cursor = 0;

    for (const wchar_t *c = info->buffer; c < info->lastchar; c++) {
        bytes_push_utf8(line, (uint32_t)*c);
        if (c < info->cursor)
            before_cursor = line->size - start;
    }
    return before_cursor;
}

void editor_replace(struct editor *e, int count, const char *text)
{
    el_deletestr(e->line, count);
    while (*text)
        el_winsertstr(e->line, (const wchar_t[]){(wchar_t)utf8_next(&text), 0});
}

void editor_clear(struct editor *e)
{
    el_set(e->line, EL_UNBUFFERED, 0);
    el_set(e->line, EL_UNBUFFERED, 1);
}

void editor_remember(struct editor *e, const char *line)
{
    HistEvent event;

    history(e->history, &event, H_ENTER, line);
}
