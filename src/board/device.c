#include "board/device.h"

void device_write_blocks(struct device *d, struct bytes *file)
{
    for (const struct snapshot_block *block = d->type->blocks; block && block->tag; block++)
        chunks_write(file, block->tag, block->layout, d);
}

bool device_read_blocks(struct device *d, const struct bytes *file, struct diag *diag)
{
    for (const struct snapshot_block *block = d->type->blocks; block && block->tag; block++)
        if ((!block->optional || chunks_has(file, block->tag)) &&
            !chunks_read(file, block->tag, block->layout, d, diag))
            return false;
    return true;
}
