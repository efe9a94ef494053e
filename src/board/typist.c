#include "board/typist.h"

#include <string.h>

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

/* A monitor counts its delays in T-states, so below this clock those times stretch with it. */
enum {
    SLOWEST_NASCOM = 2000000
};

/* A phase is over when its progress reaches PHASE_DONE. */
enum {
    SCAN_PROGRESS = 4,
    POLL_PROGRESS = 1, /* a look at line 0 alone, which counts for ESC only */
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

static bool is_escape(struct chord chord)
{
    return chord.key == KEY_AT_ENTER && chord.modifiers == WITH_SHIFT;
}

static bool is_urgent(struct stroke stroke)
{
    return is_escape(stroke.chord) && stroke.kind != STROKE_TEXT && stroke.kind != STROKE_RELEASE;
}

static uint64_t chord_keys(struct chord chord)
{
    return (uint64_t)1 << chord.key | keymap_modifier_keys(chord.modifiers);
}

static size_t queued(const struct typist *t)
{
    return t->queue.size / sizeof(struct stroke);
}

static struct stroke stroke_at(const struct typist *t, size_t index)
{
    struct stroke stroke;

    memcpy(&stroke, t->queue.data + index * sizeof stroke, sizeof stroke);
    return stroke;
}

static void drop_first(struct typist *t)
{
    t->escapes -= is_urgent(stroke_at(t, 0));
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
        if (stroke_at(t, i).chord.key >= KEY_AT(KEYBOARD_LINES, 0))
            return false;
        escapes += is_urgent(stroke_at(t, i));
    }
    return t->queue.size % sizeof(struct stroke) == 0 && escapes == t->escapes &&
           (queued(t) > 0 || !pressing_unseen(t));
}

void typist_add(struct typist *t, struct chord chord, enum stroke_kind kind, uint64_t now)
{
    if (kind == STROKE_TAP && !is_escape(chord)) {
        if (chord_keys(chord) == chord_keys(t->last_tap) && now < t->repeat_until)
            kind = STROKE_REPEAT;
        t->last_tap = chord;
        t->repeat_until = now + t->hold;
    }

    struct stroke stroke = {chord, (uint8_t)kind};
    bytes_append(&t->queue, &stroke, sizeof stroke);
    t->escapes += is_urgent(stroke);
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

/* Bring a person's ESC to the front, ahead of type-ahead that the guest is not reading. */
static void jump_queue(struct typist *t, uint64_t now)
{
    size_t index = 0;

    while (!is_urgent(stroke_at(t, index)))
        index++;
    if (index == 0)
        return;

    struct stroke escape = stroke_at(t, index);
    memmove(t->queue.data + sizeof escape, t->queue.data, index * sizeof escape);
    memcpy(t->queue.data, &escape, sizeof escape);
    if (pressing_unseen(t))
        enter(t, TYPIST_UP);
    t->escape_at = awaits_escape(t, now) ? 0 : now;
}

static void let_go(struct typist *t)
{
    t->held = 0;
    enter(t, TYPIST_UP);
}

/*
 * Deal with the strokes that concern keys which are already down. Returns false while the next
 * one has to wait until it is clear whether the guest is a game.
 */
static bool keep_holding(struct typist *t, uint64_t now)
{
    while (queued(t) > 0) {
        struct stroke next = stroke_at(t, 0);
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
            break;
        }
        drop_first(t);
    }
    return true;
}

/* Only keys whose release will be reported can be down together, and only without modifiers. */
static bool can_roll_over(const struct typist *t, struct stroke next)
{
    return next.kind == STROKE_PRESS && t->held_until == UINT64_MAX && !next.chord.modifiers &&
           !(t->held & (chord_keys(next.chord) | keymap_modifier_keys(UINT8_MAX)));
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

    struct stroke next = stroke_at(t, 0);
    if (awaits_escape(t, now) && !is_urgent(next))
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
        t->progress >= (is_escape(t->current.chord) ? PHASE_DONE : GIVE_UP))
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
        return is_escape(t->current.chord);
    return queued(t) > 0 && is_escape(stroke_at(t, 0).chord);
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
        progress = POLL_PROGRESS;
    }
    t->progress = (uint8_t)MIN(t->progress + progress, GIVE_UP);
    t->lines_read = 0;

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
        return t->held | keymap_modifier_keys(WITH_AT);
    if (t->phase == TYPIST_SHIFTING)
        return t->held | keymap_modifier_keys(t->current.chord.modifiers);
    return t->held | (t->phase == TYPIST_DOWN ? chord_keys(t->current.chord) : 0);
}

void typist_serve(struct typist *t, struct keyboard *keyboard, uint64_t now, uint64_t m1)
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

    if (t->phase == TYPIST_DOWN && !t->seen && t->lines_read > 1 &&
        (t->lines_read >> t->current.chord.key / 8 & 1))
        see(t, now);
}

size_t typist_backlog(const struct typist *t, uint64_t now)
{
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

bool typist_is_at_rest(const struct typist *t)
{
    return t->phase == TYPIST_IDLE && queued(t) == 0 && !t->held;
}

void typist_copy_scan(struct typist *to, const struct typist *from, uint64_t later,
                      uint64_t later_m1)
{
    to->progress = from->progress;
    to->held_scans = from->held_scans;
    to->lines_read = from->lines_read;
    to->last_line = from->last_line;
    to->rereads = from->rereads;
    to->rewound = from->rewound;
    to->read_at = from->read_at + later;
    to->scan_at = from->scan_at + later;
    to->scan_m1 = from->scan_m1 + later_m1;
}

void typist_forget_scans(struct typist *t)
{
    t->quick_scans = 0;
}
