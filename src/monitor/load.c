#include "monitor/load.h"

#include <stdlib.h>

#include "base/file.h"
#include "board/memory.h"
#include "media/nas.h"

/* A dump of all memory takes in the ROMs, and is no less loadable for that. */
static bool check_fit(struct session *s, const char *path, const struct program *p, int32_t offset)
{
    if ((int32_t)p->end + offset > ADDRESS_SPACE)
        return diag_fail(&s->diag, "%s: at that address it would run past FFFF", path);
    for (uint32_t at = p->start; at < p->end; at++) {
        uint16_t to = (uint16_t)((int32_t)at + offset);

        if (!p->present[at] || memory_is_writable(s->machine, to) ||
            memory_peek(s->machine, to) == p->data[at])
            continue;
        if (to < MONITOR_SIZE)
            return diag_fail(&s->diag, "%s: it overlaps the monitor ROM at %04X", path, to);
        return diag_fail(&s->diag, "%s: there is %s at %04X", path,
                         memory_has_rom(s->machine, to) ? "ROM" : "no RAM", to);
    }
    return true;
}

static bool load_program(struct session *s, const char *path, const struct program *p,
                         int32_t address)
{
    int32_t offset = address == OWN_ADDRESS ? 0 : address - (int32_t)p->start;

    if (!check_fit(s, path, p, offset))
        return false;
    for (uint32_t at = p->start; at < p->end; at++)
        if (p->present[at])
            memory_poke(s->machine, (uint16_t)((int32_t)at + offset), p->data[at]);
    return true;
}

bool load_file(struct session *s, const char *path, int32_t address)
{
    struct program *program = allocate(sizeof *program);
    struct bytes file = {0};
    bool ok = file_read(path, &file, &s->diag) && nas_parse(path, &file, program, &s->diag) &&
              load_program(s, path, program, address);

    bytes_free(&file);
    free(program);
    return ok;
}
