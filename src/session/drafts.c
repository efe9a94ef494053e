#include "session/drafts.h"

#include <string.h>

#include "formats/program/basic_program.h"
#include "guest/basic_memory.h"

static struct draft *find(struct drafts *d, unsigned number)
{
    for (struct draft *draft = d->list; draft < d->list + d->count; draft++)
        if (draft->number == number)
            return draft;
    return NULL;
}

static void drop(struct drafts *d, struct draft *draft)
{
    bytes_free(&draft->text);
    d->count--;
    memmove(draft, draft + 1, (size_t)(d->list + d->count - draft) * sizeof *draft);
    d->changes++;
}

static size_t count_later(const struct drafts *d, const struct draft *draft)
{
    size_t count = 0;

    for (const struct draft *later = draft + 1; later < d->list + d->count; later++)
        count += later->program == draft->program;
    return count;
}

bool draft_is_last(const struct drafts *d, const struct draft *draft)
{
    return count_later(d, draft) == 0;
}

/* The oldest that has at least so many later drafts of its program; or NULL. */
static struct draft *oldest_with(struct drafts *d, size_t later)
{
    for (struct draft *draft = d->list; draft < d->list + d->count; draft++)
        if (count_later(d, draft) >= later)
            return draft;
    return NULL;
}

static void write_in(struct drafts *d, struct draft *draft, uint32_t crc)
{
    bytes_truncate(&draft->text, 0);
    bytes_append(&draft->text, d->seen.data, d->seen.size);
    draft->crc = crc;
    d->editing = draft->number;
    d->changes++;
}

/* A `program` of 0 is a new one. */
static void add(struct drafts *d, unsigned program, uint32_t crc)
{
    struct draft *spare = oldest_with(d, 1);

    if (d->count == MOST_DRAFTS)
        drop(d, spare ? spare : d->list);

    struct draft *draft = &d->list[d->count++];
    unsigned number = ++d->last_number;

    *draft = (struct draft){.number = number, .program = program ? program : number};
    write_in(d, draft, crc);
    if ((spare = oldest_with(d, DRAFTS_OF_A_PROGRAM)))
        drop(d, spare);
}

struct comparison {
    size_t kept, lost; /* of the old program's lines */
};

static struct comparison compare(const struct bytes *old, const struct bytes *new)
{
    struct comparison result = {0};
    struct basic_line was;
    struct basic_line is;
    size_t new_at = 0;
    bool has_more = basic_next_line(new, &new_at, &is);

    for (size_t old_at = 0; basic_next_line(old, &old_at, &was);) {
        while (has_more && is.number < was.number)
            has_more = basic_next_line(new, &new_at, &is);
        if (has_more && is.number == was.number && is.size == was.size &&
            memcmp(is.tokens, was.tokens, is.size) == 0)
            result.kept++;
        else
            result.lost++;
    }
    return result;
}

/* The program in memory has become `seen`. */
static void follow_change(struct drafts *d)
{
    struct draft *edited = find(d, d->editing);
    uint32_t crc = basic_text_crc(&d->seen);

    d->editing = 0;
    if (d->seen.size == 0 || copies_has(d->copies, crc))
        return;
    for (const struct draft *draft = d->list; draft < d->list + d->count; draft++)
        if (draft->crc == crc && draft_is_last(d, draft))
            d->editing = draft->number;
    if (d->editing)
        return;

    struct comparison lines = edited ? compare(&edited->text, &d->seen) : (struct comparison){0};
    bool is_same_program = edited && (lines.kept > 0 || lines.lost == 1);

    if (edited && lines.lost == 0)
        write_in(d, edited, crc);
    else if (!drives_hold_program(d->drives, &d->seen))
        add(d, is_same_program ? edited->program : 0, crc);
}

/* Half of a tape's program is nobody's work. */
static bool is_reading_tape(const struct machine *m)
{
    return machine_drive_led(m) &&
           (deck_moving(&m->board.serial.deck, true) || m->board.serial.line.size > 0);
}

void drafts_look(struct drafts *d)
{
    struct bytes text = {0};

    if (d->machine->replaying || is_reading_tape(d->machine))
        return;
    basic_text_in_memory(d->machine, &text);
    if (text.size == d->seen.size &&
        (text.size == 0 || !memcmp(text.data, d->seen.data, text.size))) {
        bytes_free(&text);
        return;
    }
    bytes_free(&d->seen);
    d->seen = text;
    if (!basic_text_is_linked(&d->seen))
        bytes_truncate(&d->seen, 0);
    follow_change(d);
}

static void hear(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct drafts *d = context;

    (void)value;
    if (access == ACCESS_RETURN)
        drafts_look(d);
    else
        d->disk_written |= where == OUTSIDE_WRITE;
}

void drafts_start(struct drafts *d)
{
    d->probe =
        (struct probe){.accesses = ACCESS_RETURN | ACCESS_OUTSIDE, .notify = hear, .context = d};
    machine_attach(d->machine, &d->probe);
}

void drafts_free(struct drafts *d)
{
    machine_detach(d->machine, &d->probe);
    while (d->count > 0)
        drop(d, d->list);
    bytes_free(&d->seen);
}

static void drop_with_earlier(struct drafts *d, struct draft saved)
{
    for (size_t i = d->count; i-- > 0;)
        if (d->list[i].program == saved.program && d->list[i].number <= saved.number)
            drop(d, &d->list[i]);
}

void drafts_settle(struct drafts *d)
{
    if (d->copies_seen == d->copies->crcs.size && !d->disk_written)
        return;
    for (size_t i = d->count; i-- > 0;) {
        if (copies_has(d->copies, d->list[i].crc) ||
            (d->disk_written && drives_hold_program(d->drives, &d->list[i].text))) {
            size_t later = d->count - 1 - i;

            drop_with_earlier(d, d->list[i]);
            i = d->count - later;
        }
    }
    d->copies_seen = d->copies->crcs.size;
    d->disk_written = false;
}
