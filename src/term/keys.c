#include "term/keys.h"

#include <string.h>

#include "base/text.h"

enum {
    ESC = 0x1B,
    DEL = 0x7F,
    FLOOD_BYTES = 100, /* nobody types so many between two reads */
};

/* In milliseconds. */
enum {
    SAME_BREATH = 50,      /* reads this close together are parts of one thing */
    SEQUENCE_DELAY = 1000, /* once it is clear that a sequence has started */
    PASTE_DELAY = 2000,    /* for the bracket that closes a paste */
};

/* The kitty protocol's names for things. */
enum {
    KITTY_SHIFT = 1,
    KITTY_CONTROL = 4,
    KITTY_FIRST_FUNCTION = 57344,
    KITTY_LAST_FUNCTION = 63743,
    KITTY_KEYPAD_ENTER = 57414,
    KITTY_KEYPAD_LEFT = 57417,
};

enum {
    FIELDS = 3,
    SUBFIELDS = 2,
};

static const char paste_end[] = "\033[201~";

static void emit(struct key_decoder *d, struct key_event event)
{
    if (event.symbol != SYM_NONE)
        bytes_append(&d->events, &event, sizeof event);
}

static void emit_character(struct key_decoder *d, uint32_t c)
{
    bool pasted = d->literal || d->pasting || (d->flooding && c >= ' ');
    bool second_half = c == '\n' && d->after_cr;

    d->after_cr = c == '\r';
    if (second_half || c == BYTE_ORDER_MARK)
        return;
    c = c == '\n' ? '\r' : c == DEL ? '\b' : c;
    emit(d, (struct key_event){.symbol = c, .key = c, .action = pasted ? ACT_PASTED : ACT_TYPED});
}

static uint32_t symbol_of_letter(uint8_t final)
{
    static const char letters[] = "ABCDHFPQRS";
    static const uint32_t symbols[] = {SYM_UP,  SYM_DOWN, SYM_RIGHT, SYM_LEFT, SYM_HOME,
                                       SYM_END, SYM_F1,   SYM_F2,    SYM_F3,   SYM_F4};
    const char *found = memchr(letters, final, COUNT(symbols));

    return found ? symbols[found - letters] : SYM_NONE;
}

static uint32_t symbol_of_number(uint32_t number)
{
    static const uint32_t symbols[] = {SYM_NONE,    SYM_HOME,      SYM_INSERT, SYM_DELETE, SYM_END,
                                       SYM_PAGE_UP, SYM_PAGE_DOWN, SYM_HOME,   SYM_END,    SYM_NONE,
                                       SYM_NONE,    SYM_F1,        SYM_F2,     SYM_F3,     SYM_F4};

    return number < COUNT(symbols) ? symbols[number] : SYM_NONE;
}

/* CSI key:shifted ; modifiers:action ; text u */
static uint32_t symbol_of_kitty(uint32_t field[FIELDS][SUBFIELDS], const struct key_event *event)
{
    static const uint32_t keypad[] = {SYM_LEFT, SYM_RIGHT, SYM_UP, SYM_DOWN};
    uint32_t key = event->shift && field[0][1] ? field[0][1] : field[0][0];

    if (field[2][0] && !event->control)
        return field[2][0];
    if (key - KITTY_KEYPAD_LEFT < COUNT(keypad))
        return keypad[key - KITTY_KEYPAD_LEFT];
    if (key == KITTY_KEYPAD_ENTER)
        return '\r';
    if (key >= KITTY_FIRST_FUNCTION && key <= KITTY_LAST_FUNCTION)
        return event->action == ACT_RELEASED ? key : SYM_NONE;
    if (key == DEL)
        return '\b';
    return event->control && key >= '@' && key < DEL ? CONTROL(key) : key;
}

static void read_fields(const uint8_t *text, size_t size, uint32_t field[FIELDS][SUBFIELDS])
{
    size_t major = 0;
    size_t minor = 0;

    for (const uint8_t *c = text; c < text + size; c++) {
        major += *c == ';';
        minor = *c == ';' ? 0 : minor + (*c == ':');
        if (*c >= '0' && *c <= '9' && major < FIELDS && minor < SUBFIELDS)
            field[major][minor] = MIN(field[major][minor] * 10 + *c - '0', SYM_NONE);
    }
}

/* What stands between CSI and the final byte is `text`. */
static void decode_csi(struct key_decoder *d, const uint8_t *text, size_t size, uint8_t final)
{
    static const enum key_action actions[] = {ACT_TYPED, ACT_PRESSED, ACT_REPEATED, ACT_RELEASED};
    uint32_t field[FIELDS][SUBFIELDS] = {0};

    read_fields(text, size, field);

    uint32_t modifiers = field[1][0] ? field[1][0] - 1 : 0;
    struct key_event event = {
        .action = actions[field[1][1] % COUNT(actions)],
        .shift = modifiers & KITTY_SHIFT,
        .control = modifiers & KITTY_CONTROL,
    };

    if (event.action == ACT_TYPED && d->releases)
        event.action = ACT_PRESSED;
    if (size > 0 && text[0] > ';')
        event.symbol = final == 'u' && text[0] == '?' ? SYM_KITTY_FLAGS : SYM_NONE;
    else if (final == 'u')
        event.symbol = symbol_of_kitty(field, &event);
    else if (final == '~')
        event.symbol = symbol_of_number(field[0][0]);
    else if (final == 'n' || final == 'O')
        event.symbol = final == 'n' ? SYM_STATUS_OK : SYM_FOCUS_LOST;
    else
        event.symbol = symbol_of_letter(final);
    event.key = final == 'u' ? field[0][0] : event.symbol;
    d->pasting = final == '~' && field[0][0] == 200;
    emit(d, event);
}

static void emit_symbol(struct key_decoder *d, uint32_t symbol)
{
    emit(d, (struct key_event){.symbol = symbol, .key = symbol});
}

/* Each of these returns how many of the pending bytes it used: 0 if it needs more. */

static size_t take_character(struct key_decoder *d, bool last_chance)
{
    char text[5] = {0};
    uint8_t first = d->pending[0];
    size_t wanted = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC2 ? 2 : 1;
    size_t have = 1;

    while (have < MIN(wanted, d->pending_size) && (d->pending[have] & 0xC0) == 0x80)
        have++;
    if (have < wanted && have == d->pending_size && !last_chance)
        return 0;
    memcpy(text, d->pending, have);

    const char *end = text;
    uint32_t c = first < 0x80 ? first : utf8_next(&end);
    emit_character(d, MIN(c, SYM_NONE));
    return MAX((size_t)(end - text), 1);
}

static size_t take_csi(struct key_decoder *d)
{
    const uint8_t *p = d->pending;
    size_t last = d->pending_size - 1;

    if (last >= 2 && p[2] == '[') { /* the Linux console's function keys */
        if (last > 2 && p[3] >= 'A' && p[3] <= 'D')
            emit_symbol(d, SYM_F1 + p[3] - 'A');
        return last > 2 ? d->pending_size : 0;
    }
    if (last < 2 || (p[last] >= ' ' && p[last] < '@'))
        return d->pending_size == SEQUENCE_LIMIT ? SEQUENCE_LIMIT : 0;
    if (p[last] < ' ' || p[last] >= DEL)
        return last; /* cut short by another key, which stands */
    decode_csi(d, p + 2, last - 2, p[last]);
    return d->pending_size;
}

static size_t take_sequence(struct key_decoder *d)
{
    const uint8_t *p = d->pending;
    size_t size = d->pending_size;

    if (d->pasting) {
        if (memcmp(p, paste_end, size) != 0)
            return take_character(d, true);
        d->pasting = size < strlen(paste_end);
        return d->pasting ? 0 : size;
    }
    if (size == 1 || (size == 2 && p[1] == 'O'))
        return 0;
    if (p[1] == '[')
        return take_csi(d);
    if (p[1] != 'O' || symbol_of_letter(p[2]) == SYM_NONE)
        return take_character(d, true);
    emit_symbol(d, symbol_of_letter(p[2]));
    return size;
}

static void take_pending(struct key_decoder *d, bool last_chance)
{
    while (d->pending_size > 0) {
        bool sequence = d->pending[0] == ESC && !d->literal && !last_chance;
        size_t used = sequence ? take_sequence(d) : take_character(d, last_chance);

        if (used == 0)
            return;
        d->pending_size -= used;
        memmove(d->pending, d->pending + used, d->pending_size);
    }
}

/* Several of one key may be its auto-repeat, bunched by a slow link. Several keys are text. */
static void mark_burst(struct key_decoder *d, size_t from)
{
    struct key_event event;
    uint32_t first = SYM_NONE;
    bool mixed = false;

    for (size_t at = from; at < d->events.size; at += sizeof event) {
        memcpy(&event, d->events.data + at, sizeof event);
        if (event.action == ACT_TYPED && event.symbol < SYM_FOCUS_LOST) {
            mixed |= first != SYM_NONE && event.symbol != first;
            first = event.symbol;
        }
    }
    for (size_t at = from; mixed && at < d->events.size; at += sizeof event) {
        memcpy(&event, d->events.data + at, sizeof event);
        if (event.action == ACT_TYPED)
            event.action = ACT_BURST;
        memcpy(d->events.data + at, &event, sizeof event);
    }
}

void keys_feed(struct key_decoder *d, const uint8_t *bytes, size_t count, int64_t now)
{
    bool same_breath = now - d->fed_at < SAME_BREATH;
    size_t from = d->events.size;

    d->flooding = count >= FLOOD_BYTES || (d->flooding && same_breath);
    d->after_cr &= same_breath || d->pasting || d->literal;
    d->fed_at = now;
    for (size_t i = 0; i < count; i++) {
        d->pending[d->pending_size++] = bytes[i];
        take_pending(d, false);
    }
    mark_burst(d, from);
}

int64_t keys_deadline(const struct key_decoder *d)
{
    if (d->pasting)
        return d->fed_at + PASTE_DELAY;
    if (d->pending_size == 0)
        return INT64_MAX;
    return d->fed_at + (d->pending_size == 1 ? d->escape_delay : SEQUENCE_DELAY);
}

void keys_give_up(struct key_decoder *d)
{
    take_pending(d, true);
    d->pasting = false;
}

bool keys_next(struct bytes *queue, struct key_event *event)
{
    if (queue->size == 0)
        return false;
    memcpy(event, queue->data, sizeof *event);
    bytes_drop(queue, sizeof *event);
    return true;
}
