/*
 * What the CPU's use of the video RAM does to the picture. The CPU never waits, so the display goes
 * without: a NASCOM 1 shows the CPU's byte for one cell of one scan line, and a NASCOM 2 blanks it.
 */
#ifndef BOARD_SNOW_H
#define BOARD_SNOW_H

#include "board/device.h"

extern const struct device_type snow;

#endif
