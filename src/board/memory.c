#include "board/memory.h"

#include <assert.h>
#include <string.h>

enum {
    HALF_SPACE = ADDRESS_SPACE / 2,
    BARE_NASCOM1_SPACE = 0x1000,
    HIGH_VIDEO_BASE = 0xF800,
    HIGH_WORKSPACE_BASE = 0xFC00,
};

/* The latch of the MAP80 RAM card. */
enum {
    PAGES_OF_32K = 0x80,
    LOWER_HALF_PAGED = 0x40,
    PAGE_BITS = 0x3F,
    NASCOM4_PAGE_BITS = 0x1F,
};

static unsigned page_offset(uint16_t address)
{
    return address % Z80_PAGE_SIZE;
}

/* Each layer hides those before it, as a board does by pulling the bus's RAMDIS line. */

static void map_reads(struct machine *m, size_t address, size_t size, const uint8_t *memory)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE)
        m->map.read[(address + at) / Z80_PAGE_SIZE] = memory + at;
}

/* But RAMDIS stops only the main RAM. Two of the small RAMs at one address both take a write. */
static void map_writes(struct machine *m, size_t address, size_t size, uint8_t *memory)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE) {
        size_t page = (address + at) / Z80_PAGE_SIZE;

        if (m->map.overlaid >> page & 1)
            m->map.also_write[page] = m->map.write[page];
        m->map.write[page] = memory + at;
        m->map.overlaid |= (uint64_t)1 << page;
    }
}

static void map_small_ram(struct machine *m, size_t address, size_t size, uint8_t *ram)
{
    map_reads(m, address, size, ram);
    map_writes(m, address, size, ram);
}

/* Which 32K page of the main RAM is in that half of the address space. */
static size_t ram_page(const struct machine *m, unsigned half)
{
    unsigned latch = m->ram_latch;
    unsigned page = latch & (m->config.model == NASCOM_4 ? NASCOM4_PAGE_BITS : PAGE_BITS);

    if (!(latch & PAGES_OF_32K))
        return (page & ~1U) + half;
    return half == !(latch & LOWER_HALF_PAGED) ? page : half;
}

static void map_main_ram(struct machine *m)
{
    bool paged = m->config.cards & CARD_MAP80_RAM;
    size_t start = paged ? 0 : EXPANSION_BASE;
    size_t end = EXPANSION_BASE + (size_t)m->config.ram_kb * 1024;
    size_t size = config_ram_size(&m->config);

    for (size_t at = start; at < end; at += Z80_PAGE_SIZE) {
        size_t offset = ram_page(m, at >= HALF_SPACE) * HALF_SPACE + at % HALF_SPACE;

        if (offset >= size)
            continue;
        m->map.read[at / Z80_PAGE_SIZE] = m->ram + offset;
        if (!nascom4_protects(&m->nascom4, (uint16_t)at))
            m->map.write[at / Z80_PAGE_SIZE] = m->ram + offset;
    }
}

static void map_vfc(struct machine *m, bool autoboot, bool video, bool rom)
{
    const struct vfc *vfc = &m->vfc;
    size_t base = (size_t)(vfc->map & VFC_PAGE) << 8;

    if (video && (vfc->map & VFC_VIDEO_ON) && (m->nascom4.remap & REMAP_CHARGEN))
        map_writes(m, base, CHARGEN_SIZE, m->font);
    else if (video && (vfc->map & VFC_VIDEO_ON))
        map_small_ram(m, base + VFC_ROM_SIZE, VFC_VIDEO_SIZE, m->vfc.video);
    if (rom && ((vfc->map & VFC_ROM_ON) != 0) != autoboot)
        map_reads(m, base, VFC_ROM_SIZE, vfc->rom);
}

static void map_nascom4(struct machine *m)
{
    const struct nascom4 *n = &m->nascom4;

    if (n->remap & REMAP_VIDEO)
        map_small_ram(m, n->remap & REMAP_VIDEO_HIGH ? HIGH_VIDEO_BASE : VIDEO_BASE, VIDEO_SIZE,
                      m->video);
    map_vfc(m, false, true, false);
    if (n->remap & REMAP_WORKSPACE)
        map_small_ram(m, WORKSPACE_BASE, WORKSPACE_SIZE, m->workspace);
    map_vfc(m, n->remap & REMAP_VFC_AUTO, false, true);
    if (n->remap & REMAP_MONITOR)
        map_reads(m, 0, MONITOR_SIZE, m->rom);
    if ((n->remap & REMAP_SBROM) || n->sbrom_lingers)
        map_reads(m, SBROM_BASE, SBROM_SIZE, n->sbrom);
}

/* The monitor's sockets, the video RAM and the workspace. A bare NASCOM 1 repeats them. */
static void map_main_board(struct machine *m, size_t base)
{
    for (size_t at = 0; at < MONITOR_SIZE; at += Z80_PAGE_SIZE) {
        size_t page = (base + at) / Z80_PAGE_SIZE;

        m->map.read[page] = memory_has_rom(m, (uint16_t)at) ? m->rom + at : m->floating;
        m->map.write[page] = m->discarded;
    }
    if (m->config.cards & CARD_PCG)
        map_writes(m, base, MONITOR_SIZE, m->font + CHARGEN_SIZE / 2);
    map_small_ram(m, base + VIDEO_BASE, VIDEO_SIZE, m->video);
    map_small_ram(m, base + WORKSPACE_BASE, WORKSPACE_SIZE, m->workspace);
}

/* The decoding PROM that came with NASCOM CP/M puts RAM at 0000, and the board's own at the top. */
static void map_for_cpm(struct machine *m)
{
    for (size_t at = 0; at < EXPANSION_BASE && m->config.ram_kb > 0; at += Z80_PAGE_SIZE)
        if (!(m->config.cards & CARD_MAP80_RAM))
            m->map.read[at / Z80_PAGE_SIZE] = m->map.write[at / Z80_PAGE_SIZE] = m->ram + at;
    map_small_ram(m, HIGH_VIDEO_BASE, VIDEO_SIZE, m->video);
    map_small_ram(m, HIGH_WORKSPACE_BASE, WORKSPACE_SIZE, m->workspace);
}

static void map_nascom1_or_2(struct machine *m)
{
    unsigned cards = m->config.cards;
    bool bare = m->config.model == NASCOM_1 && m->config.ram_kb == 0;

    if (m->cpm_decoding)
        map_for_cpm(m);
    else if (!(cards & CARD_VFC_BOOT))
        for (size_t base = 0; base < (bare ? ADDRESS_SPACE : 1); base += BARE_NASCOM1_SPACE)
            map_main_board(m, base);
    for (size_t page = MONITOR_SIZE / Z80_PAGE_SIZE; page < Z80_PAGES; page++) {
        if (m->rom_pages >> page & 1) {
            m->map.read[page] = m->rom + page * Z80_PAGE_SIZE;
            m->map.write[page] = m->discarded;
        }
    }
    if (cards & CARD_VFC)
        map_vfc(m, cards & CARD_VFC_BOOT, true, true);
}

/* Which kind of probe wants to hear of writes to that page of memory, if any. */
static unsigned video_access(const struct machine *m, const uint8_t *page)
{
    if (page == m->video)
        return ACCESS_VIDEO;
    return page == m->vfc.video || page == m->vfc.video + Z80_PAGE_SIZE ? ACCESS_VFC : 0;
}

/* Give the CPU the map, with a hole wherever an access takes more than a load or a store. */
static void publish_map(struct machine *m)
{
    uint64_t read_traps = m->nascom4.sbrom_lingers ? UINT64_MAX : 0;
    uint64_t write_traps = 0;

    for (const struct probe *probe = m->probes; probe; probe = probe->next) {
        read_traps |= probe->read_pages;
        write_traps |= probe->write_pages;
    }
    for (size_t page = 0; page < Z80_PAGES; page++) {
        bool trapped = (write_traps >> page & 1) || m->map.also_write[page] ||
                       (m->probed & video_access(m, m->map.write[page]));

        m->cpu.bus.read_page[page] = read_traps >> page & 1 ? NULL : m->map.read[page];
        m->cpu.bus.write_page[page] = trapped ? NULL : m->map.write[page];
    }
}

void memory_remap(struct machine *m)
{
    m->map.overlaid = 0;
    for (size_t page = 0; page < Z80_PAGES; page++) {
        m->map.read[page] = m->floating;
        m->map.write[page] = m->discarded;
        m->map.also_write[page] = NULL;
    }
    map_main_ram(m);
    if (m->config.model == NASCOM_4)
        map_nascom4(m);
    else
        map_nascom1_or_2(m);
    publish_map(m);
}

void memory_fit_rom(struct machine *m, uint16_t address, const uint8_t *data, size_t size)
{
    assert(address + size <= ADDRESS_SPACE);
    for (size_t i = 0; i < size; i++) {
        uint16_t at = (uint16_t)(address + i);

        if (m->config.model == NASCOM_4 && at >= MONITOR_SIZE) {
            if (m->config.ram_kb > 0)
                m->ram[at] = data[i];
            continue;
        }
        m->rom_pages |= memory_page_bit(at);
        m->rom[at] = data[i];
    }
    memory_remap(m);
}

bool memory_has_rom(const struct machine *m, uint16_t address)
{
    return m->rom_pages & memory_page_bit(address);
}

uint8_t memory_peek(const struct machine *m, uint16_t address)
{
    return m->map.read[memory_page(address)][page_offset(address)];
}

uint16_t memory_peek_word(const struct machine *m, uint16_t address)
{
    return (uint16_t)(memory_peek(m, address) | memory_peek(m, (uint16_t)(address + 1)) << 8);
}

void memory_poke(struct machine *m, uint16_t address, uint8_t value)
{
    unsigned page = memory_page(address);

    m->map.write[page][page_offset(address)] = value;
    if (m->map.also_write[page])
        m->map.also_write[page][page_offset(address)] = value;
}

void memory_poke_word(struct machine *m, uint16_t address, uint16_t value)
{
    memory_poke(m, address, (uint8_t)value);
    memory_poke(m, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

bool memory_is_writable(const struct machine *m, uint16_t address)
{
    return m->map.write[memory_page(address)] != m->discarded;
}

bool memory_is_ram(const struct machine *m, uint16_t address)
{
    return m->map.write[memory_page(address)] == m->map.read[memory_page(address)];
}

uint8_t memory_trap_read(void *machine, uint16_t address)
{
    struct machine *m = machine;

    machine_notify(m, ACCESS_READ, address, memory_peek(m, address));

    uint8_t value = memory_peek(m, address); /* a probe may have fitted a ROM just in time */
    if (m->nascom4.sbrom_lingers) {
        m->nascom4.sbrom_lingers = false;
        memory_remap(m);
    }
    return value;
}

static void notify_video(const struct machine *m, const uint8_t *page, uint16_t address,
                         uint8_t value)
{
    unsigned access = video_access(m, page);
    unsigned size = access == ACCESS_VFC ? VFC_VIDEO_SIZE : VIDEO_SIZE;

    if (access)
        machine_notify(m, (enum access)access, (uint16_t)(address % size), value);
}

void memory_trap_write(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;

    machine_notify(m, ACCESS_WRITE, address, value);
    notify_video(m, m->map.write[memory_page(address)], address, value);
    notify_video(m, m->map.also_write[memory_page(address)], address, value);
    memory_poke(m, address, value);
}
