/* A Centronics printer on the PIO, wired as in Micropower 1. It is never busy. */
#ifndef CARDS_PRINTER_H
#define CARDS_PRINTER_H

#include "board/device.h"

/* Each character is an ACCESS_PRINT. */
extern const struct device_type printer;

#endif
