#include "formats/tape/merge.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TWINS = 12,
    MOST_COMPARED = 64, /* files at the same address, so that time grows only as the tape does */
    REACH = 512,        /* files either way on a tape, likewise */
};

static const float LEGIBLE = 7; /* odds, of every bit of a label */

struct twin {
    const struct hearing *hearing;
    const struct cas_file *file;
    bool is_proven; /* it has data in common with the file in hand, and not only an address */
};

/* The file in hand first, and then its copies. */
struct twins {
    struct twin twin[MOST_TWINS];
    size_t count;
};

/* Which files are copies */

static struct copy copy_in(const struct twin *t, size_t i)
{
    const struct cas_block *b = &t->file->blocks[i];

    return (struct copy){&t->hearing->heard, b, i + 1 < t->file->block_count ? b + 1 : NULL,
                         t->hearing->take};
}

/* A label has no sum, so only its odds can vouch for it. */
static bool has_legible_label(const struct twin *t)
{
    const struct heard *h = &t->hearing->heard;

    if (t->file->kind == CAS_PLAIN || t->file->kind == CAS_HEADLESS_BASIC)
        return false;
    for (size_t at = t->file->start; at < t->file->blocks->offset - CAS_HEADER; at++)
        if (h->bytes.data[at] != 0 && heard_weakest(h, at) < LEGIBLE)
            return false;
    return true;
}

static enum likeness compare(const struct twin *a, const struct twin *b)
{
    const struct cas_block *by_number[CAS_BLOCK] = {0};
    enum likeness likeness = LIKENESS_UNKNOWN;

    if (cas_last_address(a->file->blocks) != cas_last_address(b->file->blocks) ||
        (strcmp(a->file->name, b->file->name) != 0 && has_legible_label(a) && has_legible_label(b)))
        return LIKENESS_DIFFERENT;
    for (const struct cas_block *in_a = a->file->blocks;
         in_a < a->file->blocks + a->file->block_count; in_a++)
        if (!by_number[in_a->number] || in_a->good)
            by_number[in_a->number] = in_a;
    for (size_t i = 0; i < b->file->block_count && likeness != LIKENESS_DIFFERENT; i++) {
        struct copy in_b = copy_in(b, i);
        struct copy in_a = {.heard = &a->hearing->heard, .block = by_number[in_b.block->number]};
        enum likeness found = in_a.block ? copy_compare(&in_a, &in_b) : LIKENESS_UNKNOWN;

        likeness = MAX(likeness, found);
    }
    return likeness;
}

bool merge_finds_same(const struct hearing *a, const struct cas_file *in_a, const struct hearing *b,
                      const struct cas_file *in_b)
{
    return compare(&(struct twin){a, in_a, true}, &(struct twin){b, in_b, true}) == LIKENESS_SAME;
}

/* If two would each do but are not the same, there is no telling which is meant. Both go. */
static void drop_rivals(struct twins *t)
{
    bool has_rival[MOST_TWINS] = {0};
    size_t kept = 1;

    for (size_t i = 1; i < t->count; i++) {
        for (size_t j = 1; j < i; j++) {
            if (compare(&t->twin[i], &t->twin[j]) == LIKENESS_DIFFERENT) {
                has_rival[i] |= t->twin[j].is_proven || !t->twin[i].is_proven;
                has_rival[j] |= t->twin[i].is_proven || !t->twin[j].is_proven;
            }
        }
    }
    for (size_t i = 1; i < t->count; i++)
        if (!has_rival[i])
            t->twin[kept++] = t->twin[i];
    t->count = kept;
}

/* On the same tape a copy has to prove itself. Another take may have just the missing piece. */
static void find_twins(const struct hearing *hearings, size_t count, struct twins *t)
{
    const struct twin *own = t->twin;
    size_t index = (size_t)(own->file - own->hearing->cas.files);
    size_t compared = 0;

    for (const struct hearing *h = hearings; h < hearings + count; h++) {
        size_t end = MIN(h->cas.file_count, index + REACH);

        for (size_t i = index > REACH ? index - REACH : 0; i < end; i++) {
            struct twin other = {h, &h->cas.files[i], false};

            if (other.file == own->file || t->count == MOST_TWINS ||
                cas_last_address(other.file->blocks) != cas_last_address(own->file->blocks) ||
                compared++ >= MOST_COMPARED)
                continue;

            enum likeness likeness = compare(own, &other);
            other.is_proven = likeness == LIKENESS_SAME;
            if (other.is_proven || (likeness == LIKENESS_UNKNOWN && h != own->hearing))
                t->twin[t->count++] = other;
        }
    }
    drop_rivals(t);
}

/* The best of each block */

struct outcome {
    struct reading reading;
    struct copy from;
    bool is_as_it_was; /* in the file in hand */
};

static size_t gather(const struct twins *t, unsigned number, bool unproven_too, struct copy *copies)
{
    size_t count = 0;

    for (const struct twin *twin = t->twin; twin < t->twin + t->count; twin++)
        for (size_t i = 0; (twin->is_proven || unproven_too) && i < twin->file->block_count; i++)
            if (twin->file->blocks[i].number == number && count < MOST_COPIES)
                copies[count++] = copy_in(twin, i);
    return count;
}

/* Would a reader of the file as it stands come to the same? It takes the last good copy. */
static bool is_as_it_was(const struct twin *own, unsigned number, const struct outcome *o)
{
    const struct cas_block *there = NULL;

    for (size_t i = 0; i < own->file->block_count; i++)
        if (own->file->blocks[i].number == number && (!there || own->file->blocks[i].good))
            there = &own->file->blocks[i];
    if (!there)
        return o->reading.mark == MARK_MISSING;
    if (!there->good)
        return o->reading.mark == MARK_BAD;
    return o->reading.mark < MARK_BAD && there->length == o->from.block->length &&
           memcmp(own->hearing->heard.bytes.data + there->offset, o->reading.bytes,
                  there->length) == 0;
}

static void settle_block(const struct twins *t, unsigned number, struct outcome *o)
{
    struct copy copies[MOST_COPIES];
    size_t proven = gather(t, number, false, copies);

    o->reading.mark = MARK_MISSING;
    if (proven > 0)
        o->from = *copy_merge(copies, proven, &o->reading);
    if (o->reading.mark >= MARK_BAD) {
        size_t count = gather(t, number, true, copies);

        if (count > proven) {
            o->from = *copy_merge(copies, count, &o->reading);
            o->reading.mark = MAX(o->reading.mark, MARK_DOUBTFUL);
        }
    }
    o->is_as_it_was = is_as_it_was(t->twin, number, o);
}

/* What the copies say of the file as a whole. Its blocks are not set. */
static struct cas_file settle_label(const struct twins *t)
{
    struct cas_file label = *t->twin->file;
    bool is_legible = has_legible_label(t->twin);

    for (const struct twin *twin = t->twin + 1; twin < t->twin + t->count; twin++) {
        const struct cas_file *f = twin->file;

        if (!twin->is_proven)
            continue;
        label.first_number = MAX(label.first_number, f->first_number);
        if (!is_legible && has_legible_label(twin)) {
            is_legible = true;
            label.kind = f->kind;
            memcpy(label.name, f->name, sizeof label.name);
        }
        if (f->has_entry && !label.has_entry && label.kind == CAS_SELF_LOADING) {
            label.has_entry = true;
            label.entry = f->entry;
        }
    }
    return label;
}

/* Writing */

static void add_origin(struct merged *m, const struct twin *own, const struct outcome *o,
                       size_t offset)
{
    const struct heard *h = o->from.heard;
    const struct cas_block *b = o->from.block;
    struct origin origin = {
        .offset = offset,
        .mark = o->reading.mark,
        .take = o->from.take,
        .when = heard_when(h, b->offset - CAS_HEADER),
        .end = heard_when(h, b->offset + b->length + 1).second,
        .file_take = own->hearing->take,
        .file_start = heard_when(&own->hearing->heard, own->file->start),
        .file_end = heard_when(&own->hearing->heard, own->file->end).second,
    };

    if (o->from.next)
        origin.end = MIN(origin.end, heard_when(h, o->from.next->offset - CAS_HEADER).second);
    origin.when.speed = heard_when(h, b->offset).speed;
    bytes_append(&m->origins, &origin, sizeof origin);
}

static void copy_file(struct merged *m, const struct twin *own, const struct outcome *outcomes)
{
    const struct cas_file *f = own->file;

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++)
        add_origin(m, own, &outcomes[b->number], m->tape.size + b->offset - f->start);
    bytes_append(&m->tape, own->hearing->heard.bytes.data + f->start, f->end - f->start);
}

/* A bad block stays bad, and a missing first block leaves a broken header to show its loss. */
static void write_file(struct merged *m, const struct twin *own, const struct cas_file *label,
                       struct outcome *outcomes)
{
    cas_write_prologue(&m->tape, label);
    for (int number = label->first_number; number >= 0; number--) {
        struct outcome *o = &outcomes[number];
        struct cas_block b = {.number = (uint8_t)number, .length = CAS_BLOCK};
        size_t offset = m->tape.size + 1 + CAS_HEADER;

        if (o->reading.mark != MARK_MISSING) {
            cas_write_block(&m->tape, o->from.block, o->reading.bytes);
            if (o->reading.mark == MARK_BAD)
                m->tape.data[offset + o->from.block->length] ^= 0x55;
            add_origin(m, own, o, offset);
        } else if (number > 0 && outcomes[number - 1].reading.mark != MARK_MISSING) {
            b.address = (uint16_t)(outcomes[number - 1].from.block->address - CAS_BLOCK);
            cas_write_block(&m->tape, &b, (const uint8_t[CAS_BLOCK]){0});
            m->tape.data[offset - 1] ^= 0x55;
        }
    }
    cas_write_epilogue(&m->tape, label);
}

/* Returns whether any block is less than good. */
static bool settle_blocks(const struct twins *t, unsigned first_number, struct outcome *outcomes,
                          bool *is_changed)
{
    bool wants_more = false;

    *is_changed = first_number != t->twin->file->first_number;
    for (unsigned number = 0; number <= first_number; number++) {
        settle_block(t, number, &outcomes[number]);
        *is_changed |= !outcomes[number].is_as_it_was;
        wants_more |= outcomes[number].reading.mark != MARK_GOOD;
    }
    return wants_more;
}

static void add_file(struct merged *m, const struct hearing *hearings, size_t count,
                     struct twin own, struct outcome *outcomes)
{
    struct twins t = {.count = 1};
    struct cas_file label = *own.file;
    bool is_changed;

    t.twin[0] = own;
    if (settle_blocks(&t, label.first_number, outcomes, &is_changed) || count > 1) {
        find_twins(hearings, count, &t);
        label = settle_label(&t);
        if (t.count > 1)
            settle_blocks(&t, label.first_number, outcomes, &is_changed);
        is_changed |= label.kind != own.file->kind || strcmp(label.name, own.file->name) != 0 ||
                      label.has_entry != own.file->has_entry;
    }
    if (is_changed)
        write_file(m, &own, &label, outcomes);
    else
        copy_file(m, &own, outcomes);
}

/* Has an earlier hearing the same file, or one of which this is taken for a piece? */
static bool is_told_already(const struct hearing *hearings, const struct twin *own)
{
    for (const struct hearing *h = hearings; h < own->hearing; h++) {
        for (size_t i = 0; i < MIN(h->cas.file_count, REACH); i++) {
            enum likeness likeness = compare(own, &(struct twin){h, &h->cas.files[i], false});

            if (likeness == LIKENESS_SAME ||
                (likeness == LIKENESS_UNKNOWN && !cas_file_is_whole(own->file)))
                return true;
        }
    }
    return false;
}

/* With no files to go by, it is the one with the most clear bytes. */
static const struct hearing *choose_first(const struct hearing *hearings, size_t count)
{
    const struct hearing *best = hearings;

    for (const struct hearing *h = hearings; h < hearings + count; h++) {
        if (h->cas.file_count > 0)
            return h;
        if (heard_merit(&h->heard) > heard_merit(&best->heard))
            best = h;
    }
    return best;
}

void merge(const struct hearing *hearings, size_t count, struct merged *m)
{
    const struct hearing *first = choose_first(hearings, count);
    const struct bytes *bytes = &first->heard.bytes;
    struct outcome *outcomes = allocate(CAS_BLOCK * sizeof *outcomes);
    size_t done = 0;

    *m = (struct merged){0};
    for (size_t i = 0; i < first->cas.file_count; i++) {
        const struct cas_file *f = &first->cas.files[i];

        bytes_append(&m->tape, bytes->data + done, f->start - done);
        add_file(m, hearings, count, (struct twin){first, f, true}, outcomes);
        done = f->end;
    }
    if (done < bytes->size)
        bytes_append(&m->tape, bytes->data + done, bytes->size - done);

    for (const struct hearing *h = first + 1; h < hearings + count; h++) {
        for (size_t i = 0; i < h->cas.file_count; i++) {
            struct twin own = {h, &h->cas.files[i], true};

            if (!is_told_already(hearings, &own))
                add_file(m, hearings, count, own, outcomes);
        }
    }
    free(outcomes);
}

void merged_free(struct merged *m)
{
    bytes_free(&m->tape);
    bytes_free(&m->origins);
}

bool merged_origin(const struct merged *m, size_t offset, struct origin *origin)
{
    for (size_t low = 0, high = m->origins.size / sizeof *origin; low < high;) {
        size_t middle = (low + high) / 2;

        memcpy(origin, m->origins.data + middle * sizeof *origin, sizeof *origin);
        if (origin->offset == offset)
            return true;
        if (origin->offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}
