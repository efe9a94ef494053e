/*
 * The fingers on the keyboard. A terminal sends characters and the guest scans a matrix, so
 * strokes wait in a queue and are paced by the guest's own scans: modifiers first, then the key,
 * then nothing, each for two scans. Keys change only between scans, so none is ever lost.
 *
 * A pass that reads drive line 0 alone is not a scan. Running BASIC does that to watch for ESC,
 * so only ESC advances on it, and other type-ahead waits. A program that has stopped scanning, and
 * reads that line for more than ESC, is polling it: it gets the keys of the line, such as ENTER.
 */
#ifndef BOARD_TYPIST_H
#define BOARD_TYPIST_H

#include "board/strokes.h"

enum typist_phase {
    TYPIST_IDLE,
    TYPIST_SHIFTING, /* the modifiers are down */
    TYPIST_DOWN,     /* so is the key */
    TYPIST_UP,
};

/* Times are in T-states. */
struct typist {
    uint32_t millisecond;
    uint64_t hold;   /* how long a tap stays down: a little over a terminal's auto-repeat period */
    uint64_t second; /* of the person's time, which is not the guest's at other speeds */

    uint32_t escapes;      /* how many strokes in the queue are a person's ESC, which may jump it */
    uint64_t escape_at;    /* when a first did, or 0. For a while only a second is typed */
    struct chord last_tap; /* to tell auto-repeat */
    uint64_t repeat_until;
    uint8_t repeats; /* how far the taps of that key have gone to show that they are that */

    uint8_t reversed; /* the modifiers that strokes AS_MEANT have to allow for */

    struct stroke current;
    uint8_t phase;
    uint8_t progress; /* how much of the phase the guest has read */
    bool seen;        /* it has read the current key */
    uint64_t seen_at;
    bool polled; /* the keys have been paced by polls since the last scan */

    uint64_t held; /* keys that were read and stay down, for a game */
    uint64_t held_until;
    uint8_t held_scans;

    /* The guest's pass over the matrix that is under way, and those before. */
    uint8_t lines_read;
    uint8_t last_line;
    uint8_t rereads; /* of last_line */
    bool rewound;    /* the counter was reset since the last read */
    bool looked;     /* some read was for more than ESC */
    uint64_t read_at;
    uint64_t scan_at;
    uint64_t scan_m1;
    uint32_t quick_scans; /* whole scans in a row with hardly anything between them */
    uint64_t strokes_read;

    struct bytes queue; /* of struct stroke */
};

void typist_init(struct typist *t, uint32_t clock_hz);
void typist_free(struct typist *t);

/* For one that has been read from a file: whether its queue is such as it could have made. */
bool typist_is_sound(const struct typist *t);

void typist_add(struct typist *t, struct chord chord, enum stroke_kind kind, uint64_t now);

/* Forget the strokes that the guest has not read. */
void typist_cancel(struct typist *t);

/*
 * The guest is about to read the keyboard: set its keys. `m1` is the CPU's count of M1 cycles.
 * `looks` is false if it will heed no key but ESC; that matters only on line 0, while strokes wait.
 */
void typist_serve(struct typist *t, struct keyboard *keyboard, uint64_t now, uint64_t m1,
                  bool looks);

/* How many strokes the guest has yet to read and act on. */
size_t typist_backlog(const struct typist *t, uint64_t now);

/* Whether the guest is doing nothing but scan the keyboard. */
bool typist_awaited(const struct typist *t, uint64_t now);

/* Whether it is reading drive line 0 and no other, as a BASIC program does. */
bool typist_watches_escape(const struct typist *t, uint64_t now);

/* The guest has been called away, so it has to be seen to wait all over again. */
void typist_forget_scans(struct typist *t);

#endif
