/*
 * A Centronics printer on the PIO. It is wired as in Micropower 1, or with the ports the other way
 * round, as for NASCOM CP/M, to suit the guest. It is never busy.
 */
#ifndef CARDS_PRINTER_H
#define CARDS_PRINTER_H

#include "board/device.h"

/* Each character is an ACCESS_PRINT. */
extern const struct device_type printer;

#endif
