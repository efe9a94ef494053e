/* What only the NASCOM 4 has: its control registers, its boot ROM and its SD card. */
#ifndef BOARD_NASCOM4_H
#define BOARD_NASCOM4_H

#include "chips/sd.h"

enum {
    SBROM_BASE = 0x1000,
    SBROM_SIZE = 0x400,
};

enum nascom4_port {
    PORT_SD = 0x10,
    PORT_REMAP = 0x18,
    PORT_PROTECT = 0x19,
    PORT_MWAITS = 0x1A,
    PORT_PORPAGE = 0x1B,
    PORT_REASON = 0x1C,
    PORT_SERCON = 0x1D,
};

enum {
    REMAP_VIDEO = 0x01,
    REMAP_VIDEO_HIGH = 0x02,
    REMAP_SBROM = 0x04,
    REMAP_MONITOR = 0x08,
    REMAP_WORKSPACE = 0x10,
    REMAP_VFC_AUTO = 0x20,
    REMAP_CHARGEN = 0x40,
};

enum {
    PROTECT_E000 = 0x40 /* up to FFFF */
};

struct nascom4 {
    uint8_t remap, protect, porpage, reason, sercon; /* MWAITS is the CPU's `wait` */
    bool sbrom_lingers; /* it has been turned off, but stays for one more read */
    struct sd sd;
    uint64_t light_until;
    uint8_t sbrom[SBROM_SIZE];
};

struct machine;

void nascom4_init(struct machine *m);
void nascom4_reset(struct machine *m, bool cold);

/* For ports from PORT_SD to PORT_SERCON. */
uint8_t nascom4_peek(const struct machine *m, uint8_t port);
uint8_t nascom4_read(struct machine *m, uint8_t port);
void nascom4_write(struct machine *m, uint8_t port, uint8_t value);

/* The seconds that SERCON gives a byte: 0 with an external clock, and negative with none. */
double nascom4_byte_seconds(const struct nascom4 *n);

/* Whether PROTECT guards the external RAM at that address. */
bool nascom4_protects(const struct nascom4 *n, uint16_t address);

#endif
