#include "base/number.h"

#include <string.h>

#include "base/base.h"

int hex_digit(int c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    if (c >= 'A' && c <= 'F')
        return c - 'A' + 10;
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

static bool parse_digits(const char *text, size_t length, int radix, uint32_t *value)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < length; i++) {
        int digit = hex_digit(text[i]);
        if (digit < 0 || digit >= radix)
            return false;
        sum = MIN(sum * (unsigned)radix + (unsigned)digit, UINT32_MAX);
    }
    *value = (uint32_t)sum;
    return length > 0;
}

bool parse_hex(const char *text, uint32_t *value)
{
    size_t length = strlen(text);

    if (text[0] == '$' || text[0] == '#')
        return parse_digits(text + 1, length - 1, 16, value);
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
        return parse_digits(text + 2, length - 2, 16, value);
    if (length > 0 && (text[length - 1] == 'h' || text[length - 1] == 'H'))
        length--;
    return parse_digits(text, length, 16, value);
}

bool parse_decimal(const char *text, uint32_t *value)
{
    return parse_digits(text, strlen(text), 10, value);
}

bool parse_fraction(const char *text, double *value)
{
    double place = 0; /* the value of the next digit, once past the point */
    bool any = false;

    *value = 0;
    for (; *text; text++) {
        if (*text == '.' && place == 0) {
            place = 0.1;
            continue;
        }
        if (*text < '0' || *text > '9')
            return false;
        *value = place == 0 ? *value * 10 + (*text - '0') : *value + (*text - '0') * place;
        place /= place > 1e-20 ? 10 : 1;
        any = true;
    }
    return any;
}
