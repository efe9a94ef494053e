#include "z80/asm.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    uint8_t prefix[2];
    size_t length;
} groups[] = {
    {{0}, 0},    {{0xCB}, 1},       {{0xED}, 1},       {{0xDD}, 1},
    {{0xFD}, 1}, {{0xDD, 0xCB}, 2}, {{0xFD, 0xCB}, 2},
};

/*
 * A byte or a word may be written as a negative number; a displacement or a bit number is as it is.
 */
static bool is_same_number(int64_t value, const char **shown)
{
    const char *start = *shown;
    char *end;
    long number = strtol(start, &end, 16);
    bool plain = *start == '+' || *start == '-' || *end != 'H';
    int64_t range = end - start < 4 ? 0x100 : 0x10000;

    *shown = end + (*end == 'H');
    return value == number || (!plain && value >= -range / 2 && value + range == number);
}

static enum z80_assembly compare(const struct z80_source *source, const char *shown)
{
    const int64_t *value = source->value;
    bool same = true;

    for (const char *form = source->form; *form; form++) {
        if (*form == '#' && *shown && strchr("+-0123456789", *shown))
            same &= is_same_number(*value++, &shown);
        else if (*form != *shown++)
            return Z80_NO_SUCH_FORM;
    }
    return *shown ? Z80_NO_SUCH_FORM : same ? Z80_ASSEMBLED : Z80_OUT_OF_RANGE;
}

/* The bytes that would follow the opcode: any displacement, and then the last number. */
static void lay_out_operands(const struct z80_source *source, uint16_t address, uint8_t operands[3])
{
    const char *indexed =
        strstr(source->form, "X#") ? strstr(source->form, "X#") : strstr(source->form, "Y#");
    uint64_t last = source->count > 0 ? (uint64_t)source->value[source->count - 1] : 0;

    if (strncmp(source->form, "JR ", 3) == 0 || strncmp(source->form, "DJNZ ", 5) == 0)
        last -= address + 2U;
    if (indexed)
        *operands++ = (uint8_t)source->value[strchr(source->form, '#') < indexed];
    operands[0] = (uint8_t)last;
    operands[1] = (uint8_t)(last >> 8);
}

enum z80_assembly z80_assemble(const struct z80_source *source, uint16_t address,
                               uint8_t bytes[Z80_LONGEST_INSTRUCTION], size_t *length)
{
    enum z80_assembly best = Z80_NO_SUCH_FORM;
    uint8_t operands[3] = {0};

    lay_out_operands(source, address, operands);
    for (size_t i = 0; i < sizeof groups / sizeof *groups * 0x100; i++) {
        size_t prefixes = groups[i / 0x100].length;
        uint8_t trial[2 + 1 + sizeof operands];

        memcpy(trial, groups[i / 0x100].prefix, 2);
        memcpy(trial + prefixes + 1, operands, sizeof operands);
        trial[prefixes] = prefixes == 2 ? operands[0] : (uint8_t)i;
        trial[3] = prefixes == 2 ? (uint8_t)i : trial[3];

        struct z80_instruction in = z80_disassemble(trial, address);
        enum z80_assembly result = compare(source, in.text);
        if (result == Z80_ASSEMBLED && (best != Z80_ASSEMBLED || in.documented)) {
            memcpy(bytes, trial, Z80_LONGEST_INSTRUCTION);
            *length = in.length;
        }
        if (result == Z80_ASSEMBLED && in.documented)
            return result;
        best = result < best ? result : best;
    }
    return best;
}
