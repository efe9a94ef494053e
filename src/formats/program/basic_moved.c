#include "formats/program/basic_moved.h"

#include "formats/program/basic_reference.h"
#include "formats/rom/charset.h"

enum {
    USR_VECTOR = 0x1004,
    MOST_WARNINGS = 10,
};

struct move {
    const struct bytes *old, *new;
    size_t first_moved; /* the offset in `old` before which every line is where it was */
    unsigned warnings;
    struct diag *diag;
};

static bool may_warn(struct move *move)
{
    return ++move->warnings <= MOST_WARNINGS;
}

/* The offset of its remark, if that holds more than plain text; or else 0. */
static size_t find_odd_remark(struct basic_line line)
{
    struct basic_context context = {0};
    size_t start = 0;

    while (start < line.size && !context.in_remark)
        basic_context_pass(&context, line.tokens[start++]);
    for (size_t at = start; at < line.size; at++)
        if (line.tokens[at] < ' ' || line.tokens[at] >= FIRST_GRAPHIC)
            return start;
    return 0;
}

static size_t address_of(const struct bytes *text, const uint8_t *byte)
{
    return BASIC_TEXT + (size_t)(byte - text->data);
}

static void check_remark(struct move *move, struct basic_line was, struct basic_line is)
{
    size_t remark = find_odd_remark(was);
    size_t from = address_of(move->old, was.tokens + remark);
    size_t to = address_of(move->new, is.tokens + find_odd_remark(is));

    if (remark > 0 && from != to && may_warn(move))
        diag_warn(move->diag,
                  "the REM in line %u may hold machine code, and has moved from %04zX to %04zX",
                  is.number, from, to);
}

/* The plain number that POKE, DOKE, PEEK or DEEK takes at `at`, or that USR is aimed at; or 0. */
static uint32_t address_named(struct basic_line line, size_t at)
{
    uint8_t keyword = line.tokens[at++];

    if (keyword == KEYWORD_PEEK || keyword == KEYWORD_DEEK)
        at = basic_skip_blanks(line, at) + 1; /* the bracket */
    else if (keyword != KEYWORD_POKE && keyword != KEYWORD_DOKE)
        return 0;

    uint32_t address = basic_take_number(line, &at);
    if (keyword != KEYWORD_DOKE || address != USR_VECTOR)
        return address;
    at = basic_skip_blanks(line, at) + 1; /* the comma */
    return basic_take_number(line, &at);
}

static void check_addresses(struct move *move, struct basic_line line)
{
    struct basic_context context = {0};

    for (size_t at = 0; at < line.size; basic_context_pass(&context, line.tokens[at++])) {
        uint32_t address = basic_context_is_code(context) ? address_named(line, at) : 0;

        if (address >= BASIC_TEXT + move->first_moved &&
            address < BASIC_TEXT + MAX(move->old->size, move->new->size) && may_warn(move))
            diag_warn(move->diag, "line %u uses the address %u, where the program has moved",
                      line.number, address);
    }
}

static void check_tail(struct move *move, size_t from, size_t to)
{
    size_t size = move->old->size - from;

    if (from != to && !is_all_alike(move->old->data + from, size) && may_warn(move))
        diag_warn(move->diag,
                  "what follows the last line may be machine code, and has moved from %04zX to "
                  "%04zX",
                  BASIC_TEXT + from + BASIC_LINK, BASIC_TEXT + to + BASIC_LINK);
}

void basic_warn_of_moves(const struct bytes *old, const struct bytes *new, struct diag *diag)
{
    struct move move = {.old = old, .new = new, .diag = diag};
    struct basic_line was;
    struct basic_line is;
    size_t old_at = 0;
    size_t new_at = 0;
    bool has_moved = false;

    while (basic_next_line(old, &old_at, &was) && basic_next_line(new, &new_at, &is)) {
        has_moved |= old_at != new_at;
        if (!has_moved)
            move.first_moved = old_at;
        check_remark(&move, was, is);
    }
    check_tail(&move, old_at, new_at);
    for (size_t at = 0; has_moved && basic_next_line(new, &at, &is);)
        check_addresses(&move, is);
    if (move.warnings > MOST_WARNINGS)
        diag_warn(diag, "and %u more of the kind", move.warnings - MOST_WARNINGS);
}
