/* A growing run of bytes, which also serves as a queue. All zeros is an empty one. */
#ifndef BASE_BYTES_H
#define BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/base.h"

struct bytes {
    uint8_t *data; /* once there is any, a NUL follows it, so text can be used as a string */
    size_t size;

    uint8_t *block; /* the allocation, which `data` moves through as bytes are dropped */
    size_t capacity;
};

void bytes_append(struct bytes *b, const void *data, size_t size);

/* Add `size` bytes, which the caller is to fill, and return the first. */
uint8_t *bytes_extend(struct bytes *b, size_t size);

void bytes_push(struct bytes *b, uint8_t byte);
void bytes_push_utf8(struct bytes *b, uint32_t code_point);
void bytes_printf(struct bytes *b, const char *format, ...) PRINTF_LIKE(2, 3);

/* Append "a, b or c". The words end in NULL. */
void bytes_list(struct bytes *b, const char *const *words);

/* Remove the first `count` bytes, in constant time. */
void bytes_drop(struct bytes *b, size_t count);

/* Keep only the first `size` bytes. */
void bytes_truncate(struct bytes *b, size_t size);

/* The contents as a string, "" if there are none. */
const char *bytes_text(const struct bytes *b);

/* For a run of strings that each end in a NUL: add one, whose memory is then freed. */
void bytes_add_string(struct bytes *b, char *string);

/* And the one after `last`, or the first; then NULL. */
const char *bytes_next_string(const struct bytes *b, const char *last);

/* Modulo 256, as the checksums of tapes and hex files are. */
uint8_t byte_sum(const uint8_t *data, size_t size);

/* Whether it is one byte, over and over. */
bool is_all_alike(const uint8_t *data, size_t size);

/* Low byte first. */
static inline uint16_t get_word(const uint8_t *at)
{
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline void put_word(uint8_t *at, uint16_t word)
{
    at[0] = (uint8_t)word;
    at[1] = (uint8_t)(word >> 8);
}

/* Leaves it empty, and ready for use again. */
void bytes_free(struct bytes *b);

#endif
