/*
 * A line of assembler, as the disassembly writes one: with names, and NAS-SYS's calls taken whole.
 */
#ifndef DEBUG_ASSEMBLY_H
#define DEBUG_ASSEMBLY_H

#include "debug/names.h"

/* Append the bytes of the statement that is to stand at `address`. */
bool assembly_line(struct names *names, const char *line, uint16_t address, struct bytes *code,
                   struct diag *diag);

#endif
