#include "board/raster.h"

#include <string.h>

void raster_reset(struct raster *r, int width, int height, int planes)
{
    size_t size = (size_t)(width / 8 * height * planes);

    bytes_truncate(&r->dots, 0);
    memset(bytes_extend(&r->dots, size), 0, size);
    r->width = width;
    r->height = height;
    r->planes = planes;
}
