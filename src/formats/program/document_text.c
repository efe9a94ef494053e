#include "formats/program/document_text.h"

enum {
    FIRST_TOKEN = 0x80,
};

static void push_code(uint8_t c, struct bytes *text)
{
    if ((c >= ' ' && c <= '~') || c == '\t' || c == '\f')
        bytes_push(text, c);
    else
        bytes_printf(text, ESCAPE_OPEN "%02X" ESCAPE_CLOSE, c);
}

void plain_line(const uint8_t *line, size_t size, struct bytes *text)
{
    for (size_t i = 0; i < size; i++)
        if (line[i] != 0)
            push_code(line[i], text);
        else if (i == 0 || line[i - 1] != 0)
            bytes_printf(text, LOST_MARK);
}

void compass_line(const uint8_t *line, size_t size, struct bytes *text)
{
    static const char *const operands[] = {
        "A",    "B",    "C",    "D",     "E",     "H",     "L",     "I",   "Z",   "P",   "M",
        "AF",   "HL",   "BC",   "DE",    "SP",    "IX",    "IY",    "NZ",  "NC",  "PE",  "PO",
        "(HL)", "(BC)", "(DE)", "(IX",   "(IY",   "AF,",   "SP,",   "HL,", "BC,", "DE,", "IX,",
        "IY,",  "AF'",  "(C),", "(SP),", "(HL),", "(BC),", "(DE),", "A,",  "I,",  "(C)", "R",
    };
    static const char *const mnemonics[] = {
        "ORG",  "EQU",  "DEFB", "DEFW", "DEFS", "DEFM", "ADC",  "ADD",  "AND",  "BIT", "CALL",
        "CCF",  "CPDR", "CPD",  "CPL",  "CPIR", "CPI",  "CP",   "DAA",  "DEC",  "DI",  "DJNZ",
        "EI",   "EXX",  "EX",   "HALT", "IM",   "INC",  "INDR", "IND",  "INIR", "INI", "IN",
        "JP",   "JR",   "LDDR", "LDD",  "LDIR", "LDI",  "LD",   "NEG",  "NOP",  "OR",  "OTDR",
        "OTIR", "OUTD", "OUTI", "OUT",  "POP",  "PUSH", "RES",  "RETI", "RETN", "RET", "RLA",
        "RLCA", "RLD",  "RRA",  "RRCA", "RRD",  "RRC",  "RR",   "RLC",  "RL",   "RST", "SBC",
        "SCF",  "SET",  "SLA",  "SRA",  "SRL",  "SUB",  "XOR",
    };

    for (size_t i = 0; i < size; i++) {
        uint8_t c = line[i];

        if (c >= COMPASS_FIRST_MNEMONIC)
            bytes_printf(text, " %s%s", mnemonics[c - COMPASS_FIRST_MNEMONIC],
                         i + 1 < size ? " " : "");
        else if (c >= FIRST_TOKEN && c < FIRST_TOKEN + COUNT(operands))
            bytes_printf(text, "%s", operands[c - FIRST_TOKEN]);
        else
            push_code(c, text);
    }
}

void nap_line(const uint8_t *line, size_t size, struct bytes *text)
{
    for (size_t i = 0; i < size; i++)
        if (line[i] >= FIRST_TOKEN)
            bytes_printf(text, "%*s", line[i] - FIRST_TOKEN + 1, "");
        else
            push_code(line[i], text);
}
