/* Instructions as a NASCOM programmer reads them: with names, and NAS-SYS's calls taken whole. */
#ifndef MONITOR_LISTING_H
#define MONITOR_LISTING_H

#include "monitor/session.h"
#include "z80/disasm.h"

/* An instruction, with any bytes that follow it for the monitor to read. */
struct statement {
    uint16_t address;
    uint16_t length;
    enum z80_flow flow;
    struct bytes text; /* printable ASCII */
};

/* Free its `text` afterwards. */
struct statement listing_decode(struct session *s, uint16_t address);

/* Append "0C80: 3E 01        LD A,01H", and no newline. Returns the next statement's address. */
uint16_t listing_line(struct session *s, uint16_t address, struct bytes *line);

/* Reply with "PC=0C80  START: LD A,01H". */
void listing_show_pc(struct session *s, uint16_t pc);

#endif
