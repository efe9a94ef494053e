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

#define AT(member) offsetof(struct z80, member)

const struct reg registers[] = {
    {"PC", 0xFFFF, WORD, AT(pc), 0},    {"SP", 0xFFFF, WORD, AT(sp), 0},
    {"AF", 0xFFFF, PAIR, AT(a), AT(f)}, {"BC", 0xFFFF, PAIR, AT(b), AT(c)},
    {"DE", 0xFFFF, PAIR, AT(d), AT(e)}, {"HL", 0xFFFF, PAIR, AT(h), AT(l)},
    {"IX", 0xFFFF, WORD, AT(ix), 0},    {"IY", 0xFFFF, WORD, AT(iy), 0},
    {"AF'", 0xFFFF, WORD, AT(af2), 0},  {"BC'", 0xFFFF, WORD, AT(bc2), 0},
    {"DE'", 0xFFFF, WORD, AT(de2), 0},  {"HL'", 0xFFFF, WORD, AT(hl2), 0},
    {"WZ", 0xFFFF, WORD, AT(wz), 0},    {"IM", 2, BYTE, AT(im), 0},
    {"I", 0xFF, BYTE, AT(i), 0},        {"R", 0xFF, BYTE, AT(r), 0},
    {"IFF1", 1, FLAG, AT(iff1), 0},     {"IFF2", 1, FLAG, AT(iff2), 0},
    {"A", 0xFF, BYTE, AT(a), 0},        {"F", 0xFF, BYTE, AT(f), 0},
    {"B", 0xFF, BYTE, AT(b), 0},        {"C", 0xFF, BYTE, AT(c), 0},
    {"D", 0xFF, BYTE, AT(d), 0},        {"E", 0xFF, BYTE, AT(e), 0},
    {"H", 0xFF, BYTE, AT(h), 0},        {"L", 0xFF, BYTE, AT(l), 0},
    {"IXH", 0xFF, HIGH, AT(ix), 0},     {"IXL", 0xFF, LOW, AT(ix), 0},
    {"IYH", 0xFF, HIGH, AT(iy), 0},     {"IYL", 0xFF, LOW, AT(iy), 0},
    {"A'", 0xFF, HIGH, AT(af2), 0},     {"F'", 0xFF, LOW, AT(af2), 0},
    {"B'", 0xFF, HIGH, AT(bc2), 0},     {"C'", 0xFF, LOW, AT(bc2), 0},
    {"D'", 0xFF, HIGH, AT(de2), 0},     {"E'", 0xFF, LOW, AT(de2), 0},
    {"H'", 0xFF, HIGH, AT(hl2), 0},     {"L'", 0xFF, LOW, AT(hl2), 0},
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
    case PAIR: return (uint16_t)(*place << 8 | base[reg->low_offset]);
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
        base[reg->low_offset] = (uint8_t)value;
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

void flags_append(struct bytes *text, uint8_t f)
{
    static const char letters[] = "SZ5H3PNC";

    for (int i = 0; i < 8; i++)
        bytes_push(text, f & 0x80 >> i ? (uint8_t)letters[i] : '-');
}
