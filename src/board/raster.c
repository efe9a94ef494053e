#include "board/raster.h"

#include <string.h>

void raster_reset(struct raster *r, int width, int height, int planes)
{
    *r = (struct raster){width, height, planes, r->dots};

    size_t size = (size_t)raster_stride(r) * (size_t)height * (size_t)planes;
    bytes_truncate(&r->dots, 0);
    memset(bytes_extend(&r->dots, size), 0, size);
}
