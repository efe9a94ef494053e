/*
 * The NASCOM 4's SD card controller. It has no way to report an error, so after a transfer that
 * fails it reports no card, until the next reset. A protected card takes a write and is unchanged.
 */
#ifndef CHIPS_SD_H
#define CHIPS_SD_H

#include "chips/medium.h"

enum {
    SD_BLOCK = 512
};

enum sd_register {
    SD_DATA,
    SD_STATUS, /* written, the command */
    SD_LBA0,
    SD_LBA1,
    SD_LBA2,
};

enum sd_phase {
    SD_IDLE,
    SD_READING,
    SD_WRITING,
    SD_FAILED,
};

struct sd {
    struct medium *medium; /* or NULL */
    uint32_t lba;
    uint32_t block; /* that is being written: the LBA may be changed meanwhile */
    uint8_t phase;
    uint16_t position;
    uint8_t buffer[SD_BLOCK];
};

void sd_reset(struct sd *sd);
void sd_write(struct sd *sd, unsigned reg, uint8_t value);
uint8_t sd_read(struct sd *sd, unsigned reg);
uint8_t sd_peek(const struct sd *sd, unsigned reg);

/* Its LED: a transfer is under way, or there is no SD card to be had. */
bool sd_is_active(const struct sd *sd);

#endif
