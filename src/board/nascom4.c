#include "board/nascom4.h"

#include "board/memory.h"
#include "chips/sd.h"
#include "formats/open/recognise.h"

enum {
    SBROM_BASE = 0x1000,
    SBROM_SIZE = 0x400,
};

enum port {
    PORT_SD = 0x10,
    PORT_REMAP = 0x18,
    PORT_PROTECT = 0x19,
    PORT_MWAITS = 0x1A,
    PORT_PORPAGE = 0x1B,
    PORT_REASON = 0x1C,
    PORT_SERCON = 0x1D,
};

enum {
    REMAP_VIDEO = 0x01,
    REMAP_VIDEO_HIGH = 0x02,
    REMAP_SBROM = 0x04,
    REMAP_MONITOR = 0x08,
    REMAP_WORKSPACE = 0x10,
    REMAP_VFC_AUTO = 0x20,
    REMAP_CHARGEN = 0x40,
};

enum {
    REMAP_BITS = 0x7F,
    PROTECT_BITS = 0x7D,
    PROTECT_E000 = 0x40, /* up to FFFF */
    COLD_REASON = 0xC0,
    RESET_WAITS = 0x20,
    SERCON_115200 = 0x07,
    SERCON_SPEED = 0x0F,
};

struct nascom4 {
    uint8_t remap, protect, porpage, reason, sercon; /* MWAITS is the CPU's `wait` */
    bool sbrom_lingers; /* it has been turned off, but stays for one more read */
    struct sd sd;
    uint64_t light_until;
    uint8_t sbrom[SBROM_SIZE];
};

static const struct device_type controls;

/* Memory */

static bool protects(const struct nascom4 *n, uint16_t address)
{
    if (address >= 0xA000)
        return n->protect >> (2 + MIN((address - 0xA000) >> 12, 4)) & 1;
    return address < MONITOR_SIZE && (n->protect & 1);
}

static void end_lingering(struct machine *m)
{
    struct nascom4 *n = bus_find(m, &controls);

    n->sbrom_lingers = false;
    memory_remap(m);
}

static void map(struct machine *m)
{
    const struct nascom4 *n = bus_find(m, &controls);

    m->map.workspace_off = !(n->remap & REMAP_WORKSPACE);
    m->map.boot_link = n->remap & REMAP_VFC_AUTO;
    m->map.font_window = n->remap & REMAP_CHARGEN;
    m->map.after_read = n->sbrom_lingers ? end_lingering : NULL;
    for (size_t page = 0; page < Z80_PAGES; page++)
        if (protects(n, (uint16_t)(page * Z80_PAGE_SIZE)))
            m->map.write[page] = m->discarded;
    if (n->remap & REMAP_VIDEO)
        memory_map_small_ram(m, n->remap & REMAP_VIDEO_HIGH ? HIGH_VIDEO_BASE : VIDEO_BASE,
                             VIDEO_SIZE, m->memory.video, "video RAM");
    memory_map_cards(m, LAYER_CARD_RAM);
    if (n->remap & REMAP_WORKSPACE)
        memory_map_small_ram(m, WORKSPACE_BASE, WORKSPACE_SIZE, m->memory.workspace,
                             "workspace RAM");
    memory_map_cards(m, LAYER_CARD_ROM);
    if (n->remap & REMAP_MONITOR)
        memory_map_reads(m, 0, MONITOR_SIZE, m->memory.rom, "ROM");
    if ((n->remap & REMAP_SBROM) || n->sbrom_lingers)
        memory_map_reads(m, SBROM_BASE, SBROM_SIZE, n->sbrom, "boot ROM");
}

/* Ports */

static void init(struct device *d)
{
    ((struct nascom4 *)d->state)->sercon = SERCON_115200;
}

/* The other registers are kept, which is how the boot ROM can restart what was running. */
static void reset(struct device *d, bool cold)
{
    struct machine *m = d->machine;
    struct nascom4 *n = d->state;

    n->remap |= REMAP_SBROM;
    n->sbrom_lingers = false;
    if (cold)
        n->reason = COLD_REASON;
    sd_reset(&n->sd);
    m->cpu.wait = RESET_WAITS;
    m->cpu.pc = SBROM_BASE; /* the board puts the ROM's first JP at 0000, which comes to the same */
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    const struct nascom4 *n = d->state;

    switch (port) {
    case PORT_REMAP: return n->remap;
    case PORT_PROTECT: return n->protect;
    case PORT_PORPAGE: return n->porpage;
    case PORT_REASON: return n->reason;
    default: return port < PORT_REMAP ? sd_peek(&n->sd, port - PORT_SD) : FLOATING_BUS;
    }
}

static uint8_t in(struct device *d, uint8_t port)
{
    struct nascom4 *n = d->state;

    return port < PORT_REMAP ? sd_read(&n->sd, port - PORT_SD) : peek(d, port);
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct machine *m = d->machine;
    struct nascom4 *n = d->state;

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
        bus_pace_line(m);
        break;
    default:
        sd_write(&n->sd, port - PORT_SD, value);
        if (port == PORT_SD + SD_STATUS)
            n->light_until = m->cpu.t + machine_ticks(m, AFTERGLOW_SECONDS);
    }
}

/* The SD card and the boot ROM */

static void insert(struct device *d, unsigned unit, struct medium *medium, bool quietly)
{
    struct nascom4 *n = d->state;

    (void)unit;
    n->sd.medium = medium;
    if (!quietly)
        sd_reset(&n->sd);
}

const struct drive_type sd_drive = {
    .label = "Card",
    .units = 1,
    .first_slot = 4,
    .takes = FILE_SD,
    .has_built_in = true,
    .absent = "only a NASCOM 4 takes an SD card; use -m nascom4",
    .insert = insert,
};

static bool is_lit(const struct device *d)
{
    const struct nascom4 *n = d->state;

    return sd_is_active(&n->sd) || d->machine->cpu.t < n->light_until;
}

static uint8_t *boot_rom(const struct device *d)
{
    return ((struct nascom4 *)d->state)->sbrom;
}

static void describe_sd(const struct device *d, struct bytes *text)
{
    const struct sd *sd = &((const struct nascom4 *)d->state)->sd;

    bytes_printf(text, "Status %02X, block %06X, byte %u, light %s\n", sd_peek(sd, SD_STATUS),
                 sd->lba, sd->position, on_off(is_lit(d)));
}

static void describe(const struct device *d, struct bytes *text)
{
    const struct nascom4 *n = d->state;

    bytes_printf(text, "REMAP=%02X PROTECT=%02X MWAITS=%02X PORPAGE=%02X REASON=%02X SERCON=%02X\n",
                 n->remap, n->protect, d->machine->cpu.wait, n->porpage, n->reason, n->sercon);
}

static void fields(struct fields *f, void *device)
{
    struct nascom4 *n = ((struct device *)device)->state;
    uint8_t *bytes[] = {&n->remap, &n->protect, &n->porpage, &n->reason, &n->sercon};

    for (size_t i = 0; i < COUNT(bytes); i++)
        field_u8(f, bytes[i]);
    field_flag(f, &n->sbrom_lingers);
    field_array(f, n->sbrom, sizeof n->sbrom);
    field_u64(f, &n->light_until);
    field_u32(f, &n->sd.lba);
    field_u32(f, &n->sd.block);
    field_choice(f, &n->sd.phase, SD_FAILED);
    field_u16(f, &n->sd.position);
    field_array(f, n->sd.buffer, sizeof n->sd.buffer);
    field_check(f, n->sd.position < SD_BLOCK);
}

static const struct snapshot_block blocks[] = {{"NAS4", fields, false}, {0}};

static const struct device_type controls = {
    .state_size = sizeof(struct nascom4),
    .init = init,
    .reset = reset,
    .ports = {{PORT_SD, PORT_SERCON - PORT_SD + 1}},
    .peek = peek,
    .in = in,
    .out = out,
    .blocks = blocks,
    .topics = {{"sd", NULL, 50, describe_sd, true}, {"nascom4", NULL, 60, describe, false}},
    .sockets = {{SOCKET_BOOT4, boot_rom, SBROM_SIZE, "sbrom", "boot4", NULL,
                 "it is the NASCOM 4's boot ROM, and needs -m nascom4"}},
    .drives = &sd_drive,
    .lamps = {{"SD", is_lit}},
};

/* The model */

static bool check(const struct machine_config *config, struct diag *diag)
{
    if (config->boot != 0)
        return diag_fail(diag, "a NASCOM 4 has no reset jump to set: it starts in its boot ROM");
    if (config->snow || config->scan_lines != GLYPH_BYTES)
        return diag_fail(diag, "a NASCOM 4 has no snow, and shows all 16 scan lines");
    return config->ram_kb == 0 || config->ram_kb == EXPANSION_KB ||
           diag_fail(diag, "a NASCOM 4 has all of its RAM, or with --ram 0 none");
}

/* With an external clock the line is not paced. */
static double byte_seconds(const struct machine *m)
{
    /* The divider for 300 baud overflows, and gives about 570. */
    static const double bauds[] = {570, 1200, 2400, 4800, 9600, 19200, 38400, 115200};
    static const double frame_bits[] = {10, 10.5, 11, 11};
    const struct nascom4 *n = bus_find(m, &controls);
    unsigned speed = n->sercon & SERCON_SPEED;

    if (speed >= COUNT(bauds))
        return speed == COUNT(bauds) ? 0 : -1;
    return frame_bits[n->sercon >> 6] / bauds[speed];
}

static bool is_in_menu(const struct machine *m)
{
    return ((const struct nascom4 *)bus_find(m, &controls))->remap & REMAP_SBROM;
}

static void protect_basic(struct machine *m)
{
    ((struct nascom4 *)bus_find(m, &controls))->protect |= PROTECT_E000;
    m->edited = true;
    memory_remap(m);
}

const struct model nascom4 = {
    .name = "nascom4",
    .title = "NASCOM 4",
    .clock_hz = 50000000, /* and it is slowed down by wait states */
    .bus_hz = 4000000,
    .ram_kb = 1024,
    .page_bits = 5,
    .cards = {"map80-ram", "vfc", "ctc"},
    .refuses = {"pcg", "vfc-boot", "snowdinger"},
    .original_monitor = "nassys3",
    .built_in_monitor = "sys3",
    .own = &controls,
    .integrated = true,
    .map = map,
    .check = check,
    .byte_seconds = byte_seconds,
    .is_in_menu = is_in_menu,
    .protect_basic = protect_basic,
};
