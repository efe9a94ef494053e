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
    KITTY_ALT = 2,
    KITTY_CONTROL = 4,
    KITTY_DESKTOP = 8 | 16 | 32, /* Super, Hyper and Meta */
    KITTY_FIRST_FUNCTION = 57344,
    KITTY_LAST_FUNCTION = 63743,
    KITTY_KEYPAD = 57399,
};

enum {
    FIELDS = 3,
    SUBFIELDS = 3,
};

struct spelling {
    char text[16];
    struct key_event key;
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

/* After SS3: one of those letters, or the keypad in its application mode. */
static uint32_t symbol_of_ss3(uint8_t final)
{
    if (final == 'M' || (final >= 'j' && final <= 'y'))
        return final - 0x40U;
    return final == 'X' ? '=' : symbol_of_letter(final);
}

static uint32_t symbol_of_keypad(uint32_t index)
{
    static const char text[] = "0123456789./*-+\r=,";
    static const uint32_t motions[] = {SYM_LEFT,      SYM_RIGHT, SYM_UP,  SYM_DOWN,   SYM_PAGE_UP,
                                       SYM_PAGE_DOWN, SYM_HOME,  SYM_END, SYM_INSERT, SYM_DELETE};

    if (index < strlen(text))
        return (uint8_t)text[index];
    return index - strlen(text) < COUNT(motions) ? motions[index - strlen(text)] : SYM_NONE;
}

/* As a terminal without the protocol has it. On many layouts, Ctrl-5 is the only Ctrl-]. */
static uint32_t with_control(uint32_t key)
{
    if (key >= '3' && key <= '7')
        return ESC + key - '3';
    switch (key) {
    case ' ':
    case '2': return 0;
    case '/': return CONTROL('_');
    case '8':
    case '?': return DEL;
    case '`': return key;
    default: return key >= '@' && key < DEL ? CONTROL(key) : key;
    }
}

/* CSI key:shifted:base ; modifiers:action ; text u */
static uint32_t symbol_of_kitty(uint32_t field[FIELDS][SUBFIELDS], uint32_t modifiers)
{
    uint32_t key = (modifiers & KITTY_SHIFT) && field[0][1] ? field[0][1] : field[0][0];

    /* Ctrl with Alt is how some systems report AltGr. */
    if (field[2][0] && (modifiers & (KITTY_CONTROL | KITTY_ALT)) != KITTY_CONTROL)
        return field[2][0];
    if (key >= KITTY_FIRST_FUNCTION && key <= KITTY_LAST_FUNCTION)
        return symbol_of_keypad(key - KITTY_KEYPAD);
    if (key == 0 || (modifiers & KITTY_ALT))
        return SYM_NONE;
    if (modifiers & KITTY_CONTROL)
        key = with_control(key > DEL && field[0][2] ? field[0][2] : key);
    return key == DEL ? '\b' : key;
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

/* In an answer to CSI c, sixel is among the parameters after the first. */
static uint32_t attributes_of(const uint8_t *text, size_t size)
{
    static const char tmux[] = "?1;2;4";

    if (size == strlen(tmux) && memcmp(text, tmux, size) == 0)
        return OFFERS_SIXEL | LIKE_TMUX;
    for (size_t i = 0; i + 1 < size; i++)
        if (text[i] == ';' && text[i + 1] == '4' && (i + 2 == size || text[i + 2] == ';'))
            return OFFERS_SIXEL;
    return 0;
}

/* What stands between CSI and the final byte is `text`. */
static void decode_csi(struct key_decoder *d, const uint8_t *text, size_t size, uint8_t final)
{
    static const enum key_action actions[] = {ACT_TYPED, ACT_PRESSED, ACT_REPEATED, ACT_RELEASED};
    uint32_t field[FIELDS][SUBFIELDS] = {0};

    read_fields(text, size, field);
    if (final == 'c' && size > 0 && text[0] == '?') {
        emit(d, (struct key_event){.symbol = SYM_ATTRIBUTES, .key = attributes_of(text, size)});
        d->awaits_graphics = false;
        return;
    }
    if (final == 't' && field[0][0] == 6) {
        emit(d, (struct key_event){.symbol = SYM_CELL_SIZE,
                                   .key = MIN(field[1][0], UINT16_MAX) << 16 |
                                          MIN(field[2][0], UINT16_MAX)});
        return;
    }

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
        event.symbol = symbol_of_kitty(field, modifiers);
    else if (final == '~')
        event.symbol = symbol_of_number(field[0][0]);
    else if (final == 'n' || final == 'O')
        event.symbol = final == 'n' ? SYM_STATUS_OK : SYM_FOCUS_LOST;
    else
        event.symbol = symbol_of_letter(final);
    event.key = final == 'u' ? field[0][0] : event.symbol;
    if (event.symbol > DEL && event.symbol < SYM_NONE && field[0][2] < DEL)
        event.latin = (uint8_t)field[0][2];
    if (modifiers & KITTY_DESKTOP)
        event.symbol = SYM_NONE;
    if (event.action == ACT_RELEASED && event.symbol == SYM_NONE)
        event.symbol = event.key; /* it may have been pressed before the modifier was */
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
    size_t last = 2;

    if (d->pending_size > 2 && p[2] == '[') { /* the Linux console's function keys */
        if (d->pending_size > 3 && p[3] >= 'A' && p[3] <= 'D')
            emit_symbol(d, SYM_F1 + p[3] - 'A');
        return d->pending_size > 3 ? 4 : 0;
    }
    while (last < d->pending_size && p[last] >= ' ' && p[last] < '@')
        last++;
    if (last == d->pending_size)
        return d->pending_size == SEQUENCE_LIMIT ? SEQUENCE_LIMIT : 0;
    if (p[last] < ' ' || p[last] >= DEL)
        return last; /* cut short by another key, which stands */
    decode_csi(d, p + 2, last - 2, p[last]);
    return last + 1;
}

/* ESC _ G ... ESC \. Of one that is too long to hold, the middle is dropped. */
static size_t take_graphics_answer(struct key_decoder *d)
{
    const uint8_t *end = d->pending + d->pending_size;

    if (end[-2] != ESC || end[-1] != '\\') {
        if (d->pending_size == SEQUENCE_LIMIT)
            d->pending[--d->pending_size - 1] = end[-1];
        return 0;
    }
    if (d->pending_size > 5 && memcmp(end - 5, ";OK", 3) == 0)
        emit_symbol(d, SYM_KITTY_GRAPHICS);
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
    if (p[1] == '_' && d->awaits_graphics && (size == 2 || p[2] == 'G'))
        return take_graphics_answer(d);
    if (p[1] != 'O' || symbol_of_ss3(p[2]) == SYM_NONE)
        return take_character(d, true);
    emit_symbol(d, symbol_of_ss3(p[2]));
    return 3;
}

/* Whether the pending bytes agree with a spelling that has been taught, as far as they go. */
static bool take_taught(struct key_decoder *d, bool last_chance, size_t *used)
{
    struct spelling spelling;
    bool begun = false;

    if (d->literal || d->pasting || d->releases || (d->flooding && d->pending[0] != ESC))
        return false;
    for (size_t at = 0; at < d->spellings.size; at += sizeof spelling) {
        memcpy(&spelling, d->spellings.data + at, sizeof spelling);
        *used = strlen(spelling.text);
        if (memcmp(spelling.text, d->pending, MIN(*used, d->pending_size)) != 0)
            continue;
        if (*used <= d->pending_size) {
            emit(d, spelling.key);
            return true;
        }
        begun = true;
    }
    *used = 0;
    return begun && !last_chance;
}

static void take_pending(struct key_decoder *d, bool last_chance)
{
    while (d->pending_size > 0) {
        bool sequence = d->pending[0] == ESC && !d->literal && !last_chance;
        size_t used;

        if (!take_taught(d, last_chance, &used))
            used = sequence ? take_sequence(d) : take_character(d, last_chance);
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

void keys_free(struct key_decoder *d)
{
    bytes_free(&d->spellings);
    bytes_free(&d->events);
}

void keys_teach(struct key_decoder *d, const char *text, struct key_event key)
{
    struct spelling spelling = {.key = key};
    size_t size = strlen(text);
    uint8_t first = (uint8_t)text[0];
    bool control = (first & 0x7F) < ' '; /* in 7 bits or 8 */
    bool needed = strchr("\b\t\r\003\034\035", first) ||
                  (size == 1 && (first == ESC || key.symbol == SYM_NONE));

    if (control && !needed && size < sizeof spelling.text) {
        memcpy(spelling.text, text, size + 1);
        spelling.key.key = key.symbol;
        bytes_append(&d->spellings, &spelling, sizeof spelling);
    }
}

bool keys_is_standard(const char *text)
{
    struct key_decoder d = {0};

    keys_feed(&d, (const uint8_t *)text, strlen(text), 0);

    bool whole = d.pending_size == 0 && d.events.size <= sizeof(struct key_event);
    keys_free(&d);
    return whole;
}

void keys_resume(struct key_decoder *d, int64_t now)
{
    d->fed_at = now;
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
