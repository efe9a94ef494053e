/*
 * A way to use standard input and output: the window, the stream or the plain prompt. The event
 * loop does the waiting and the reading, owns the signals and the clock, and calls these. Each
 * display makes itself the session's sink while it is open. Times are in milliseconds.
 */
#ifndef TERM_DISPLAY_H
#define TERM_DISPLAY_H

#include "session/session.h"
#include "term/dots.h"

#define DISPLAY_NEVER INT64_MAX

struct display {
    /* Whether to read standard input now. False holds the writer back, and loses nothing. */
    bool (*hungry)(struct display *d);

    /* Bytes from standard input. A count of 0 is its end, and the last call. */
    void (*input)(struct display *d, const uint8_t *bytes, size_t count, int64_t now);

    /*
     * Show what has changed. Called after every frame, input and command, also while a command
     * is under way. Returns when to call it again even if nothing happens, or DISPLAY_NEVER.
     */
    int64_t (*update)(struct display *d, int64_t now);

    /* Restore the terminal and free everything. */
    void (*close)(struct display *d);

    /* The rest may be NULL. */

    /* After every frame, even flat out, when most are not shown. It must make no system call. */
    void (*frame)(struct display *d);

    /* Whether the next frame is wanted at once, and not when it is due. */
    bool (*hurries)(struct display *d);

    /* A line entered at the prompt, valid until the next call; or NULL. Never asked while busy. */
    const char *(*next_command)(struct display *d);

    /* For a display that has the whole terminal: how far a command has got, or "". It is kept. */
    void (*progress)(struct display *d, const char *text);

    void (*resize)(struct display *d);  /* SIGWINCH */
    void (*suspend)(struct display *d); /* restore the terminal: the process is about to stop */
    void (*resume)(struct display *d);  /* SIGCONT, with or without a suspend before it */

    /* Restore the terminal from the handler of a fatal signal: async-signal-safe calls only. */
    void (*rescue)(struct display *d);
};

struct window_options {
    enum glyph_style glyphs; /* the wish */
    enum dots_choice dots;
    bool keep_case; /* typed letters are not made capitals */
};

/* NULL, with the cause in the session's `diag` and the terminal untouched, if it can't be used. */
struct display *window_open(struct session *s, const struct window_options *options);

struct display *stream_open(struct session *s);
struct display *plain_open(struct session *s);

/* Write to standard output, however long it takes. If its reader has gone, the session quits. */
void display_write(struct session *s, const char *text);

#endif
