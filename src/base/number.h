/* Numbers as people write them, whatever the locale. Each parser takes the whole string. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* The value of a hexadecimal digit in either case, or -1. */
int hex_digit(int c);

/* 0C80, $C80, #C80, 0xC80 or C80h. These two give UINT32_MAX for anything larger. */
bool parse_hex(const char *text, uint32_t *value);
bool parse_decimal(const char *text, uint32_t *value);

/* Digits with at most one point among them. */
bool parse_fraction(const char *text, double *value);

/* `time` * `to` / `from`, with `round` added before the division, and no overflow. */
static inline uint64_t rescale(uint64_t time, uint64_t to, uint64_t from, uint64_t round)
{
    return time / from * to + (time % from * to + round) / from;
}

#endif
