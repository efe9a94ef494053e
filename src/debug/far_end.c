#include "debug/far_end.h"

enum {
    MOST_HEARD = 4096, /* far more than a guest can send between two looks by a wait */
    PARITY = 0x80,
};

#define NOT_TAKEN UINT64_MAX

struct heard {
    uint64_t at, taken_at;
    uint8_t byte;
};

static struct heard *heard(const struct far_end *f)
{
    return (struct heard *)(void *)f->heard.data;
}

static size_t heard_count(const struct far_end *f)
{
    return f->heard.size / sizeof(struct heard);
}

static void hear(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct far_end *f = context;

    if (access == ACCESS_OUTSIDE) {
        if (where == OUTSIDE_MACHINE)
            bytes_truncate(&f->heard, 0);
        return;
    }
    f->latest = f->machine->cpu.t;
    if (heard_count(f) == MOST_HEARD)
        bytes_drop(&f->heard, sizeof(struct heard));
    bytes_append(&f->heard, &(struct heard){f->machine->cpu.t, NOT_TAKEN, value},
                 sizeof(struct heard));
}

void far_end_attach(struct far_end *f, struct machine *m)
{
    *f = (struct far_end){
        .machine = m,
        .probe = {.accesses = ACCESS_TRANSMIT | ACCESS_OUTSIDE, .notify = hear, .context = f},
    };
    machine_attach(m, &f->probe);
}

void far_end_free(struct far_end *f)
{
    machine_detach(f->machine, &f->probe);
    bytes_free(&f->heard);
}

/* The index after the last byte that has been heard by now. */
static size_t end_of_heard(const struct far_end *f)
{
    size_t end = heard_count(f);

    while (end > 0 && heard(f)[end - 1].at > f->machine->cpu.t)
        end--;
    return end;
}

/* And after the last that has been taken by now. */
static size_t end_of_taken(const struct far_end *f)
{
    size_t end = end_of_heard(f);

    while (end > 0 && heard(f)[end - 1].taken_at > f->machine->cpu.t)
        end--;
    return end;
}

/* What was taken later than now is there to be taken again. */
static void give_back(struct far_end *f)
{
    for (size_t i = end_of_taken(f); i < heard_count(f); i++)
        heard(f)[i].taken_at = NOT_TAKEN;
}

void far_end_settle(struct far_end *f)
{
    uint64_t now = f->machine->cpu.t;

    if (f->machine->replaying || f->latest <= now)
        return;
    bytes_truncate(&f->heard, end_of_heard(f) * sizeof(struct heard));
    give_back(f);
    f->latest = now;
}

static bool is_at(const struct heard *h, const struct bytes *text)
{
    for (size_t i = 0; i < text->size; i++)
        if (h[i].byte != text->data[i] && h[i].byte != (text->data[i] | PARITY))
            return false;
    return true;
}

bool far_end_take(struct far_end *f, const struct bytes *text)
{
    size_t first = end_of_taken(f);
    size_t end = end_of_heard(f);
    size_t at = first;

    give_back(f);
    while (at + text->size <= end && !is_at(heard(f) + at, text))
        at++;
    if (at + text->size > end)
        return false;
    for (size_t i = first; i < at + text->size; i++)
        heard(f)[i].taken_at = f->machine->cpu.t;
    f->latest = MAX(f->latest, f->machine->cpu.t);
    return true;
}

void far_end_untaken(const struct far_end *f, size_t most, struct bytes *codes)
{
    size_t end = end_of_heard(f);
    size_t first = end_of_taken(f);

    for (size_t i = end - MIN(most, end - first); i < end; i++)
        bytes_push(codes, heard(f)[i].byte);
}
