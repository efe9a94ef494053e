/* What is settled before the power goes on: the model, and the cards on its bus. */
#ifndef BOARD_CONFIG_H
#define BOARD_CONFIG_H

#include <stdint.h>

#include "base/diag.h"

enum model {
    NASCOM_1,
    NASCOM_2,
    NASCOM_4,
};

enum card {
    CARD_MAP80_RAM = 1 << 0,
    CARD_VFC = 1 << 1,
    CARD_VFC_BOOT = 1 << 2, /* the VFC's autoboot link */
    CARD_LUCAS_FDC = 1 << 3,
    CARD_CTC = 1 << 4,
    CARD_PCG = 1 << 5,
    ALL_CARDS = (1 << 6) - 1,
};

/* In the order of their bits, ending in NULL. */
extern const char *const card_names[];

enum {
    EXPANSION_KB = 60, /* all of the address space from 1000 */
    SLOWEST_CLOCK = 100000,
    FASTEST_CLOCK = 100000000,
};

struct machine_config {
    enum model model;
    uint32_t clock_hz;
    uint16_t ram_kb; /* expansion RAM, from 1000 */
    uint16_t boot;   /* the reset jump */
    unsigned cards;  /* on a NASCOM 4, also those whose work it does itself */
};

/* The model as it was usually built. */
struct machine_config config_standard(enum model model);

/* Add what its cards and model imply. False, with the cause, if it could not be built. */
bool config_complete(struct machine_config *config, struct diag *diag);

/* "NASCOM 2", or the like. */
const char *config_name(const struct machine_config *config);

/* Of the RAM beneath everything else, in bytes. */
size_t config_ram_size(const struct machine_config *config);

#endif
