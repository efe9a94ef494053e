/*
 * An opcode is looked up in a table of forms, where the first that matches wins. A form's bits are
 * written as in Zilog's datasheet, and in its text each small letter stands for an operand:
 *
 *   r  register in bits 5-3     d  pair in bits 5-4, or SP    n  a byte
 *   s  register in bits 2-0     q  pair in bits 5-4, or AF    w  a word: a constant
 *   a  ALU operation            h  HL, IX or IY               m  a word: in memory
 *   o  rotate or shift          c  condition                  t  a word: a target
 *   b  bit number               k  condition of JR            e  a relative target
 *                                                             p  a restart address
 */
#include "z80/disasm.h"

#include <stdio.h>
#include <string.h>

struct form {
    const char *bits; /* a dot matches either value */
    const char *text; /* NULL if the opcode does nothing */
    enum z80_flow flow;
    bool undocumented;
};

static const struct form plain_forms[] = {
    {"01110110", .text = "HALT", Z80_FLOW_HALT},

    /* Load and exchange */
    {"01......", .text = "LD r,s"},
    {"00...110", .text = "LD r,n"},
    {"00111010", .text = "LD A,(m)"},
    {"00110010", .text = "LD (m),A"},
    {"000.1010", .text = "LD A,(d)"},
    {"000.0010", .text = "LD (d),A"},
    {"00..0001", .text = "LD d,w"},
    {"00101010", .text = "LD h,(m)"},
    {"00100010", .text = "LD (m),h"},
    {"11111001", .text = "LD SP,h"},
    {"11..0101", .text = "PUSH q"},
    {"11..0001", .text = "POP q"},
    {"11101011", .text = "EX DE,HL"},
    {"00001000", .text = "EX AF,AF'"},
    {"11011001", .text = "EXX"},
    {"11100011", .text = "EX (SP),h"},

    /* Arithmetic, logic, rotate and CPU control */
    {"10......", .text = "as"},
    {"11...110", .text = "an"},
    {"00...100", .text = "INC r"},
    {"00...101", .text = "DEC r"},
    {"00100111", .text = "DAA"},
    {"00101111", .text = "CPL"},
    {"00111111", .text = "CCF"},
    {"00110111", .text = "SCF"},
    {"00000000", .text = "NOP"},
    {"11110011", .text = "DI"},
    {"11111011", .text = "EI"},
    {"00..1001", .text = "ADD h,d"},
    {"00..0011", .text = "INC d"},
    {"00..1011", .text = "DEC d"},
    {"000..111", .text = "oA"},

    /* Jump, call and return */
    {"11000011", .text = "JP t", Z80_FLOW_JUMP},
    {"11...010", .text = "JP c,t", Z80_FLOW_JUMP},
    {"00011000", .text = "JR e", Z80_FLOW_JUMP},
    {"001..000", .text = "JR k,e", Z80_FLOW_JUMP},
    {"11101001", .text = "JP (h)", Z80_FLOW_JUMP},
    {"00010000", .text = "DJNZ e", Z80_FLOW_JUMP},
    {"11001101", .text = "CALL t", Z80_FLOW_CALL},
    {"11...100", .text = "CALL c,t", Z80_FLOW_CALL},
    {"11001001", .text = "RET", Z80_FLOW_RETURN},
    {"11...000", .text = "RET c", Z80_FLOW_RETURN},
    {"11...111", .text = "RST p", Z80_FLOW_RST},

    /* Input and output */
    {"11011011", .text = "IN A,(n)"},
    {"11010011", .text = "OUT (n),A"},
};

static const struct form cb_forms[] = {
    {"00110...", .text = "o s", .undocumented = true},
    {"00......", .text = "o s"},
    {"01......", .text = "BIT b,s"},
    {"10......", .text = "RES b,s"},
    {"11......", .text = "SET b,s"},
};

static const struct form ed_forms[] = {
    /* Load. HL has shorter opcodes of its own. */
    {"01010111", .text = "LD A,I"},
    {"01011111", .text = "LD A,R"},
    {"01000111", .text = "LD I,A"},
    {"01001111", .text = "LD R,A"},
    {"01101011", .text = "LD HL,(m)", .undocumented = true},
    {"01100011", .text = "LD (m),HL", .undocumented = true},
    {"01..1011", .text = "LD d,(m)"},
    {"01..0011", .text = "LD (m),d"},

    /* Block transfer and search */
    {"10100000", .text = "LDI"},
    {"10110000", .text = "LDIR", Z80_FLOW_REPEAT},
    {"10101000", .text = "LDD"},
    {"10111000", .text = "LDDR", Z80_FLOW_REPEAT},
    {"10100001", .text = "CPI"},
    {"10110001", .text = "CPIR", Z80_FLOW_REPEAT},
    {"10101001", .text = "CPD"},
    {"10111001", .text = "CPDR", Z80_FLOW_REPEAT},

    /* Arithmetic, rotate and CPU control */
    {"01000100", .text = "NEG"},
    {"01...100", .text = "NEG", .undocumented = true},
    {"01000110", .text = "IM 0"},
    {"01010110", .text = "IM 1"},
    {"01011110", .text = "IM 2"},
    {"01.0.110", .text = "IM 0", .undocumented = true},
    {"01110110", .text = "IM 1", .undocumented = true},
    {"01111110", .text = "IM 2", .undocumented = true},
    {"01..1010", .text = "ADC HL,d"},
    {"01..0010", .text = "SBC HL,d"},
    {"01101111", .text = "RLD"},
    {"01100111", .text = "RRD"},

    /* Return */
    {"01001101", .text = "RETI", Z80_FLOW_RETURN},
    {"01000101", .text = "RETN", Z80_FLOW_RETURN},
    {"01...101", .text = "RETN", Z80_FLOW_RETURN, .undocumented = true},

    /* Input and output */
    {"01110000", .text = "IN F,(C)", .undocumented = true},
    {"01...000", .text = "IN r,(C)"},
    {"10100010", .text = "INI"},
    {"10110010", .text = "INIR", Z80_FLOW_REPEAT},
    {"10101010", .text = "IND"},
    {"10111010", .text = "INDR", Z80_FLOW_REPEAT},
    {"01110001", .text = "OUT (C),0", .undocumented = true},
    {"01...001", .text = "OUT (C),r"},
    {"10100011", .text = "OUTI"},
    {"10110011", .text = "OTIR", Z80_FLOW_REPEAT},
    {"10101011", .text = "OUTD"},
    {"10111011", .text = "OTDR", Z80_FLOW_REPEAT},

    {"........", .text = NULL},
};

static const char *const registers[] = {"B", "C", "D", "E", "H", "L", "(HL)", "A"};
static const char *const conditions[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
static const char *const shifts[] = {"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"};
static const char *const operations[] = {"ADD A,", "ADC A,", "SUB ", "SBC A,",
                                         "AND ",   "XOR ",   "OR ",  "CP "};

enum {
    REGISTER_H = 4,
    REGISTER_L = 5,
    REGISTER_AT_HL = 6,
    CB_GROUP_BIT = 1,
};

struct decoder {
    struct z80_instruction result; /* its length is the count of bytes taken so far */
    const uint8_t *bytes;
    uint16_t address;
    uint8_t opcode;
    const char *index; /* "IX" or "IY" after a prefix, or else NULL */
    bool index_used;
};

static uint8_t take_byte(struct decoder *d)
{
    return d->bytes[d->result.length++];
}

static uint16_t take_word(struct decoder *d)
{
    uint8_t low = take_byte(d);

    return (uint16_t)(take_byte(d) << 8 | low);
}

static void put(struct decoder *d, const char *text)
{
    size_t used = strlen(d->result.text);

    snprintf(d->result.text + used, sizeof d->result.text - used, "%s", text);
}

static void put_character(struct decoder *d, int character)
{
    put(d, (const char[]){(char)character, '\0'});
}

/* A number must begin with a digit, or an assembler takes it for a name. */
static void put_hex(struct decoder *d, uint16_t value, int digits)
{
    char text[sizeof "0FFFFH"];

    snprintf(text, sizeof text, "0%.*XH", digits, (unsigned)value);
    put(d, text[1] > '9' ? text : text + 1);
}

static void put_address(struct decoder *d, enum z80_operand operand, uint16_t address, int digits)
{
    d->result.operand = operand;
    d->result.address = address;
    d->result.address_start = (uint8_t)strlen(d->result.text);
    put_hex(d, address, digits);
    d->result.address_end = (uint8_t)strlen(d->result.text);
}

static void put_relative(struct decoder *d)
{
    int8_t displacement = (int8_t)take_byte(d);

    put_address(d, Z80_OPERAND_TARGET, (uint16_t)(d->address + d->result.length + displacement), 4);
}

static void put_hl(struct decoder *d)
{
    put(d, d->index ? d->index : "HL");
    d->index_used = true;
}

static void put_indexed(struct decoder *d)
{
    uint8_t displacement = take_byte(d);
    bool negative = displacement & 0x80;

    put(d, "(");
    put_hl(d);
    put(d, negative ? "-" : "+");
    put_hex(d, negative ? (uint8_t)-displacement : displacement, 2);
    put(d, ")");
}

/* After a prefix, H and L are the halves of the index register, except beside (IX+d). */
static void put_register(struct decoder *d, unsigned number)
{
    bool is_ld = d->opcode >> 6 == 1;
    bool beside_memory =
        is_ld && ((d->opcode & 7) == REGISTER_AT_HL || (d->opcode >> 3 & 7) == REGISTER_AT_HL);

    if (d->index && number == REGISTER_AT_HL) {
        put_indexed(d);
        return;
    }
    if (d->index && (number == REGISTER_H || number == REGISTER_L) && !beside_memory) {
        put_hl(d);
        d->result.documented = false;
    }
    put(d, registers[number]);
}

static void put_pair(struct decoder *d, const char *fourth)
{
    switch (d->opcode >> 4 & 3) {
    case 0: put(d, "BC"); break;
    case 1: put(d, "DE"); break;
    case 2: put_hl(d); break;
    default: put(d, fourth); break;
    }
}

static void put_operand(struct decoder *d, char letter)
{
    unsigned middle = d->opcode >> 3 & 7;

    switch (letter) {
    case 'r': put_register(d, middle); break;
    case 's': put_register(d, d->opcode & 7); break;
    case 'a': put(d, operations[middle]); break;
    case 'o': put(d, shifts[middle]); break;
    case 'b': put_character(d, '0' + (int)middle); break;
    case 'd': put_pair(d, "SP"); break;
    case 'q': put_pair(d, "AF"); break;
    case 'h': put_hl(d); break;
    case 'c': put(d, conditions[middle]); break;
    case 'k': put(d, conditions[middle & 3]); break;
    case 'n': put_hex(d, take_byte(d), 2); break;
    case 'w': put_address(d, Z80_OPERAND_CONSTANT, take_word(d), 4); break;
    case 'm': put_address(d, Z80_OPERAND_MEMORY, take_word(d), 4); break;
    case 't': put_address(d, Z80_OPERAND_TARGET, take_word(d), 4); break;
    case 'e': put_relative(d); break;
    case 'p': put_address(d, Z80_OPERAND_TARGET, (uint16_t)(middle * 8), 2); break;
    default: put_character(d, letter); break;
    }
}

static void put_as_data(struct decoder *d)
{
    d->result.documented = false;
    for (int i = 0; i < d->result.length; i++) {
        put(d, i == 0 ? "DEFB " : ",");
        put_hex(d, d->bytes[i], 2);
    }
}

static bool matches(const char *bits, uint8_t opcode)
{
    for (int i = 0; i < 8; i++)
        if (bits[i] != '.' && bits[i] - '0' != (opcode >> (7 - i) & 1))
            return false;
    return true;
}

/* Every opcode that is not a prefix has a match. */
static void decode(struct decoder *d, const struct form *form, uint8_t opcode)
{
    while (!matches(form->bits, opcode))
        form++;
    d->opcode = opcode;
    d->result.flow = form->flow;
    d->result.documented = !form->undocumented;
    if (!form->text)
        put_as_data(d);
    for (const char *letter = form->text; letter && *letter; letter++)
        put_operand(d, *letter);
}

/* DD CB d opcode always works on (IX+d). A register that the opcode names gets a copy. */
static void decode_indexed_cb(struct decoder *d)
{
    uint8_t opcode = d->bytes[3];
    unsigned copy = opcode & 7;

    decode(d, cb_forms, (uint8_t)(opcode - copy + REGISTER_AT_HL));
    take_byte(d);
    if (copy == REGISTER_AT_HL)
        return;
    d->result.documented = false;
    if (opcode >> 6 != CB_GROUP_BIT) {
        put(d, ",");
        put(d, registers[copy]);
    }
}

static void decode_indexed(struct decoder *d, const char *index)
{
    uint8_t opcode = d->bytes[1];

    if (opcode == 0xDD || opcode == 0xED || opcode == 0xFD) {
        put_as_data(d);
        return;
    }
    d->index = index;
    if (take_byte(d) == 0xCB)
        decode_indexed_cb(d);
    else
        decode(d, plain_forms, opcode);
    if (!d->index_used)
        d->result.documented = false;
}

struct z80_instruction z80_disassemble(const uint8_t bytes[Z80_LONGEST_INSTRUCTION],
                                       uint16_t address)
{
    struct decoder d = {.bytes = bytes, .address = address};

    switch (take_byte(&d)) {
    case 0xCB: decode(&d, cb_forms, take_byte(&d)); break;
    case 0xED: decode(&d, ed_forms, take_byte(&d)); break;
    case 0xDD: decode_indexed(&d, "IX"); break;
    case 0xFD: decode_indexed(&d, "IY"); break;
    default: decode(&d, plain_forms, bytes[0]); break;
    }
    return d.result;
}

int z80_text_with_symbol(char *text, size_t size, const struct z80_instruction *instruction,
                         const char *symbol)
{
    if (!symbol || instruction->operand == Z80_OPERAND_NONE)
        return snprintf(text, size, "%s", instruction->text);
    return snprintf(text, size, "%.*s%s%s", instruction->address_start, instruction->text, symbol,
                    instruction->text + instruction->address_end);
}
