#include "debug/panel.h"

#include <inttypes.h>
#include <string.h>

#include "board/memory.h"
#include "debug/disassembly.h"
#include "debug/names.h"
#include "debug/registers.h"

enum {
    REGISTER_ROWS = 7,
    STACK_WORDS = 4,
};

static void append_registers(const struct machine *m, const struct z80 *cpu, struct bytes *text)
{
    registers_append(text, cpu, "PC SP", " ");
    flags_append(text, cpu->f);
    bytes_push(text, '\n');
    registers_append(text, cpu, "AF AF' IX", "\n");
    registers_append(text, cpu, "BC BC' IY", "\n");
    registers_append(text, cpu, "DE DE' I R", "\n");
    registers_append(text, cpu, "HL HL' IM", cpu->iff1 ? " EI\n" : " DI\n");
    bytes_printf(text, "(SP)");
    for (int i = 0; i < STACK_WORDS; i++)
        bytes_printf(text, " %04X", memory_peek_word(m, (uint16_t)(cpu->sp + 2 * i)));
    bytes_printf(text, "\nT=%" PRIu64 "%s\n", cpu->t, cpu->halted ? " halted" : "");
}

void panel_write(struct debugger *d, int rows, struct bytes *text)
{
    struct names *names = &d->names;
    const struct z80 *cpu = debugger_trapped(d) ? debugger_trapped(d) : &d->machine->cpu;
    uint16_t address = cpu->pc;

    append_registers(names->machine, cpu, text);
    bytes_printf(text, "%s\n", debugger_trapped(d) ? "The program, trapped:" : "");
    for (int row = REGISTER_ROWS + 1; row < rows; row++) {
        struct statement st = disassembly_decode(names, address);
        const char *name = names_at(names, address);
        bool breaks = d->breakpoints && d->breakpoints[address];

        if (name && ++row < rows)
            bytes_printf(text, "%s:\n", name);
        if (row < rows)
            bytes_printf(text, "%c%04X%c%s\n", address == cpu->pc ? '>' : ' ', address,
                         breaks ? '*' : ' ', bytes_text(&st.text));
        address += st.length;
        bytes_free(&st.text);
    }
}
