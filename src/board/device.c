#include "board/device.h"

struct port_range device_shared_ports(const struct device_type *a, const struct device_type *b)
{
    for (size_t i = 0; a && b && i < COUNT(a->ports) * COUNT(b->ports); i++) {
        struct port_range x = a->ports[i / COUNT(b->ports)];
        struct port_range y = b->ports[i % COUNT(b->ports)];
        int first = MAX(x.first, y.first);
        int end = MIN(x.first + x.count, y.first + y.count);

        if (first < end)
            return (struct port_range){(uint8_t)first, (uint8_t)(end - first)};
    }
    return (struct port_range){0};
}

bool devices_clash(const struct device_type *a, const struct device_type *b)
{
    return a && b && (device_shared_ports(a, b).count > 0 || (a->needs_pio && b->needs_pio));
}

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
