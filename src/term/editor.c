#include "term/editor.h"

#include <curses.h>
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
    int depth;           /* how far back in the history the line is from */
    bool searching;      /* the last key was Ctrl-R */
    struct bytes sought; /* the line as it was before the first of those */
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
        {"^D", "ed-delete-next-char"},
        {"^G", "em-next-word"},
        {"^O", "ed-prev-word"},
        {"^W", "ed-delete-prev-word"},
    };

    el_set(line, EL_EDITOR, "emacs");
    for (size_t i = 0; i < COUNT(bindings); i++)
        el_set(line, EL_BIND, bindings[i][0], bindings[i][1], NULL);
}

struct editor *editor_open(struct diag *diag)
{
    struct editor *e = allocate(sizeof *e);
    HistEvent event;

    use_env(FALSE); /* or libedit makes two copies of a screen of whatever size stdout claims */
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
    bytes_free(&e->sought);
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

static void feed(struct editor *e, wchar_t key)
{
    int count;

    e->key = key;
    el_wgets(e->line, &count);
}

static void recall(struct editor *e, int depth)
{
    HistEvent size;

    history(e->history, &size, H_GETSIZE);
    for (; e->depth < MIN(depth, size.num); e->depth++)
        feed(e, CONTROL('P'));
    for (; e->depth > MAX(depth, 0); e->depth--)
        feed(e, CONTROL('N'));
}

/* libedit's own search takes the line for a regular expression, and commands are full of . and $.
 */
static void search(struct editor *e)
{
    struct bytes line = {0};
    HistEvent entry;

    editor_line(e, &line);
    if (!e->searching) {
        bytes_truncate(&e->sought, 0);
        editor_line(e, &e->sought);
    }
    for (int depth = 1; history(e->history, &entry, depth == 1 ? H_FIRST : H_NEXT) == 0; depth++) {
        if (depth > e->depth && strstr(entry.str, bytes_text(&e->sought)) &&
            strcmp(entry.str, bytes_text(&line)) != 0) {
            recall(e, depth);
            break;
        }
    }
    bytes_free(&line);
}

void editor_key(struct editor *e, struct key_event event)
{
    const LineInfoW *info = el_wline(e->line);
    wchar_t key = (wchar_t)emacs_key(event);

    if (key >= ' ' && info->lastchar - info->buffer >= LINE_LIMIT)
        return;
    if (key == CONTROL('R'))
        search(e);
    else if (key == CONTROL('P') || key == CONTROL('N'))
        recall(e, e->depth + (key == CONTROL('P') ? 1 : -1));
    else if (key > '~') /* libedit would take some of these for Meta keys */
        el_winsertstr(e->line, (const wchar_t[]){key, 0});
    else if (key)
        feed(e, key);
    e->searching = key == CONTROL('R');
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
    e->searching = false;
    el_deletestr(e->line, count);
    while (*text)
        el_winsertstr(e->line, (const wchar_t[]){(wchar_t)utf8_next(&text), 0});
}

void editor_clear(struct editor *e)
{
    e->depth = 0;
    e->searching = false;
    el_set(e->line, EL_UNBUFFERED, 0);
    el_set(e->line, EL_UNBUFFERED, 1);
}

void editor_remember(struct editor *e, const char *line)
{
    HistEvent event;

    history(e->history, &event, H_ENTER, line);
}
