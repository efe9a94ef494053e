/* The screen's dots as an image file. */
#ifndef VIDEO_PICTURE_H
#define VIDEO_PICTURE_H

#include "base/diag.h"
#include "board/raster.h"

/*
 * Append a PNG: of one-bit grey, or with a palette of eight colours. One that is `hasty` is larger.
 * The same raster always gives the same bytes. A failure leaves `png` as it was.
 */
bool picture_png(const struct raster *r, bool hasty, struct bytes *png, struct diag *diag);

#endif
