/* Instructions as a NASCOM programmer reads them: with names, and NAS-SYS's calls taken whole. */
#ifndef DEBUG_DISASSEMBLY_H
#define DEBUG_DISASSEMBLY_H

#include "debug/names.h"
#include "z80/disasm.h"

/* An instruction, with any bytes that follow it for the monitor to read. */
struct statement {
    uint16_t address;
    uint16_t length;
    enum z80_flow flow;
    struct bytes text; /* printable ASCII */
};

/* Free its `text` afterwards. */
struct statement disassembly_decode(struct names *names, uint16_t address);

/* Append "0C80: 3E 01        LD A,01H", and no newline. Returns the next statement's address. */
uint16_t disassembly_line(struct names *names, uint16_t address, struct bytes *line);

/* Append "PC=0C80  START: LD A,01H", and a newline. */
void disassembly_pc(struct names *names, uint16_t pc, struct bytes *line);

#endif
