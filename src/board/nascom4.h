/* The NASCOM 4: a NASCOM 2 and three cards in an FPGA, with control registers and an SD card. */
#ifndef BOARD_NASCOM4_H
#define BOARD_NASCOM4_H

#include "board/device.h"

extern const struct drive_type sd_drive;

#endif
