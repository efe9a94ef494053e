#include "debug/disassembly.h"

#include "board/memory.h"
#include "guest/nassys.h"

enum {
    LONGEST_STRING = 2048,
    LOWEST_ADDRESS = 0x100, /* a smaller constant is more likely a number than a place */
    BYTES_SHOWN = Z80_LONGEST_INSTRUCTION,
};

/* As the disassembler writes them. */
static void append_number(struct bytes *text, int digits, unsigned value)
{
    bytes_printf(text, "%s%0*XH", value >> 4 * (digits - 1) > 9 ? "0" : "", digits, value);
}

static void decode_rcal(struct names *names, struct statement *st, uint8_t displacement)
{
    uint16_t target = (uint16_t)(st->address + 2 + (int8_t)displacement);
    const char *name = names_at(names, target);

    bytes_printf(&st->text, "RCAL %s", name ? name : "");
    if (!name)
        append_number(&st->text, 4, target);
    st->length = 2;
}

static void decode_scal(struct statement *st, uint8_t number)
{
    const char *name = nassys_routine(number);

    bytes_printf(&st->text, "SCAL %s", name ? name : "");
    if (number >= 'A' && number <= 'Z')
        bytes_printf(&st->text, "'%c'", number);
    else if (!name)
        append_number(&st->text, 2, number);
    st->length = 2;
}

/* The string is written as the `type` command takes one. One with no end is cut short. */
static void decode_prs(const struct machine *m, struct statement *st)
{
    uint8_t code = 1;

    bytes_printf(&st->text, "PRS \"");
    while (st->length < LONGEST_STRING &&
           (code = memory_peek(m, (uint16_t)(st->address + st->length++))) != 0) {
        if (code == CODE_ENTER || code == CODE_CS)
            bytes_printf(&st->text, code == CODE_CS ? "\\f" : "\\r");
        else if (code < ' ' || code > '~')
            bytes_printf(&st->text, "\\x%02X", code);
        else
            bytes_printf(&st->text, code == '"' || code == '\\' ? "\\%c" : "%c", code);
    }
    bytes_printf(&st->text, code == 0 ? "\"" : "\"...");
}

static void decode_plain(struct names *names, struct statement *st,
                         const struct z80_instruction *in)
{
    bool named = in->operand != Z80_OPERAND_NONE &&
                 (in->operand != Z80_OPERAND_CONSTANT || in->address >= LOWEST_ADDRESS);
    char text[512];

    z80_text_with_symbol(text, sizeof text, in, named ? names_at(names, in->address) : NULL);
    bytes_printf(&st->text, "%s", text);
}

struct statement disassembly_decode(struct names *names, uint16_t address)
{
    uint8_t bytes[Z80_LONGEST_INSTRUCTION];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = memory_peek(names->machine, (uint16_t)(address + i));

    struct z80_instruction in = z80_disassemble(bytes, address);
    struct statement st = {.address = address, .length = in.length, .flow = in.flow};

    if (bytes[0] == NASSYS_RCAL && nassys_is_fitted(names->machine))
        decode_rcal(names, &st, bytes[1]);
    else if (bytes[0] == NASSYS_SCAL && nassys_is_fitted(names->machine))
        decode_scal(&st, bytes[1]);
    else if (bytes[0] == NASSYS_PRS && workspace_in_use(names->machine)) /* NASBUG has it too */
        decode_prs(names->machine, &st);
    else
        decode_plain(names, &st, &in);
    return st;
}

uint16_t disassembly_line(struct names *names, uint16_t address, struct bytes *line)
{
    struct statement st = disassembly_decode(names, address);

    bytes_printf(line, "%04X:", address);
    for (int i = 0; i < BYTES_SHOWN; i++) {
        if (i >= st.length || (i == BYTES_SHOWN - 1 && st.length > BYTES_SHOWN))
            bytes_printf(line, i < st.length ? " .." : "   ");
        else
            bytes_printf(line, " %02X", memory_peek(names->machine, (uint16_t)(address + i)));
    }
    bytes_printf(line, "  %s", bytes_text(&st.text));
    bytes_free(&st.text);
    return (uint16_t)(address + st.length);
}

void disassembly_pc(struct names *names, uint16_t pc, struct bytes *line)
{
    struct statement st = disassembly_decode(names, pc);
    const char *name = names_at(names, pc);

    bytes_printf(line, "PC=%04X  %s%s%s%s\n", pc, name ? name : "", name ? ": " : "",
                 bytes_text(&st.text), names->machine->cpu.halted ? "  (halted)" : "");
    bytes_free(&st.text);
}
