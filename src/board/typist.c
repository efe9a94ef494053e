#include "board/typist.h"

#include "base/base.h"

/* In milliseconds of guest time. */
enum {
    TAP_HOLD = 100,
    PASS_GAP = 20,      /* a pause this long ends a pass; every monitor's debounce is shorter */
    NOT_SCANNING = 100, /* after this long without a scan, a person's ESC jumps the queue */
};

/* After an ESC has jumped the queue, other strokes wait this many seconds for a second one. */
enum {
    SECOND_ESC = 2
};

/*
 * A doubled letter can come as fast as auto-repeat. But auto-repeat goes on, and it starts with one
 * tap and a pause.
 */
enum {
    SURELY_REPEATING = 8, /* taps that each come within `hold` of the last, but not at once */
    AFTER_A_PAUSE = 2,    /* as many as it takes then */
    LONGEST_PAUSE = 10,   /* in holds */
};

/* How many of the latest strokes are searched for a key that a polling program can read. */
enum {
    LATEST_STROKES = 8
};

/* A monitor counts its delays in T-states, so below this clock those times stretch with it. */
enum {
    SLOWEST_NASCOM = 2000000
};

/* A phase is over when its progress reaches PHASE_DONE. */
enum {
    SCAN_PROGRESS = 4,
    WATCH_PROGRESS = 1, /* a read of line 0 alone, when ESC is next */
    PHASE_DONE = 2 * SCAN_PROGRESS,
    GIVE_UP = 8 * SCAN_PROGRESS, /* the guest scans, but never that key's line */
};

/* A guest that waits for a key runs few instructions between scans; a game runs more. */
enum {
    QUICK_SCAN_M1 = 600,
    SCANS_TO_TELL = 3,
    ALL_LINES = 0xFF,
};

static uint64_t ms(const struct typist *t, unsigned count)
{
    return (uint64_t)t->millisecond * count;
}

static bool is_on_line_0(struct chord chord)
{
    return chord.key < KEY_AT(1, 0) && !chord_is_escape(chord);
}

static size_t queued(const struct typist *t)
{
    return strokes_count(&t->queue);
}

/* The firmware may have been told to reverse a modifier by the very strokes before this one. */
static struct stroke next_stroke(const struct typist *t)
{
    struct stroke stroke = strokes_at(&t->queue, 0);

    stroke.chord = chord_resolve(stroke.chord, t->reversed);
    return stroke;
}

static void drop_first(struct typist *t)
{
    t->escapes -= stroke_is_urgent(strokes_at(&t->queue, 0));
    bytes_drop(&t->queue, sizeof(struct stroke));
    t->strokes_read++;
}

static void enter(struct typist *t, enum typist_phase phase)
{
    t->phase = (uint8_t)phase;
    t->progress = 0;
    t->seen = false;
}

/* The current stroke stays first in the queue until the guest has seen it. */
static bool pressing_unseen(const struct typist *t)
{
    return t->phase == TYPIST_SHIFTING || (t->phase == TYPIST_DOWN && !t->seen);
}

void typist_init(struct typist *t, uint32_t clock_hz)
{
    *t = (struct typist){.millisecond = MAX(clock_hz, SLOWEST_NASCOM) / 1000};
    t->hold = ms(t, TAP_HOLD);
    t->second = clock_hz;
}

void typist_free(struct typist *t)
{
    bytes_free(&t->queue);
}

bool typist_is_sound(const struct typist *t)
{
    uint32_t escapes = 0;

    for (size_t i = 0; i < queued(t); i++) {
        if (strokes_at(&t->queue, i).chord.key >= KEY_AT(KEYBOARD_LINES, 0))
            return false;
        escapes += stroke_is_urgent(strokes_at(&t->queue, i));
    }
    return t->queue.size % sizeof(struct stroke) == 0 && escapes == t->escapes &&
           (queued(t) > 0 || !pressing_unseen(t));
}

static bool is_like_last_tap(const struct typist *t, struct stroke stroke)
{
    return stroke.kind == STROKE_TAP && chord_keys(stroke.chord) == chord_keys(t->last_tap);
}

/* Once a run of taps has shown itself to be auto-repeat, so are those of it that still wait. */
static void follow_taps(struct typist *t, struct stroke tap, uint64_t now)
{
    if (!is_like_last_tap(t, tap) || now >= t->repeat_until + LONGEST_PAUSE * t->hold)
        t->repeats = 0;
    else if (now >= t->repeat_until)
        t->repeats = SURELY_REPEATING - AFTER_A_PAUSE;
    else if (now + t->hold != t->repeat_until && t->repeats < SURELY_REPEATING)
        t->repeats++;
    t->last_tap = tap.chord;
    t->repeat_until = now + t->hold;

    for (size_t i = queued(t); t->repeats >= SURELY_REPEATING && i > 0 &&
                               is_like_last_tap(t, strokes_at(&t->queue, i - 1));
         i--)
        strokes_set(&t->queue, i - 1, (struct stroke){tap.chord, STROKE_REPEAT});
}

void typist_add(struct typist *t, struct chord chord, enum stroke_kind kind, uint64_t now)
{
    struct stroke stroke = {chord, (uint8_t)kind};

    bytes_append(&t->queue, &stroke, sizeof stroke);
    t->escapes += stroke_is_urgent(stroke);
    if (kind == STROKE_TAP && !chord_is_escape(chord))
        follow_taps(t, stroke, now);
}

void typist_cancel(struct typist *t)
{
    if (pressing_unseen(t))
        enter(t, TYPIST_UP);
    bytes_free(&t->queue);
    t->escapes = 0;
    t->held = 0;
}

static bool awaits_escape(const struct typist *t, uint64_t now)
{
    return t->escape_at > 0 && now - t->escape_at < SECOND_ESC * t->second;
}

static void bring_to_front(struct typist *t, size_t index)
{
    strokes_bring_to_front(&t->queue, index);
    if (pressing_unseen(t))
        enter(t, TYPIST_UP);
}

/* Bring a person's ESC to the front, ahead of type-ahead that the guest is not reading. */
static void jump_queue(struct typist *t, uint64_t now)
{
    size_t index = 0;

    while (!stroke_is_urgent(strokes_at(&t->queue, index)))
        index++;
    if (index == 0)
        return;
    bring_to_front(t, index);
    t->escape_at = awaits_escape(t, now) ? 0 : now;
}

/*
 * Whether a key of line 0 is next. A person's goes ahead of keys that a poll will never read; as a
 * tap, since its release stays behind.
 */
static bool offer_line_0(struct typist *t)
{
    size_t count = queued(t);

    if (count > 0 && strokes_at(&t->queue, 0).chord.key < KEY_AT(1, 0))
        return is_on_line_0(strokes_at(&t->queue, 0).chord);
    for (size_t i = count - MIN(count, LATEST_STROKES); i < count; i++) {
        struct stroke stroke = strokes_at(&t->queue, i);

        if (is_on_line_0(stroke.chord) && stroke_is_by_hand(stroke)) {
            strokes_set(&t->queue, i, (struct stroke){stroke.chord, STROKE_TAP});
            bring_to_front(t, i);
            return true;
        }
    }
    return false;
}

static void let_go(struct typist *t)
{
    t->held = 0;
    enter(t, TYPIST_UP);
}

/*
 * Deal with the strokes that concern keys which are already down. Returns false while the next
 * one has to wait until it is clear whether the guest is a game, or a tap is auto-repeat.
 */
static bool keep_holding(struct typist *t, uint64_t now)
{
    while (queued(t) > 0) {
        struct stroke next = next_stroke(t);
        uint64_t keys = chord_keys(next.chord);

        if (next.kind == STROKE_RELEASE) {
            if (t->held & keys)
                enter(t, TYPIST_UP);
            t->held &= ~keys;
        } else if (next.kind == STROKE_REPEAT && (t->held & keys) == keys) {
            if (t->held_scans <= SCANS_TO_TELL)
                return false;
            t->held_until = MAX(t->held_until, now + t->hold);
        } else {
            return (t->held & keys) != keys || now >= t->repeat_until ||
                   !is_like_last_tap(t, strokes_at(&t->queue, 0));
        }
        drop_first(t);
    }
    return true;
}

/* Only keys whose release will be reported can be down together, and only without modifiers. */
static bool can_roll_over(const struct typist *t, struct stroke next)
{
    return next.kind == STROKE_PRESS && t->held_until == UINT64_MAX && !next.chord.modifiers &&
           !(t->held & (chord_keys(next.chord) | modifier_keys(UINT8_MAX)));
}

static void start_next(struct typist *t, uint64_t now)
{
    if (t->held && t->quick_scans >= SCANS_TO_TELL)
        let_go(t); /* held any longer, the firmware would start its own auto-repeat */
    if (t->phase != TYPIST_IDLE || !keep_holding(t, now))
        return;
    if (t->held && now >= t->held_until)
        let_go(t);
    if (t->phase != TYPIST_IDLE || queued(t) == 0)
        return;

    struct stroke next = next_stroke(t);
    if (awaits_escape(t, now) && !stroke_is_urgent(strokes_at(&t->queue, 0)))
        return;
    if (t->held && !can_roll_over(t, next)) {
        let_go(t);
        return;
    }
    t->current = next;
    enter(t, next.chord.modifiers ? TYPIST_SHIFTING : TYPIST_DOWN);
}

static SELDOM void see(struct typist *t, uint64_t now)
{
    t->seen = true;
    t->seen_at = now;
    drop_first(t);
}

static void finish_press(struct typist *t)
{
    if (t->current.kind == STROKE_TEXT) {
        enter(t, TYPIST_UP);
        return;
    }
    t->held |= chord_keys(t->current.chord);
    t->held_until = t->current.kind == STROKE_PRESS ? UINT64_MAX : t->seen_at + t->hold;
    t->held_scans = 0;
    enter(t, TYPIST_IDLE);
}

/* The firmware takes in one change on a line at each scan, and the modifiers share line 0. */
static unsigned phase_length(const struct typist *t)
{
    unsigned keys = 0;

    for (uint8_t line = (uint8_t)chord_keys(t->current.chord); line; line &= line - 1)
        keys++;
    return t->phase == TYPIST_UP ? MAX(keys * SCAN_PROGRESS, PHASE_DONE) : PHASE_DONE;
}

static void advance(struct typist *t, uint64_t now)
{
    bool done = t->phase != TYPIST_IDLE && t->progress >= phase_length(t);

    if (t->phase == TYPIST_DOWN && !t->seen &&
        t->progress >= (chord_is_escape(t->current.chord) ? PHASE_DONE : GIVE_UP))
        see(t, now);

    /* A guest that took a key and went away must not find it still down when it comes back. */
    if (t->phase == TYPIST_DOWN && t->seen && (done || now - t->seen_at >= ms(t, PASS_GAP)))
        finish_press(t);
    else if (t->phase == TYPIST_SHIFTING && done)
        enter(t, TYPIST_DOWN);
    else if (t->phase == TYPIST_UP && done)
        enter(t, TYPIST_IDLE);

    if (t->phase == TYPIST_IDLE)
        start_next(t, now);
}

static bool escape_is_next(const struct typist *t)
{
    if (t->phase == TYPIST_DOWN)
        return chord_is_escape(t->current.chord);
    return queued(t) > 0 && chord_is_escape(strokes_at(&t->queue, 0).chord);
}

static bool is_polling(const struct typist *t)
{
    return t->lines_read == 1 && t->looked && t->read_at - t->scan_at >= ms(t, NOT_SCANNING);
}

/* A scan starts as a poll does, so a key is taken only when the pass turns out to be over. */
static bool poll_has_key(const struct typist *t)
{
    return t->phase == TYPIST_DOWN && !t->seen && is_on_line_0(t->current.chord) && is_polling(t);
}

/* Returns its progress. A key that it has read stays down for a while, for a second look. */
static unsigned end_poll(struct typist *t)
{
    if (poll_has_key(t))
        see(t, t->read_at);
    else if (!offer_line_0(t))
        return 0;
    t->polled = true;
    return t->phase == TYPIST_DOWN ? 0 : PHASE_DONE;
}

/* The firmware must neither take a key that a poll has had, nor miss a release that one saw. */
static SELDOM void resume_scanning(struct typist *t, struct keyboard *keyboard)
{
    t->polled = false;
    let_go(t);
    keyboard->down = 0;
}

static SELDOM void end_pass(struct typist *t, uint64_t now, uint64_t m1)
{
    unsigned progress = 0;

    if (t->lines_read > 1) {
        bool quick = t->lines_read == ALL_LINES && m1 - t->scan_m1 <= QUICK_SCAN_M1;

        t->quick_scans = quick ? t->quick_scans + (t->quick_scans < UINT32_MAX) : 0;
        t->held_scans = (uint8_t)MIN(t->held_scans + 1, UINT8_MAX);
        t->scan_at = t->read_at;
        t->scan_m1 = m1;
        progress = SCAN_PROGRESS;
    } else if (escape_is_next(t)) {
        progress = WATCH_PROGRESS;
    } else if (is_polling(t)) {
        progress = end_poll(t);
    }
    t->progress = (uint8_t)MIN(t->progress + progress, GIVE_UP);
    t->lines_read = 0;
    t->looked = false;

    if (t->escapes > 0 && (now - t->scan_at >= ms(t, NOT_SCANNING) || awaits_escape(t, now)))
        jump_queue(t, now);
    advance(t, now);
}

/* A scan reads line 0 at both ends, and a debounce reads one line twice: neither is a new pass. */
static bool starts_pass(const struct typist *t, uint8_t line, uint64_t now)
{
    if (t->rewound || now - t->read_at >= ms(t, PASS_GAP))
        return true;
    if (line == t->last_line)
        return t->rereads > 0;
    return line != 0 && (t->lines_read >> line & 1);
}

static uint64_t keys_down(const struct typist *t)
{
    /* The @ key goes down before SHIFT, with which it would be a character itself. */
    if (t->phase == TYPIST_SHIFTING && t->progress < SCAN_PROGRESS &&
        (t->current.chord.modifiers & WITH_AT))
        return t->held | modifier_keys(WITH_AT);
    if (t->phase == TYPIST_SHIFTING)
        return t->held | modifier_keys(t->current.chord.modifiers);
    return t->held | (t->phase == TYPIST_DOWN ? chord_keys(t->current.chord) : 0);
}

void typist_serve(struct typist *t, struct keyboard *keyboard, uint64_t now, uint64_t m1,
                  bool looks)
{
    uint8_t line = keyboard->drive;

    if (starts_pass(t, line, now)) {
        end_pass(t, now, m1);
        keyboard->down = keys_down(t);
        t->rewound = false;
        t->rereads = 0;
    } else {
        t->rereads = line == t->last_line;
    }
    t->lines_read |= (uint8_t)(1 << line);
    t->last_line = line;
    t->read_at = now;
    t->looked |= looks;

    if (t->polled && line != 0)
        resume_scanning(t, keyboard);
    if (t->phase == TYPIST_DOWN && !t->seen && t->lines_read > 1 &&
        (t->lines_read >> t->current.chord.key / 8 & 1))
        see(t, now);
}

size_t typist_backlog(const struct typist *t, uint64_t now)
{
    if (poll_has_key(t) && now - t->read_at >= ms(t, PASS_GAP))
        return queued(t) - 1;
    return queued(t) + (t->phase == TYPIST_DOWN && t->seen && now - t->seen_at < ms(t, PASS_GAP));
}

bool typist_awaited(const struct typist *t, uint64_t now)
{
    return t->quick_scans >= SCANS_TO_TELL && now - t->scan_at < ms(t, PASS_GAP);
}

bool typist_watches_escape(const struct typist *t, uint64_t now)
{
    return t->lines_read == 1 && now - t->read_at < ms(t, NOT_SCANNING) &&
           now - t->scan_at >= ms(t, 2 * NOT_SCANNING);
}

void typist_forget_scans(struct typist *t)
{
    t->quick_scans = 0;
}
