#include "tape_tool/damage.h"

#include <math.h>

enum {
    RUN_UP = 3 /* seconds either side, in which a player settles */
};

/* Blocks in a row that have one mark, from one take. */
static size_t run_length(const struct take_file *file, size_t from)
{
    const struct take_block *b = &file->blocks[from];
    size_t count = 1;

    while (from + count < file->block_count && b[count].mark == b->mark && b[count].take == b->take)
        count++;
    return count;
}

void warn_of_file(const struct take *take, const struct side_file *f, const char *text,
                  struct diag *diag)
{
    if (take->pick || !f->cas)
        diag_warn(diag, "%s: %s", take->name, text);
    else
        diag_warn(diag, "%s: file %zu: %s", take->name, f->number, text);
}

static void name_blocks(const struct takes *t, const struct side_file *f,
                        const struct take_block *first, size_t count, struct diag *diag)
{
    const struct take *take = &t->take[first->take];
    const struct take_block *last = first + count - 1;
    struct bytes text = {0};

    if (count == 1)
        bytes_printf(&text, "block %02X", first->number);
    else
        bytes_printf(&text, "blocks %02X-%02X", first->number, last->number);
    bytes_printf(&text, ", for %04X-%04X, %s %s", first->address,
                 (uint16_t)(last->address + last->length - 1), count == 1 ? "is" : "are",
                 block_mark_name(first->mark));
    if (last->end > 0)
        bytes_printf(&text, ", from %.1f to %.1f s", MAX(first->start, 0), last->end);
    if (last->end > take->seconds && is_lost(last->mark))
        bytes_printf(&text, "; the recording ends at %.1f s", take->seconds);
    warn_of_file(take, f, bytes_text(&text), diag);
    bytes_free(&text);
}

/* The whole file, as its label and its good blocks show which file a new take is of. */
static void advise(const struct takes *t, const struct side_file *f, struct diag *diag)
{
    const struct take_block *last = &f->heard->blocks[f->heard->block_count - 1];
    double end = MAX(f->heard->end, last->mark == MARK_MISSING ? last->end : 0);
    struct bytes span = {0};

    bytes_printf(&span, "record ");
    append_clock(&span, f->heard->start - RUN_UP);
    bytes_printf(&span, " to ");
    append_clock(&span, ceil(end) + RUN_UP);
    bytes_printf(&span, " again, and give both recordings");
    warn_of_file(&t->take[f->heard->take], f, bytes_text(&span), diag);
    bytes_free(&span);
}

bool vouch_for(const struct takes *t, const struct side_file *f, struct diag *diag)
{
    if (f->fault)
        warn_of_file(t->take, f, f->fault, diag);
    if (!f->heard || f->good_blocks == f->heard->block_count)
        return f->is_whole;
    for (size_t i = 0, count; i < f->heard->block_count; i += count) {
        count = run_length(f->heard, i);
        if (!is_trusted(f->heard->blocks[i].mark))
            name_blocks(t, f, &f->heard->blocks[i], count, diag);
    }
    if (f->heard->is_sound)
        advise(t, f, diag);
    return false;
}
