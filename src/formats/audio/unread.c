#include "formats/audio/unread.h"

#include <stdlib.h>
#include <string.h>

#include "formats/tape/cas.h"

/* A good block, in some receiver's tape. */
struct block {
    const uint8_t *data;
    uint16_t address, length;
};

static const struct block *first_block(const struct bytes *blocks)
{
    return (const struct block *)(const void *)blocks->data;
}

static size_t block_count(const struct bytes *blocks)
{
    return blocks->size / sizeof(struct block);
}

static int compare(const void *first, const void *second)
{
    const struct block *a = first;
    const struct block *b = second;

    if (a->address != b->address)
        return a->address - b->address;
    return a->length != b->length ? a->length - b->length : memcmp(a->data, b->data, a->length);
}

static bool is_among(const struct block *block, const struct bytes *sorted)
{
    return sorted->size > 0 &&
           bsearch(block, sorted->data, block_count(sorted), sizeof *block, compare);
}

/* Those of a receiver's good blocks that are not `known`, in the order of the tape. */
static struct bytes new_blocks(const struct receiver *r, const struct bytes *known)
{
    struct bytes blocks = {0};
    struct cas cas;

    cas_scan(&r->tape, &cas);
    for (const struct cas_file *f = cas.files; f && f < cas.files + cas.file_count; f++) {
        for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
            if (!b->good)
                continue;

            struct block block = {r->tape.data + b->offset, b->address, b->length};
            if (!is_among(&block, known))
                bytes_append(&blocks, &block, sizeof block);
        }
    }
    cas_free(&cas);
    return blocks;
}

static void learn(struct bytes *known, const struct bytes *blocks)
{
    bytes_append(known, blocks->data, blocks->size);
    if (known->size > 0)
        qsort(known->data, block_count(known), sizeof(struct block), compare);
}

static unsigned format_and_channel_bit(const struct receiver *r)
{
    return 1U << (r->channel * AUDIO_FORMATS + (int)r->format);
}

static void warn(const char *path, const struct receiver *chosen, const struct receiver *other,
                 const struct bytes *blocks, struct diag *diag)
{
    static const char *const channels[] = {"left channel", "right channel"};
    bool by_format = other->format != chosen->format;
    size_t count = block_count(blocks);

    diag_warn(diag,
              "%s: only the %s part is read; the %s part has %zu more block%s, from address %04X; "
              "make it a recording of its own",
              path, by_format ? audio_format_name(chosen->format) : channels[chosen->channel],
              by_format ? audio_format_name(other->format) : channels[other->channel], count,
              count == 1 ? "" : "s", first_block(blocks)->address);
}

/* Several receivers may hear the same blocks, so the one with most goes first. */
void unread_warn(const char *path, const struct receiver *chosen, const struct receiver *const *all,
                 size_t count, struct diag *diag)
{
    struct bytes known = {0};
    struct bytes most = new_blocks(chosen, &known);
    unsigned told = 0;

    for (const struct receiver *next = chosen; next;) {
        if (next != chosen)
            warn(path, chosen, next, &most, diag);
        told |= format_and_channel_bit(next);
        learn(&known, &most);
        bytes_free(&most);
        next = NULL;
        for (size_t i = 0; i < count; i++) {
            if (told & format_and_channel_bit(all[i]))
                continue;

            struct bytes blocks = new_blocks(all[i], &known);
            if (blocks.size > most.size) {
                bytes_truncate(&most, 0);
                bytes_append(&most, blocks.data, blocks.size);
                next = all[i];
            }
            bytes_free(&blocks);
        }
    }
    bytes_free(&known);
}
