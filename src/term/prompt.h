/* The window's prompt: a line being edited, the replies above it, and their pager. */
#ifndef TERM_PROMPT_H
#define TERM_PROMPT_H

#include "session/session.h"
#include "term/editor.h"
#include "term/scrollback.h"

struct prompt {
    struct session *session;
    struct editor *editor;
    struct scrollback log; /* its fresh rows are the last reply, all of which is shown */
    int page;              /* the most rows of it that the window can show */
    size_t hidden;         /* rows below those that are shown; there is more to page through */

    struct bytes command;
    bool entered;  /* `command` is waiting to be run */
    bool replying; /* it has been taken, and its reply is still to be paged */
};

bool prompt_open(struct prompt *p, struct session *s);
void prompt_close(struct prompt *p);

void prompt_key(struct prompt *p, struct key_event event);

/* The line that was entered, once; or NULL. */
const char *prompt_take(struct prompt *p);

/* No command is under way: if the last reply was a long one, go to its start. */
void prompt_settle(struct prompt *p);

/* Stop showing the last reply. It stays in the log. */
void prompt_dismiss(struct prompt *p);

#endif
