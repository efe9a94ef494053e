#include "term/key_mapper.h"

#include <inttypes.h>

#include "formats/rom/charset.h"
#include "guest/keymap.h"

enum {
    NO_CODE = -1,
};

static int code_of(const struct key_mapper *f, struct key_event event)
{
    uint32_t c = event.symbol;

    switch (c) {
    case SYM_UP: return CODE_UP;
    case SYM_DOWN: return CODE_DOWN;
    case SYM_LEFT: return event.shift ? CODE_DELETE : CODE_LEFT;
    case SYM_RIGHT: return event.shift ? CODE_INSERT : CODE_RIGHT;
    case SYM_HOME: return CODE_HOME;
    case SYM_INSERT: return CODE_INSERT;
    case SYM_DELETE: return CODE_DELETE;
    default: break;
    }
    if (c >= 'a' && c <= 'z' && !f->keep_case && event.action != ACT_PASTED)
        return (int)(c - 'a' + 'A');
    return charset_code(c == '\t' && event.action != ACT_PASTED ? c : charset_plain(c));
}

static bool find_chord(const struct key_mapper *f, uint8_t code, bool is_character,
                       struct chord *chord)
{
    if (is_character ? !guest_character_chord(f->machine, code, chord)
                     : !guest_chord(f->machine, code, chord))
        return false;
    if (f->as_meant)
        chord->modifiers |= AS_MEANT;
    return true;
}

static void stroke(const struct key_mapper *f, struct chord chord, enum stroke_kind kind)
{
    struct machine *m = f->machine;

    typist_add(&m->board.typist, chord, kind, m->cpu.t);
}

static void release(struct key_mapper *f, uint32_t key)
{
    for (size_t i = 0; i < f->down_count; i++) {
        if (f->down[i].key == key) {
            stroke(f, f->down[i].chord, STROKE_RELEASE);
            f->down[i] = f->down[--f->down_count];
            return;
        }
    }
}

static bool is_down(const struct key_mapper *f, uint32_t key)
{
    for (size_t i = 0; i < f->down_count; i++)
        if (f->down[i].key == key)
            return true;
    return false;
}

static void press(struct key_mapper *f, struct key_event event, struct chord chord)
{
    if (event.action == ACT_REPEATED && is_down(f, event.key)) {
        stroke(f, chord, STROKE_REPEAT);
    } else if (event.action == ACT_PASTED) {
        stroke(f, chord, STROKE_TEXT);
    } else if (event.action == ACT_PRESSED && f->down_count < MOST_HELD) {
        release(f, event.key);
        f->down[f->down_count++] = (struct held_key){event.key, chord};
        stroke(f, chord, STROKE_PRESS);
    } else {
        /* An ESC among other keys is still a person's, and has to get through to BASIC. */
        bool text = event.action == ACT_BURST && event.symbol != CODE_ESC;

        stroke(f, chord, text ? STROKE_TEXT : STROKE_TAP);
    }
}

void key_mapper_type(struct key_mapper *f, struct key_event event)
{
    int code = code_of(f, event);
    struct chord chord;

    if (event.action == ACT_RELEASED) {
        release(f, event.key);
    } else if (code != NO_CODE && find_chord(f, (uint8_t)code, event.symbol < SYM_NONE, &chord)) {
        if (f->graph_once || (f->graph_lock && code >= ' '))
            chord.modifiers |= WITH_GRAPH;
        f->graph_once = false;
        press(f, event, chord);
    } else if (event.symbol < SYM_NONE && !f->complained) {
        diag_warn(f->diag,
                  "This keyboard has no key for U+%04" PRIX32 "; such characters "
                  "are left out.",
                  event.symbol);
        f->complained = true;
    }
}

void key_mapper_send(struct key_mapper *f, uint8_t code)
{
    struct chord chord;

    if (find_chord(f, code, false, &chord))
        stroke(f, chord, STROKE_TAP);
}

void key_mapper_tap(struct key_mapper *f, enum key key)
{
    stroke(f, (struct chord){.key = (uint8_t)key}, STROKE_TAP);
}

void key_mapper_release_all(struct key_mapper *f)
{
    while (f->down_count > 0)
        release(f, f->down[0].key);
}
