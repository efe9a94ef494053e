#include "formats/program/basic_renumber.h"

#include "formats/program/basic_moved.h"
#include "formats/program/basic_reference.h"

enum {
    MOST_NAMED = 100 /* of the references that have no line; more would not fit in a message */
};

struct job {
    const struct bytes *text;
    struct numbering numbering;
    struct bytes numbers; /* a word for each line: the number that it has now */
    size_t count;
    size_t tail; /* the offset of what follows the last line */

    struct bytes strays; /* the references that have no line, in words */
    unsigned stray_count;
};

/* BASIC follows the links, so a program in which they skip or loop is not the one that we read. */
static bool survey(struct job *job, struct diag *diag)
{
    const struct bytes *text = job->text;
    struct basic_line line = {0};

    for (size_t next = 0; basic_next_line(text, &next, &line); job->tail = next) {
        if (get_word(text->data + job->tail) != BASIC_TEXT + next)
            return diag_fail(diag,
                             "the program is damaged: line %u, at %04zX, is not linked to the next",
                             line.number, BASIC_TEXT + job->tail);
        put_word(bytes_extend(&job->numbers, 2), line.number);
        job->count++;
    }
    if (job->count == 0)
        return diag_fail(diag, "the program has no lines");
    if (text->size - job->tail < BASIC_LINK || get_word(text->data + job->tail) != 0)
        return diag_fail(diag, "the program is damaged: no 00 00 follows line %u, at %04zX",
                         line.number, BASIC_TEXT + job->tail);
    return true;
}

static bool has_numbers(const struct job *job, struct diag *diag)
{
    struct numbering n = job->numbering;

    if (n.step == 0)
        return diag_fail(diag, "the step has to be 1 or more");
    return n.first + (uint64_t)n.step * (job->count - 1) <= BASIC_LAST_LINE ||
           diag_fail(diag, "the numbers would run out: %zu line%s from %u in steps of %u pass%s %d",
                     job->count, job->count == 1 ? "" : "s", n.first, n.step,
                     job->count == 1 ? "es" : "", BASIC_LAST_LINE);
}

static uint32_t old_number(const struct job *job, size_t index)
{
    return get_word((const uint8_t *)bytes_text(&job->numbers) + 2 * index);
}

static uint32_t new_number(struct numbering n, size_t index)
{
    return (uint32_t)MIN(n.first + (uint64_t)n.step * index, BASIC_LAST_LINE);
}

/* Search as BASIC does from the line `from`, as some tapes have their lines out of order. */
static bool find_target(const struct job *job, size_t from, struct line_reference reference,
                        size_t *index)
{
    bool onward = reference.kind == REFERENCE_JUMP && reference.number > old_number(job, from);

    *index = onward ? from + 1 : 0;
    while (*index < job->count && old_number(job, *index) < reference.number)
        ++*index;
    return reference.kind == REFERENCE_START ||
           (*index < job->count && old_number(job, *index) == reference.number);
}

static void note_stray(struct job *job, struct basic_line line, struct line_reference reference)
{
    if (++job->stray_count > MOST_NAMED)
        return;
    bytes_printf(&job->strays, "%s%s ", job->stray_count > 1 ? ", " : "", reference.keyword);
    if (reference.start == reference.end)
        bytes_printf(&job->strays, "with no number in %u", line.number);
    else
        bytes_printf(&job->strays, "%u in %u", reference.number, line.number);
}

static void rewrite_line(struct job *job, size_t index, struct basic_line line,
                         struct bytes *result)
{
    struct reference_scan scan = {.line = line};
    struct line_reference reference;
    struct bytes tokens = {0};
    size_t copied = 0;
    size_t target;

    while (basic_next_reference(&scan, &reference)) {
        if (reference.kind == REFERENCE_NONE)
            continue;
        if (!find_target(job, index, reference, &target))
            note_stray(job, line, reference);
        bytes_append(&tokens, line.tokens + copied, reference.start - copied);
        bytes_printf(&tokens, "%u", new_number(job->numbering, target));
        copied = reference.end;
    }
    bytes_append(&tokens, line.tokens + copied, line.size - copied);
    basic_append_line(result,
                      (struct basic_line){(uint16_t)new_number(job->numbering, index),
                                          (const uint8_t *)bytes_text(&tokens), tokens.size});
    bytes_free(&tokens);
}

static bool rewrite(struct job *job, struct bytes *result, struct diag *diag)
{
    struct basic_line line;
    size_t index = 0;

    for (size_t at = 0; basic_next_line(job->text, &at, &line);)
        rewrite_line(job, index++, line, result);
    bytes_append(result, job->text->data + job->tail, job->text->size - job->tail);
    if (job->stray_count > MOST_NAMED)
        bytes_printf(&job->strays, ", and %u more", job->stray_count - MOST_NAMED);
    return job->stray_count == 0 ||
           diag_fail(diag, "there is no line for %s", bytes_text(&job->strays));
}

bool basic_renumber(const struct bytes *text, struct numbering numbering, size_t room,
                    struct bytes *result, struct diag *diag)
{
    struct job job = {.text = text, .numbering = numbering};
    bool ok = survey(&job, diag) && has_numbers(&job, diag) && rewrite(&job, result, diag);

    if (ok && result->size > MAX(room, text->size))
        ok = diag_fail(diag, "the program would take %zu bytes, and BASIC has room for %zu",
                       result->size, room);
    if (ok)
        basic_warn_of_moves(text, result, diag);
    else
        bytes_free(result);
    bytes_free(&job.numbers);
    bytes_free(&job.strays);
    return ok;
}

uint32_t basic_new_number(const struct bytes *text, struct numbering numbering, uint32_t old)
{
    struct basic_line line;
    size_t index = 0;
    size_t lower = 0;

    for (size_t at = 0; basic_next_line(text, &at, &line); index++) {
        if (line.number == old)
            return new_number(numbering, index);
        lower += line.number < old;
    }
    return new_number(numbering, lower);
}
