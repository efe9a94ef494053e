#include "base/chunks.h"

#include <string.h>
#include <zlib.h>

enum {
    TAG_SIZE = 4,
    HEADER_SIZE = CHUNKS_SIGNATURE_SIZE + 4,
    BLOCK_HEADER_SIZE = TAG_SIZE + 4,
    END_SIZE = BLOCK_HEADER_SIZE + 4,
    SHORTEST_CLUE = 7, /* "NASCOM" could start any text */
};

static const char signature[] = "NASCOM\x1A\n";
static const char end_block[] = "END \4\0\0\0";

void field_check(struct fields *f, bool valid)
{
    f->invalid |= !valid;
}

void field_array(struct fields *f, uint8_t *data, size_t size)
{
    if (f->out) {
        bytes_append(f->out, data, size);
        return;
    }
    field_check(f, size <= f->left);
    if (!f->invalid) {
        memcpy(data, f->in, size);
        f->in += size;
        f->left -= size;
    }
}

static uint64_t number_at(const uint8_t *data, size_t size)
{
    uint64_t value = 0;

    while (size-- > 0)
        value = value << 8 | data[size];
    return value;
}

static void set_number(uint8_t *data, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)(value >> 8 * i);
}

static uint64_t field_number(struct fields *f, uint64_t value, size_t size)
{
    uint8_t data[sizeof value];

    set_number(data, size, value);
    field_array(f, data, size);
    return number_at(data, size);
}

void field_u8(struct fields *f, uint8_t *value)
{
    field_array(f, value, 1);
}

void field_u16(struct fields *f, uint16_t *value)
{
    *value = (uint16_t)field_number(f, *value, sizeof *value);
}

void field_u32(struct fields *f, uint32_t *value)
{
    *value = (uint32_t)field_number(f, *value, sizeof *value);
}

void field_u64(struct fields *f, uint64_t *value)
{
    *value = field_number(f, *value, sizeof *value);
}

void field_choice(struct fields *f, uint8_t *value, unsigned highest)
{
    uint8_t choice = (uint8_t)field_number(f, *value, 1);

    field_check(f, choice <= highest);
    *value = choice <= highest ? choice : 0;
}

void field_flag(struct fields *f, bool *value)
{
    uint8_t choice = *value;

    field_choice(f, &choice, 1);
    *value = choice;
}

void field_bytes(struct fields *f, struct bytes *bytes)
{
    size_t size = (size_t)field_number(f, bytes->size, sizeof(uint32_t));

    if (f->out) {
        bytes_append(f->out, bytes->data, size);
        return;
    }
    field_check(f, size <= f->left);
    bytes_free(bytes);
    if (!f->invalid) {
        bytes_append(bytes, f->in, size);
        f->in += size;
        f->left -= size;
    }
}

void chunks_start(struct bytes *file)
{
    bytes_append(file, signature, CHUNKS_SIGNATURE_SIZE);
    field_number(&(struct fields){.out = file}, CHUNKS_VERSION, sizeof(uint32_t));
}

void chunks_write(struct bytes *file, const char *tag, layout_fn *layout, void *context)
{
    struct fields f = {.out = file};
    size_t start = file->size + BLOCK_HEADER_SIZE;

    bytes_append(file, tag, TAG_SIZE);
    field_number(&f, 0, sizeof(uint32_t));
    layout(&f, context);
    set_number(file->data + start - sizeof(uint32_t), sizeof(uint32_t), file->size - start);
}

void chunks_finish(struct bytes *file)
{
    bytes_append(file, end_block, BLOCK_HEADER_SIZE);
    field_number(&(struct fields){.out = file}, crc32_z(0, file->data, file->size),
                 sizeof(uint32_t));
}

bool chunks_recognise(const uint8_t *start, size_t size)
{
    return size >= SHORTEST_CLUE && memcmp(start, signature, MIN(size, CHUNKS_SIGNATURE_SIZE)) == 0;
}

bool chunks_check(const struct bytes *file, struct diag *diag)
{
    const uint8_t *data = file->data;
    size_t size = file->size;

    if (!chunks_recognise(data, size))
        return diag_fail(diag, "not a snapshot");

    uint64_t version = size >= HEADER_SIZE ? number_at(data + CHUNKS_SIGNATURE_SIZE, 4) : 0;
    if (version > CHUNKS_VERSION)
        return diag_fail(diag,
                         "a snapshot of version %u, which needs a newer nascom; this one "
                         "reads up to version %d",
                         (unsigned)version, CHUNKS_VERSION);
    if (size < HEADER_SIZE + END_SIZE ||
        memcmp(data + size - END_SIZE, end_block, BLOCK_HEADER_SIZE) != 0)
        return diag_fail(diag, "the snapshot is cut short or damaged: it has no end at byte %zu",
                         size);
    if (version == 0 || number_at(data + size - 4, 4) != crc32_z(0, data, size - 4))
        return diag_fail(diag, "the snapshot is corrupt: its CRC is wrong");
    return true;
}

static bool find_block(const struct bytes *file, const char *tag, struct fields *f)
{
    size_t at = HEADER_SIZE;

    while (file->size - at >= BLOCK_HEADER_SIZE) {
        const uint8_t *block = file->data + at;

        *f = (struct fields){.in = block + BLOCK_HEADER_SIZE,
                             .left = (size_t)number_at(block + TAG_SIZE, 4)};
        at += BLOCK_HEADER_SIZE;
        if (f->left > file->size - at)
            break;
        if (memcmp(block, tag, TAG_SIZE) == 0)
            return true;
        at += f->left;
    }
    return false;
}

bool chunks_has(const struct bytes *file, const char *tag)
{
    struct fields f;

    return find_block(file, tag, &f);
}

bool chunks_read(const struct bytes *file, const char *tag, layout_fn *layout, void *context,
                 struct diag *diag)
{
    struct fields f;

    if (!find_block(file, tag, &f))
        return diag_fail(diag, "the snapshot has no block \"%s\"", tag);
    layout(&f, context);
    return (!f.invalid && f.left == 0) ||
           diag_fail(diag, "the snapshot's block \"%s\" is corrupt", tag);
}
