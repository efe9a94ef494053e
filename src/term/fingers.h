/* A terminal's keys, as strokes on the NASCOM's keyboard. */
#ifndef TERM_FINGERS_H
#define TERM_FINGERS_H

#include "monitor/session.h"
#include "term/keys.h"

enum {
    FINGERS = 10
};

struct fingers {
    struct session *session;
    bool keep_case; /* typed letters are not made capitals */
    bool graph_lock, graph_once;
    bool complained; /* of a character that has no key */

    struct finger {
        uint32_t key;
        struct chord chord;
    } down[FINGERS];
    size_t down_count;
};

void fingers_type(struct fingers *f, struct key_event event);

/* One key of the matrix, with nothing else: the way to a modifier by itself. */
void fingers_tap(struct fingers *f, enum key key);

/* Let go of everything, for when the releases will go elsewhere. */
void fingers_lift(struct fingers *f);

#endif
