#include "formats/program/basic_reference.h"

#include <ctype.h>

enum {
    LARGEST_NUMBER = 999999
};

/* What it takes for the word to be followed by a line number. */
enum follower {
    ANYTHING,
    LETTER_OR_DIGIT,
    DIGIT,
};

struct referrer {
    const char *keyword;
    const char *tokens;
    enum reference_kind kind;
    enum follower follower;
};

static const struct referrer referrers[] = {
    {"GOTO", "\x88", REFERENCE_JUMP, ANYTHING},
    {"GOSUB", "\x8C", REFERENCE_JUMP, ANYTHING},
    {"THEN", "\xA9", REFERENCE_JUMP, DIGIT},
    {"RUN", "\x89", REFERENCE_FIND, LETTER_OR_DIGIT},
    {"RESTORE", "\x8B", REFERENCE_FIND, LETTER_OR_DIGIT},
    {"LIST", "\xA0", REFERENCE_START, DIGIT},
    {"SETERR", "\234ERR", REFERENCE_FIND, DIGIT}, /* PolyDos Disk BASIC's error trap */
};

uint8_t basic_byte_at(struct basic_line line, size_t at)
{
    return at < line.size ? line.tokens[at] : 0;
}

size_t basic_skip_blanks(struct basic_line line, size_t at)
{
    while (basic_byte_at(line, at) == ' ')
        at++;
    return at;
}

uint32_t basic_take_number(struct basic_line line, size_t *at)
{
    uint32_t number = 0;

    while (isdigit(basic_byte_at(line, basic_skip_blanks(line, *at)))) {
        *at = basic_skip_blanks(line, *at);
        number = MIN(number * 10 + line.tokens[*at] - '0', LARGEST_NUMBER);
        ++*at;
    }
    return number;
}

/* The word that starts at `*at`, if it is one of them; then step over it. */
static const struct referrer *take_referrer(struct basic_line line, size_t *at)
{
    for (const struct referrer *r = referrers; r < referrers + COUNT(referrers); r++) {
        const char *token = r->tokens;
        size_t next = *at;

        for (; *token && basic_byte_at(line, next) == (uint8_t)*token; token++)
            next = basic_skip_blanks(line, next + 1);
        if (!*token) {
            *at = next;
            return r;
        }
    }
    return NULL;
}

static struct line_reference take_reference(struct reference_scan *scan, const struct referrer *r)
{
    struct line_reference found = {r->kind, r->keyword, scan->at, scan->at, 0};
    uint8_t first = basic_byte_at(scan->line, scan->at);
    bool is_letter = first >= 'A' && first <= 'Z';

    if (r->follower != ANYTHING && !isdigit(first) && !(r->follower != DIGIT && is_letter))
        found.kind = REFERENCE_NONE;
    found.number = basic_take_number(scan->line, &found.end);
    scan->at = basic_skip_blanks(scan->line, found.end);
    scan->listing = scan->after_on && basic_byte_at(scan->line, scan->at) == ',' ? r : NULL;
    return found;
}

bool basic_next_reference(struct reference_scan *scan, struct line_reference *reference)
{
    const struct referrer *referrer = scan->listing;

    if (referrer)
        scan->at = basic_skip_blanks(scan->line, scan->at + 1);
    while (!referrer && scan->at < scan->line.size) {
        uint8_t byte = scan->line.tokens[scan->at];

        if (basic_context_is_code(scan->context)) {
            scan->after_on = byte == KEYWORD_ON || (scan->after_on && byte != ':');
            referrer = take_referrer(scan->line, &scan->at);
        }
        if (!referrer) {
            basic_context_pass(&scan->context, byte);
            scan->at++;
        }
    }
    if (referrer)
        *reference = take_reference(scan, referrer);
    return referrer != NULL;
}
