/* A terminal's keys, as strokes on the NASCOM's keyboard. */
#ifndef TERM_KEY_MAPPER_H
#define TERM_KEY_MAPPER_H

#include "board/machine.h"
#include "term/keys.h"

enum {
    MOST_HELD = 10
};

struct key_mapper {
    struct machine *machine;
    struct diag *diag; /* is told of a character that has no key */
    bool keep_case;    /* typed letters are not made capitals */
    bool as_meant;     /* a character arrives as itself, whatever the monitor's K option */
    bool graph_lock, graph_once;
    bool complained; /* of a character that has no key */

    struct held_key {
        uint32_t key;
        struct chord chord;
    } down[MOST_HELD];
    size_t down_count;
};

void key_mapper_type(struct key_mapper *f, struct key_event event);

/* Tap the keys for that code, if there are any. */
void key_mapper_send(struct key_mapper *f, uint8_t code);

/* One key of the matrix, with nothing else: the way to a modifier by itself. */
void key_mapper_tap(struct key_mapper *f, enum key key);

/* Let go of everything, for when the releases will go elsewhere. */
void key_mapper_release_all(struct key_mapper *f);

#endif
