/* What is to be done on the keyboard, and a queue of that in a `struct bytes`. */
#ifndef BOARD_STROKES_H
#define BOARD_STROKES_H

#include "base/bytes.h"
#include "board/chord.h"

enum stroke_kind {
    STROKE_TEXT,   /* pasted or scripted: down just long enough to be read */
    STROKE_TAP,    /* a person's key, with no word of its release: stays down for a moment */
    STROKE_REPEAT, /* the terminal's auto-repeat, which a long enough run of taps turns into */
    STROKE_PRESS,  /* a person's key, down until its STROKE_RELEASE */
    STROKE_RELEASE,
};

struct stroke {
    struct chord chord;
    uint8_t kind;
};

static inline bool chord_is_escape(struct chord chord)
{
    return chord.key == KEY_AT_ENTER && (chord.modifiers & ~(AS_MEANT | WITH_GRAPH)) == WITH_SHIFT;
}

/* As bits of the matrix. */
uint64_t chord_keys(struct chord chord);

/* A person's key, going down. */
bool stroke_is_by_hand(struct stroke stroke);

/* A person's ESC. */
bool stroke_is_urgent(struct stroke stroke);

static inline size_t strokes_count(const struct bytes *queue)
{
    return queue->size / sizeof(struct stroke);
}

struct stroke strokes_at(const struct bytes *queue, size_t index);
void strokes_set(struct bytes *queue, size_t index, struct stroke stroke);
void strokes_bring_to_front(struct bytes *queue, size_t index);

#endif
