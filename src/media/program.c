#include "media/program.h"

#include <string.h>

#include "base/base.h"

bool program_add(struct program *p, uint32_t address, const uint8_t *data, size_t size)
{
    if (address > PROGRAM_SPACE || size > PROGRAM_SPACE - address)
        return false;
    if (size == 0)
        return true;

    p->start = p->end == 0 ? address : MIN(p->start, address);
    p->end = MAX(p->end, address + (uint32_t)size);
    memcpy(p->data + address, data, size);
    for (size_t i = 0; i < size; i++)
        p->present[address + i] = true;
    return true;
}
