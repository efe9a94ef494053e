#include "formats/open/takes.h"

#include <stdlib.h>
#include <string.h>

#include "formats/audio/recording.h"
#include "formats/open/disk_pick.h"
#include "formats/tape/shape.h"

/* Reading */

static void add_hearing(struct takes *t, struct heard *heard)
{
    t->hearings = reallocate(t->hearings, (t->hearing_count + 1) * sizeof *t->hearings);

    struct hearing *h = &t->hearings[t->hearing_count++];
    *h = (struct hearing){.heard = *heard, .take = t->count - 1};
    *heard = (struct heard){0};
    shape_restore(&h->heard);
    cas_scan(&h->heard.bytes, &h->cas);
}

static struct take *add_take(struct takes *t)
{
    t->take = reallocate(t->take, (t->count + 1) * sizeof *t->take);
    t->take[t->count] = (struct take){0};
    return &t->take[t->count++];
}

static bool listen(struct takes *t, struct take *take, const struct input *in, struct diag *diag)
{
    struct recording r;
    bool ok = recording_hear(&r, in->name, in->bytes.size ? &in->bytes : NULL, diag);

    take->seconds = r.seconds;
    take->sound = heard_report(r.channel);
    take->trace = r.trace;
    r.trace = NULL;
    for (size_t i = 0; ok && i < RECORDING_CHANNELS; i++)
        if (r.channel[i].bytes.size > 0)
            add_hearing(t, &r.channel[i]);
    recording_free(&r);
    return ok;
}

bool takes_add(struct takes *t, struct input *in, struct diag *diag)
{
    struct take *take = add_take(t);

    take->name = in->pick ? format_string("%s#%s", in->name, in->pick) : copy_string(in->name);
    take->pick = in->pick ? take->name + strlen(in->name) + 1 : NULL;
    if (in->kind == FILE_SOUND)
        return listen(t, take, in, diag);
    add_hearing(t, &(struct heard){.bytes = in->bytes});
    in->bytes = (struct bytes){0};
    return true;
}

/* The list of files and blocks */

/* Its place is reckoned from the nearest block that there is, at index `known`. */
static void estimate(struct take_file *file, size_t index, size_t known)
{
    const struct take_block *near = &file->blocks[known];
    int distance = (int)index - (int)known;
    double pitch = file->is_sound ? CAS_PITCH * file->byte_seconds : 0;
    struct take_block *b = &file->blocks[index];

    b->address = (uint16_t)(near->address + distance * CAS_BLOCK);
    b->length = CAS_BLOCK;
    b->take = near->take;
    b->start = MAX(near->start + distance * pitch, 0);
    b->end = MAX(near->start + (distance + 1) * pitch, 0);
}

static void estimate_missing(struct take_file *file)
{
    size_t known = 0;

    while (file->blocks[known].mark == MARK_MISSING)
        known++;
    for (size_t i = 0; i < file->block_count; i++) {
        if (file->blocks[i].mark == MARK_MISSING)
            estimate(file, i, known);
        else
            known = i;
    }
}

/* `cut` bytes have gone from the start of the merged tape. */
static void list_file(const struct cas_file *f, const struct merged *m, size_t cut,
                      struct take_file *file)
{
    *file = (struct take_file){.block_count = f->first_number + 1U};
    file->blocks = allocate(file->block_count * sizeof *file->blocks);
    for (size_t i = 0; i < file->block_count; i++)
        file->blocks[i] =
            (struct take_block){.mark = MARK_MISSING, .number = (uint8_t)(f->first_number - i)};
    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
        struct take_block *to = &file->blocks[f->first_number - b->number];
        struct origin o;

        if (!merged_origin(m, cut + b->offset, &o))
            o = (struct origin){.mark = MARK_DOUBTFUL};
        if (!b->good || o.mark > MARK_BAD)
            o.mark = MARK_BAD;
        if (o.mark < to->mark)
            *to = (struct take_block){o.mark, b->number,     b->address, b->length,
                                      o.take, o.when.second, o.end};
        if (b == f->blocks) {
            file->take = o.file_take;
            file->is_sound = o.file_start.speed > 0;
            file->format = o.file_start.format;
            file->speed = o.take == o.file_take ? o.when.speed : o.file_start.speed;
            file->byte_seconds = o.file_start.byte_seconds;
            file->start = o.file_start.second;
            file->end = o.file_end;
        }
    }
    estimate_missing(file);
}

static void forget_list(struct takes *t)
{
    for (size_t i = 0; t->files && i < t->cas.file_count; i++)
        free(t->files[i].blocks);
    free(t->files);
    t->files = NULL;
    cas_free(&t->cas);
    bytes_free(&t->tape);
}

/* Picks */

static bool find_pick(const struct take *take, const struct cas *cas, size_t *start, size_t *end,
                      struct diag *diag)
{
    char *name = format_string("%.*s", (int)(take->pick - 1 - take->name), take->name);
    const struct cas_file *f = cas_find(name, cas, take->pick, diag);

    if (f) {
        *start = f->start;
        *end = f->end;
    }
    free(name);
    return f;
}

/* The take whose pick is for the merged tape: NULL if there is none, or if the picks differ. */
static const struct take *common_pick(const struct takes *t)
{
    const struct take *picked = NULL;

    for (const struct take *take = t->take; take < t->take + t->count; take++) {
        if (take->pick && picked && strcmp(take->pick, picked->pick) != 0)
            return NULL;
        if (take->pick && !picked)
            picked = take;
    }
    return picked;
}

/* Where the picks differ, each is for its own take; and a worse channel may lack the file. */
static bool crop_to_picks(struct takes *t, struct diag *diag)
{
    for (struct hearing *h = t->hearings; h < t->hearings + t->hearing_count; h++) {
        bool is_second = h > t->hearings && h[-1].take == h->take;
        struct diag quiet = {0};
        size_t start = 0;
        size_t end = 0;

        if (!t->take[h->take].pick)
            continue;
        if (!find_pick(&t->take[h->take], &h->cas, &start, &end, is_second ? &quiet : diag) &&
            !is_second)
            return false;
        heard_crop(&h->heard, start, end);
        cas_free(&h->cas);
        cas_scan(&h->heard.bytes, &h->cas);
    }
    return true;
}

bool takes_merge(struct takes *t, struct diag *diag)
{
    const struct take *picked = common_pick(t);
    size_t start = 0;
    size_t end = 0;
    struct merged m;

    forget_list(t);
    if (!picked && !crop_to_picks(t, diag))
        return false;
    merge(t->hearings, t->hearing_count, &m);
    t->tape = m.tape;
    m.tape = (struct bytes){0};
    cas_scan(&t->tape, &t->cas);

    bool ok = !picked || find_pick(picked, &t->cas, &start, &end, diag);
    if (ok && picked) {
        bytes_truncate(&t->tape, end);
        bytes_drop(&t->tape, start);
        cas_free(&t->cas);
        cas_scan(&t->tape, &t->cas);
    }
    t->files = allocate((t->cas.file_count + 1) * sizeof *t->files);
    for (size_t i = 0; i < t->cas.file_count; i++)
        list_file(&t->cas.files[i], &m, start, &t->files[i]);
    merged_free(&m);
    return ok;
}

bool takes_open(struct takes *t, const char *const *specs, size_t count, struct diag *diag)
{
    bool ok = true;

    *t = (struct takes){0};
    for (size_t i = 0; ok && i < count; i++) {
        struct input in;

        ok = disk_pick_open(&in, specs[i], ANY_TAPE, false, diag) && takes_add(t, &in, diag);
        input_close(&in);
    }
    return ok && takes_merge(t, diag);
}

bool takes_overlap(const struct takes *t, const struct takes *other, bool first_only)
{
    const struct hearing *theirs = other->hearings;

    if (t->take->pick || other->take->pick || theirs->cas.file_count == 0)
        return false;
    for (const struct hearing *h = t->hearings; h < t->hearings + t->hearing_count; h++)
        for (size_t i = 0; i < h->cas.file_count && (i == 0 || !first_only); i++)
            if (merge_finds_same(h, &h->cas.files[i], theirs, theirs->cas.files))
                return true;
    return false;
}

void takes_move(struct takes *t, struct takes *other)
{
    for (size_t i = 0, h = 0; i < other->count; i++) {
        *add_take(t) = other->take[i];
        for (; h < other->hearing_count && other->hearings[h].take == i; h++)
            add_hearing(t, &other->hearings[h].heard);
    }
    other->count = 0;
    takes_close(other);
}

void takes_close(struct takes *t)
{
    forget_list(t);
    for (size_t i = 0; i < t->count; i++) {
        free(t->take[i].name);
        free(t->take[i].trace);
    }
    for (size_t i = 0; i < t->hearing_count; i++) {
        heard_free(&t->hearings[i].heard);
        cas_free(&t->hearings[i].cas);
    }
    free(t->take);
    free(t->hearings);
    *t = (struct takes){0};
}
