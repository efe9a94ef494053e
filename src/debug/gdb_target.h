/*
 * A machine's registers and memory, as GDB's packets have them. Each `text` is what follows a
 * packet's name, and the whole answer, or the error, is appended to `reply`.
 */
#ifndef DEBUG_GDB_TARGET_H
#define DEBUG_GDB_TARGET_H

#include "base/bytes.h"
#include "board/machine.h"

void gdb_describe_target(const char *text, struct bytes *reply);

void gdb_read_registers(const struct z80 *cpu, struct bytes *reply);
void gdb_read_register(const struct z80 *cpu, const char *text, struct bytes *reply);
void gdb_write_register(struct z80 *cpu, const char *text, struct bytes *reply);

/* A client that does not know IR sends zero for it, which is then not written. */
void gdb_write_registers(struct z80 *cpu, const char *text, bool knows_ir, struct bytes *reply);

/* As a stop reply has it. */
void gdb_append_pc(const struct z80 *cpu, struct bytes *reply);
void gdb_set_pc(struct z80 *cpu, uint16_t pc);

/* A read of more than `most` bytes is answered in part, as the protocol allows. */
void gdb_read_memory(const struct machine *m, const char *text, uint32_t most, struct bytes *reply);
void gdb_write_memory(struct machine *m, const char *text, struct bytes *reply);

#endif
