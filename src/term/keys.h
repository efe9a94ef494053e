/*
 * The bytes that a terminal sends, as keys: UTF-8, the ANSI and VT100 sequences, bracketed paste,
 * the kitty keyboard protocol, and whatever else it is taught. ncurses's own decoder would block,
 * and knows no key releases.
 */
#ifndef TERM_KEYS_H
#define TERM_KEYS_H

#include <stdbool.h>

#include "base/bytes.h"

#define CONTROL(letter) ((letter)&0x1F)

/* A symbol is a Unicode character or one of these. Enter is CR, and Backspace is BS. */
enum symbol_name {
    SYM_NONE = 0x110000,
    SYM_UP,
    SYM_DOWN,
    SYM_RIGHT,
    SYM_LEFT,
    SYM_HOME,
    SYM_END,
    SYM_INSERT,
    SYM_DELETE,
    SYM_PAGE_UP,
    SYM_PAGE_DOWN,
    SYM_F1,
    SYM_F2,
    SYM_F3,
    SYM_F4,

    /* Not keys, but what the terminal has to say. */
    SYM_FOCUS_LOST,
    SYM_STATUS_OK,   /* its answer to CSI 5 n */
    SYM_KITTY_FLAGS, /* and to CSI ? u */
    SYM_ATTRIBUTES,  /* to CSI c: its `key` is a set of `enum attribute` */
    SYM_CELL_SIZE,   /* to CSI 16 t: its `key` has the height above the width's 16 bits */
    SYM_KITTY_GRAPHICS,
};

enum attribute {
    OFFERS_SIXEL = 1,
    LIKE_TMUX = 2, /* a VT100 with sixel, which no real terminal claims to be */
};

enum key_action {
    ACT_TYPED, /* by itself, with no word of its release */
    ACT_BURST, /* along with others, faster than fingers move */
    ACT_PASTED,
    ACT_PRESSED,
    ACT_REPEATED,
    ACT_RELEASED,
};

struct key_event {
    uint32_t symbol;
    uint32_t key; /* the same for a press and its release, whatever the modifiers did meanwhile */
    enum key_action action;
    bool shift, control; /* for the symbols that are not characters */
    uint8_t latin;       /* for a character outside ASCII, what its key is on a US keyboard; or 0 */
};

enum {
    ESCAPE_DELAY = 150, /* milliseconds in which the rest of a sequence may follow an ESC */
    SEQUENCE_LIMIT = 64,
};

/* All zeros, with an `escape_delay`, is a new one. Times are in milliseconds. */
struct key_decoder {
    int escape_delay;
    bool literal;  /* all is pasted text, and there are no sequences */
    bool releases; /* the kitty protocol is on, so a key sent as a sequence will be released */

    bool awaits_graphics; /* an answer that starts ESC _ may come, until SYM_ATTRIBUTES does */

    struct bytes spellings; /* those that it has been taught */
    struct bytes events;
    uint8_t pending[SEQUENCE_LIMIT];
    size_t pending_size;
    bool pasting;
    bool flooding; /* a paste without brackets, to judge by its speed */
    bool after_cr;
    int64_t fed_at;
};

void keys_free(struct key_decoder *d);

/*
 * This terminal sends `text` for a key; with SYM_NONE, for one that is of no use. The first to be
 * taught wins. Text that a plain keyboard needs for itself, such as BS, is not taken.
 */
void keys_teach(struct key_decoder *d, const char *text, struct key_event key);

/* Whether `text` is a whole sequence, and no more, to a decoder that has been taught nothing. */
bool keys_is_standard(const char *text);

void keys_feed(struct key_decoder *d, const uint8_t *bytes, size_t count, int64_t now);

/* The input has been held back until now, so the gap in it means nothing. */
void keys_resume(struct key_decoder *d, int64_t now);

/* When to stop waiting for the rest of a sequence or a paste; or INT64_MAX. */
int64_t keys_deadline(const struct key_decoder *d);
void keys_give_up(struct key_decoder *d);

/* Take the first event from a queue of them, such as `events`. False if it is empty. */
bool keys_next(struct bytes *queue, struct key_event *event);

#endif
