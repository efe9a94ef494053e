/* A raster as the control sequence that draws it at a terminal's cursor. */
#ifndef VIDEO_INLINE_IMAGE_H
#define VIDEO_INLINE_IMAGE_H

#include "base/diag.h"
#include "board/raster.h"

/* Every pixel is painted, and what lies below the last line is left as it is. */
void sixel_append(const struct raster *r, struct bytes *out);

/* It takes the place of any image with that `id`, and the terminal does not answer. */
bool kitty_append(const struct raster *r, unsigned id, struct bytes *out, struct diag *diag);

#define KITTY_QUERY      "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define KITTY_DELETE_ALL "\033_Ga=d,d=A,q=2\033\\"

#endif
