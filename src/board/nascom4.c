#include "board/nascom4.h"

#include "board/memory.h"

enum {
    REMAP_BITS = 0x7F,
    PROTECT_BITS = 0x7D,
    COLD_REASON = 0xC0,
    RESET_WAITS = 0x20,
    SERCON_115200 = 0x07,
    SERCON_SPEED = 0x0F,
};

void nascom4_init(struct machine *m)
{
    m->nascom4.sercon = SERCON_115200;
}

/* The other registers are kept, which is how the boot ROM can restart what was running. */
void nascom4_reset(struct machine *m, bool cold)
{
    struct nascom4 *n = &m->nascom4;

    n->remap |= REMAP_SBROM;
    n->sbrom_lingers = false;
    if (cold)
        n->reason = COLD_REASON;
    sd_reset(&n->sd);
    m->cpu.wait = RESET_WAITS;
    m->cpu.pc = SBROM_BASE; /* the board puts the ROM's first JP at 0000, which comes to the same */
}

uint8_t nascom4_peek(const struct machine *m, uint8_t port)
{
    const struct nascom4 *n = &m->nascom4;

    switch (port) {
    case PORT_REMAP: return n->remap;
    case PORT_PROTECT: return n->protect;
    case PORT_PORPAGE: return n->porpage;
    case PORT_REASON: return n->reason;
    default: return port < PORT_REMAP ? sd_peek(&n->sd, port - PORT_SD) : FLOATING_BUS;
    }
}

uint8_t nascom4_read(struct machine *m, uint8_t port)
{
    return port < PORT_REMAP ? sd_read(&m->nascom4.sd, port - PORT_SD) : nascom4_peek(m, port);
}

void nascom4_write(struct machine *m, uint8_t port, uint8_t value)
{
    struct nascom4 *n = &m->nascom4;

    switch (port) {
    case PORT_REMAP:
        n->sbrom_lingers = n->remap & ~value & REMAP_SBROM;
        n->remap = value & REMAP_BITS;
        memory_remap(m);
        break;
    case PORT_PROTECT:
        n->protect = value & PROTECT_BITS;
        memory_remap(m);
        break;
    case PORT_MWAITS: m->cpu.wait = value; break;
    case PORT_PORPAGE: n->porpage = value; break;
    case PORT_REASON: n->reason &= (uint8_t)~value; break;
    case PORT_SERCON:
        n->sercon = value;
        machine_pace_line(m);
        break;
    default:
        sd_write(&n->sd, port - PORT_SD, value);
        if (port == PORT_SD + SD_STATUS)
            n->light_until = m->cpu.t + machine_ticks(m, AFTERGLOW_SECONDS);
    }
}

double nascom4_byte_seconds(const struct nascom4 *n)
{
    /* The divider for 300 baud overflows, and gives about 570. */
    static const double bauds[] = {570, 1200, 2400, 4800, 9600, 19200, 38400, 115200};
    static const double frame_bits[] = {10, 10.5, 11, 11};
    unsigned speed = n->sercon & SERCON_SPEED;

    if (speed >= COUNT(bauds))
        return speed == COUNT(bauds) ? 0 : -1;
    return frame_bits[n->sercon >> 6] / bauds[speed];
}

bool nascom4_protects(const struct nascom4 *n, uint16_t address)
{
    if (address >= 0xA000)
        return n->protect >> (2 + MIN((address - 0xA000) >> 12, 4)) & 1;
    return address < MONITOR_SIZE && (n->protect & 1);
}
