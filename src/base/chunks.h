/*
 * The container of a snapshot: a signature, a version, tagged and sized blocks, and a CRC-32. One
 * function lays out a block for both writing and reading, so the two cannot come to differ.
 */
#ifndef BASE_CHUNKS_H
#define BASE_CHUNKS_H

#include "base/bytes.h"
#include "base/diag.h"

enum {
    CHUNKS_VERSION = 1,
    CHUNKS_SIGNATURE_SIZE = 8,
};

/* Where a block's fields go to, or come from. */
struct fields {
    struct bytes *out; /* NULL when reading */
    const uint8_t *in;
    size_t left;
    bool invalid;
};

/* Numbers go low byte first. */
void field_u8(struct fields *f, uint8_t *value);
void field_u16(struct fields *f, uint16_t *value);
void field_u32(struct fields *f, uint32_t *value);
void field_u64(struct fields *f, uint64_t *value);
void field_flag(struct fields *f, bool *value);
void field_choice(struct fields *f, uint8_t *value, unsigned highest);
void field_array(struct fields *f, uint8_t *data, size_t size);
void field_bytes(struct fields *f, struct bytes *bytes); /* a 32-bit size first */
void field_check(struct fields *f, bool valid);

typedef void layout_fn(struct fields *f, void *context);

void chunks_start(struct bytes *file);
void chunks_write(struct bytes *file, const char *tag, layout_fn *layout, void *context);
void chunks_finish(struct bytes *file);

/* Whether a file starts as one does, even if it is cut short within the signature. */
bool chunks_recognise(const uint8_t *start, size_t size);

/* It has to pass this before any block is read. */
bool chunks_check(const struct bytes *file, struct diag *diag);
bool chunks_has(const struct bytes *file, const char *tag);
bool chunks_read(const struct bytes *file, const char *tag, layout_fn *layout, void *context,
                 struct diag *diag);

#endif
