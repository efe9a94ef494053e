/* The screen's dots as an image file. */
#ifndef VIDEO_PICTURE_H
#define VIDEO_PICTURE_H

#include "base/bytes.h"
#include "base/diag.h"

/*
 * Append a PNG with one pixel to a dot, white on black. `dots` has a bit for each, the most
 * significant leftmost, in rows of `width` / 8 bytes. The same dots always give the same bytes.
 * A failure leaves `png` as it was.
 */
bool picture_png(const uint8_t *dots, int width, int height, struct bytes *png, struct diag *diag);

#endif
