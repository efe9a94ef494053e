#include "board/memory.h"

#include <assert.h>
#include <string.h>

enum {
    UNPROGRAMMED = 0xFF
};

static unsigned page_offset(uint16_t address)
{
    return address % Z80_PAGE_SIZE;
}

static void map_ram(struct machine *m, size_t address, size_t size, uint8_t *ram)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE) {
        unsigned page = memory_page((uint16_t)(address + at));

        m->map.read[page] = m->map.write[page] = ram + at;
    }
}

/* Each layer hides those before it, as a board does by pulling the bus's RAMDIS line. */
static void map_nascom2(struct machine *m)
{
    map_ram(m, EXPANSION_BASE, (size_t)m->config.ram_kb * 1024, m->ram + EXPANSION_BASE);
    map_ram(m, VIDEO_BASE, VIDEO_SIZE, m->video);
    map_ram(m, WORKSPACE_BASE, WORKSPACE_SIZE, m->workspace);
    for (size_t page = 0; page < Z80_PAGES; page++) {
        if (m->rom_pages >> page & 1) {
            m->map.read[page] = m->rom + page * Z80_PAGE_SIZE;
            m->map.write[page] = m->discarded;
        }
    }
}

/* Give the CPU the map, with a hole wherever a probe has to see the access. */
static void publish_map(struct machine *m)
{
    uint64_t read_traps = 0;
    uint64_t write_traps = 0;

    for (const struct probe *probe = m->probes; probe; probe = probe->next) {
        read_traps |= probe->read_pages;
        write_traps |= probe->write_pages;
    }
    for (size_t page = 0; page < Z80_PAGES; page++) {
        bool watched_video = (m->probed & ACCESS_VIDEO) && m->map.write[page] == m->video;

        m->cpu.bus.read_page[page] = read_traps >> page & 1 ? NULL : m->map.read[page];
        m->cpu.bus.write_page[page] =
            (write_traps >> page & 1) || watched_video ? NULL : m->map.write[page];
    }
}

void memory_remap(struct machine *m)
{
    for (size_t page = 0; page < Z80_PAGES; page++) {
        m->map.read[page] = m->floating;
        m->map.write[page] = m->discarded;
    }
    map_nascom2(m);
    publish_map(m);
}

void memory_fit_rom(struct machine *m, uint16_t address, const uint8_t *data, size_t size)
{
    assert(address + size <= ADDRESS_SPACE);
    for (size_t i = 0; i < size; i++) {
        uint16_t at = (uint16_t)(address + i);

        if (!memory_has_rom(m, at))
            memset(m->rom + at - page_offset(at), UNPROGRAMMED, Z80_PAGE_SIZE);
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
    m->map.write[memory_page(address)][page_offset(address)] = value;
}

bool memory_is_writable(const struct machine *m, uint16_t address)
{
    return m->map.write[memory_page(address)] != m->discarded;
}

uint8_t memory_trap_read(void *machine, uint16_t address)
{
    struct machine *m = machine;
    uint8_t value = memory_peek(m, address);

    machine_notify(m, ACCESS_READ, address, value);
    return value;
}

void memory_trap_write(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;

    machine_notify(m, ACCESS_WRITE, address, value);
    if (m->map.write[memory_page(address)] == m->video)
        machine_notify(m, ACCESS_VIDEO, (uint16_t)page_offset(address), value);
    memory_poke(m, address, value);
}
