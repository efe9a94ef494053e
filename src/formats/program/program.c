#include "formats/program/program.h"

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

bool program_move(struct program *p, uint16_t address)
{
    uint32_t size = p->end - p->start;

    if (address + size > PROGRAM_SPACE)
        return false;
    memmove(p->data + address, p->data + p->start, size);
    memmove(p->present + address, p->present + p->start, size * sizeof *p->present);
    for (uint32_t at = 0; at < PROGRAM_SPACE; at++)
        p->present[at] &= at - address < size;
    p->entry = (uint16_t)(p->entry + address - p->start);
    p->start = address;
    p->end = address + size;
    return true;
}
