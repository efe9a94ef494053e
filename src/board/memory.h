/* The memory map: what the CPU finds at each address. */
#ifndef BOARD_MEMORY_H
#define BOARD_MEMORY_H

#include "board/bus.h"
#include "formats/program/program.h"

/* Rebuild the page tables. Needed after any change to the mapping or to the probes. */
void memory_remap(struct machine *m);

/* All that is needed after those bits of a probe's `jump_pages` change; quick enough for `entered`.
 */
void memory_watch_jumps(struct machine *m, uint64_t changed);

/* For a model or a device, as it is asked to map itself. `name` is for the info command. */
void memory_map_reads(struct machine *m, size_t address, size_t size, const uint8_t *memory,
                      const char *name);
void memory_map_writes(struct machine *m, size_t address, size_t size, uint8_t *memory);
void memory_map_small_ram(struct machine *m, size_t address, size_t size, uint8_t *ram,
                          const char *name);
void memory_map_main_ram(struct machine *m, size_t address, size_t size,
                         size_t offset); /* or nothing, past its end */
void memory_map_cards(struct machine *m, enum layer layer);

/*
 * Put a ROM in the sockets from `address` on. A NASCOM 4 has only the monitor's, and takes
 * the rest into RAM, as its menu would.
 */
void memory_fit_rom(struct machine *m, uint16_t address, const uint8_t *data, size_t size);
bool memory_has_rom(const struct machine *m, uint16_t address);

/* From the host: no probe sees these. A poke where there is no RAM is lost, as a write is. */
uint8_t memory_peek(const struct machine *m, uint16_t address);
uint16_t memory_peek_word(const struct machine *m, uint16_t address);
void memory_read(const struct machine *m, uint16_t address, size_t size, struct bytes *data);
void memory_poke(struct machine *m, uint16_t address, uint8_t value);
void memory_poke_word(struct machine *m, uint16_t address, uint16_t value);
bool memory_is_writable(const struct machine *m, uint16_t address);
bool memory_is_ram(const struct machine *m, uint16_t address); /* and what is written reads back */

/* The part of the machine's `marks` that is for a page of the map; NULL if it has none. */
uint8_t *memory_marks(const struct machine *m, const uint8_t *page);

void memory_store_program(struct machine *m, const struct program *program);

/* Poke all of it, or if any has no RAM, none. */
bool memory_store(struct machine *m, uint16_t address, const struct bytes *data, struct diag *diag);

/* The CPU's way to the pages that are being watched. */
uint8_t memory_trap_read(void *machine, uint16_t address);
void memory_trap_write(void *machine, uint16_t address, uint8_t value);
void memory_trap_jump(void *machine, struct z80_jump jump);

static inline unsigned memory_page(uint16_t address)
{
    return address >> Z80_PAGE_BITS;
}

static inline uint64_t memory_page_bit(uint16_t address)
{
    return (uint64_t)1 << memory_page(address);
}

#endif
