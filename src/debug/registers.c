#include "debug/registers.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum kind {
    BYTE,
    FLAG, /* a bool */
    PAIR, /* two bytes */
    WORD,
    HIGH, /* half of a word */
    LOW,
};

#define AT(member)     offsetof(struct z80, member)
#define ONE_AT(member) AT(member), AT(member)
#define TWO_AT(member) AT(member), AT(member) + 1

const struct reg registers[] = {
    {"PC", 0xFFFF, WORD, TWO_AT(pc)},   {"SP", 0xFFFF, WORD, TWO_AT(sp)},
    {"AF", 0xFFFF, PAIR, AT(a), AT(f)}, {"BC", 0xFFFF, PAIR, AT(b), AT(c)},
    {"DE", 0xFFFF, PAIR, AT(d), AT(e)}, {"HL", 0xFFFF, PAIR, AT(h), AT(l)},
    {"IX", 0xFFFF, WORD, TWO_AT(ix)},   {"IY", 0xFFFF, WORD, TWO_AT(iy)},
    {"AF'", 0xFFFF, WORD, TWO_AT(af2)}, {"BC'", 0xFFFF, WORD, TWO_AT(bc2)},
    {"DE'", 0xFFFF, WORD, TWO_AT(de2)}, {"HL'", 0xFFFF, WORD, TWO_AT(hl2)},
    {"WZ", 0xFFFF, WORD, TWO_AT(wz)},   {"IM", 2, BYTE, ONE_AT(im)},
    {"I", 0xFF, BYTE, ONE_AT(i)},       {"R", 0xFF, BYTE, ONE_AT(r)},
    {"IFF1", 1, FLAG, ONE_AT(iff1)},    {"IFF2", 1, FLAG, ONE_AT(iff2)},
    {"A", 0xFF, BYTE, ONE_AT(a)},       {"F", 0xFF, BYTE, ONE_AT(f)},
    {"B", 0xFF, BYTE, ONE_AT(b)},       {"C", 0xFF, BYTE, ONE_AT(c)},
    {"D", 0xFF, BYTE, ONE_AT(d)},       {"E", 0xFF, BYTE, ONE_AT(e)},
    {"H", 0xFF, BYTE, ONE_AT(h)},       {"L", 0xFF, BYTE, ONE_AT(l)},
    {"IXH", 0xFF, HIGH, TWO_AT(ix)},    {"IXL", 0xFF, LOW, TWO_AT(ix)},
    {"IYH", 0xFF, HIGH, TWO_AT(iy)},    {"IYL", 0xFF, LOW, TWO_AT(iy)},
    {"A'", 0xFF, HIGH, TWO_AT(af2)},    {"F'", 0xFF, LOW, TWO_AT(af2)},
    {"B'", 0xFF, HIGH, TWO_AT(bc2)},    {"C'", 0xFF, LOW, TWO_AT(bc2)},
    {"D'", 0xFF, HIGH, TWO_AT(de2)},    {"E'", 0xFF, LOW, TWO_AT(de2)},
    {"H'", 0xFF, HIGH, TWO_AT(hl2)},    {"L'", 0xFF, LOW, TWO_AT(hl2)},
};

const size_t register_count = COUNT(registers);

static const struct reg *find(const char *name, size_t length)
{
    for (size_t i = 0; i < register_count; i++)
        if (strncasecmp(name, registers[i].name, length) == 0 && !registers[i].name[length])
            return &registers[i];
    return NULL;
}

const struct reg *register_find(const char *name)
{
    return find(name, strlen(name));
}

uint16_t register_get(const struct z80 *cpu, const struct reg *reg)
{
    const uint8_t *base = (const uint8_t *)cpu;
    const uint8_t *place = base + reg->offset;

    switch (reg->kind) {
    case FLAG: return *(const bool *)place;
    case PAIR: return (uint16_t)(*place << 8 | base[reg->other_offset]);
    case WORD: return get_word(place);
    case HIGH: return get_word(place) >> 8;
    case LOW: return get_word(place) & 0xFF;
    default: return *place;
    }
}

void register_set(struct z80 *cpu, const struct reg *reg, uint16_t value)
{
    uint8_t *base = (uint8_t *)cpu;
    uint8_t *place = base + reg->offset;

    switch (reg->kind) {
    case BYTE: *place = (uint8_t)value; return;
    case FLAG: *(bool *)place = value; return;
    case PAIR:
        *place = (uint8_t)(value >> 8);
        base[reg->other_offset] = (uint8_t)value;
        return;
    case HIGH: value = (uint16_t)(value << 8 | (get_word(place) & 0xFF)); break;
    case LOW: value |= get_word(place) & 0xFF00; break;
    default: break;
    }
    memcpy(place, &value, sizeof value);
    if (reg->offset == AT(pc))
        cpu->halted = false; /* or it would never get there */
}

void registers_append(struct bytes *text, const struct z80 *cpu, const char *names, const char *end)
{
    while (*names) {
        size_t length = strcspn(names, " ");
        const struct reg *reg = find(names, length);

        assert(reg);
        names += length + (names[length] == ' ');
        bytes_printf(text, "%s=%0*X%s", reg->name,
                     reg->highest > 0xFF ? 4
                     : reg->highest > 2  ? 2
                                         : 1,
                     register_get(cpu, reg), *names ? " " : end);
    }
}

/* Bare letters would not do: C and H are registers, and CF is a number. */
uint8_t flag_find(const char *name)
{
    static const struct {
        const char *name;
        uint8_t bit;
    } flags[] = {
        {"F.S", Z80_S},  {"F.Z", Z80_Z},   {"F.H", Z80_H}, {"F.P", Z80_PV},
        {"F.V", Z80_PV}, {"F.PV", Z80_PV}, {"F.N", Z80_N}, {"F.C", Z80_C},
    };

    for (size_t i = 0; i < COUNT(flags); i++)
        if (strcasecmp(name, flags[i].name) == 0)
            return flags[i].bit;
    return 0;
}

void flags_append(struct bytes *text, uint8_t f)
{
    static const char letters[] = "SZ5H3PNC";

    for (int i = 0; i < 8; i++)
        bytes_push(text, f & 0x80 >> i ? (uint8_t)letters[i] : '-');
}
