#include "board/memory.h"

#include <assert.h>
#include <string.h>

static unsigned page_offset(uint16_t address)
{
    return address % Z80_PAGE_SIZE;
}

/* Each layer hides those before it, as a board does by pulling the bus's RAMDIS line. */
void memory_map_reads(struct machine *m, size_t address, size_t size, const uint8_t *memory,
                      const char *name)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE) {
        m->map.read[(address + at) / Z80_PAGE_SIZE] = memory + at;
        m->map.name[(address + at) / Z80_PAGE_SIZE] = name;
    }
}

/* But RAMDIS stops only the main RAM. Small RAMs at one address each take a write. */
void memory_map_writes(struct machine *m, size_t address, size_t size, uint8_t *memory)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE) {
        size_t page = (address + at) / Z80_PAGE_SIZE;

        if (m->map.overlaid >> page & 1) {
            m->map.also_write[page][1] = m->map.also_write[page][0];
            m->map.also_write[page][0] = m->map.write[page];
        }
        m->map.write[page] = memory + at;
        m->map.overlaid |= (uint64_t)1 << page;
    }
}

void memory_map_small_ram(struct machine *m, size_t address, size_t size, uint8_t *ram,
                          const char *name)
{
    memory_map_reads(m, address, size, ram, name);
    memory_map_writes(m, address, size, ram);
}

void memory_map_main_ram(struct machine *m, size_t address, size_t size, size_t offset)
{
    for (size_t at = 0; at < size; at += Z80_PAGE_SIZE) {
        uint8_t *ram = offset + at < m->ram_size ? m->ram + offset + at : NULL;

        memory_map_reads(m, address + at, Z80_PAGE_SIZE, ram ? ram : m->floating,
                         ram ? "RAM" : "nothing");
        m->map.write[(address + at) / Z80_PAGE_SIZE] = ram ? ram : m->discarded;
    }
}

void memory_map_cards(struct machine *m, enum layer layer)
{
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->map)
            d->type->map(d, layer);
}

/* Where `page` is in the memory of the screen that a probe watches. False if it is not. */
static bool find_in_screen(const struct machine *m, const struct probe *probe, const uint8_t *page,
                           size_t *offset)
{
    const struct device *d = probe->accesses & ACCESS_VIDEO ? m->screens[probe->screen] : NULL;

    *offset = d ? (uintptr_t)page - (uintptr_t)d->type->screen.memory(d) : 0;
    return d && *offset < d->type->screen.memory_size;
}

static bool is_watched_screen(const struct machine *m, const uint8_t *page)
{
    size_t offset;

    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        if (find_in_screen(m, probe, page, &offset))
            return true;
    return false;
}

static bool is_watched_video(const struct machine *m, const uint8_t *page)
{
    return m->video_watcher && page == m->memory.video;
}

void memory_watch_jumps(struct machine *m, uint64_t changed)
{
    struct z80_bus *bus = &m->cpu.bus;
    uint64_t traps = 0;

    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        traps |= probe->jump_pages;
    for (size_t page = 0; changed; page++, changed >>= 1, traps >>= 1)
        if (changed & 1)
            bus->jump_page[page] = traps & 1 ? NULL : bus->read_page[page];
}

uint8_t *memory_marks(const struct machine *m, const uint8_t *page)
{
    size_t offset = (uintptr_t)page - (uintptr_t)m->ram;

    if (offset < m->ram_size)
        return m->marks + (WORKSPACE_SIZE + offset) / 8;
    return page == m->memory.workspace ? m->marks : NULL;
}

static void store(struct machine *m, uint8_t *page, unsigned offset, uint8_t value)
{
    uint8_t *marks = memory_marks(m, page);

    page[offset] = value;
    if (marks)
        z80_mark(marks, offset);
}

/* Send the writes to plain RAM by the CPU's slower way, on which they leave marks. */
static void publish_marks(struct machine *m)
{
    struct z80_bus *bus = &m->cpu.bus;

    for (size_t page = 0; page < Z80_PAGES; page++) {
        uint8_t *marks = memory_marks(m, bus->write_page[page]);

        bus->marked_page[page] =
            (struct z80_marked_page){marks ? bus->write_page[page] : NULL, marks};
        bus->write_page[page] = marks ? NULL : bus->write_page[page];
    }
}

/* Give the CPU the map, with a hole wherever an access takes more than a load or a store. */
static void publish_map(struct machine *m)
{
    uint64_t read_traps = m->map.after_read ? UINT64_MAX : 0;
    uint64_t write_traps = 0;
    bool marks_writes = false;

    for (const struct probe *probe = m->probes; probe; probe = probe->next) {
        read_traps |= probe->read_pages;
        write_traps |= probe->write_pages;
        marks_writes |= probe->marks_writes;
    }
    for (size_t page = 0; page < Z80_PAGES; page++) {
        bool trapped = (write_traps >> page & 1) || m->map.also_write[page][0] ||
                       is_watched_video(m, m->map.write[page]) ||
                       ((m->probed & ACCESS_VIDEO) && is_watched_screen(m, m->map.write[page]));

        m->cpu.bus.read_page[page] =
            (read_traps >> page & 1) || is_watched_video(m, m->map.read[page]) ? NULL
                                                                               : m->map.read[page];
        m->cpu.bus.write_page[page] = trapped ? NULL : m->map.write[page];
    }
    if (marks_writes)
        publish_marks(m);
    else
        memset(m->cpu.bus.marked_page, 0, sizeof m->cpu.bus.marked_page);
    memory_watch_jumps(m, UINT64_MAX);
    if (m->probed & ACCESS_MAP)
        bus_notify(m, ACCESS_MAP, 0, 0);
}

void memory_remap(struct machine *m)
{
    m->map = (struct page_map){.workspace_off = m->board.hidden, .boot_link = m->board.hidden};
    memory_map_main_ram(m, 0, ADDRESS_SPACE, m->ram_size);
    memory_map_main_ram(m, EXPANSION_BASE, (size_t)m->config.ram_kb * 1024, EXPANSION_BASE);
    memory_map_cards(m, LAYER_MAIN_RAM);
    m->config.model->map(m);
    m->remaps++;
    publish_map(m);
}

void memory_fit_rom(struct machine *m, uint16_t address, const uint8_t *data, size_t size)
{
    assert(address + size <= ADDRESS_SPACE);
    m->edited = true;
    for (size_t i = 0; i < size; i++) {
        uint16_t at = (uint16_t)(address + i);

        if (m->config.model->integrated && at >= MONITOR_SIZE) {
            if (m->config.ram_kb > 0)
                store(m, m->ram + at - page_offset(at), page_offset(at), data[i]);
            continue;
        }
        m->board.rom_pages |= memory_page_bit(at);
        m->memory.rom[at] = data[i];
    }
    memory_remap(m);
}

bool memory_has_rom(const struct machine *m, uint16_t address)
{
    return m->board.rom_pages & memory_page_bit(address);
}

uint8_t memory_peek(const struct machine *m, uint16_t address)
{
    return m->map.read[memory_page(address)][page_offset(address)];
}

void memory_read(const struct machine *m, uint16_t address, size_t size, struct bytes *data)
{
    while (size > 0) {
        size_t part = MIN(size, Z80_PAGE_SIZE - page_offset(address));

        bytes_append(data, &m->map.read[memory_page(address)][page_offset(address)], part);
        address = (uint16_t)(address + part);
        size -= part;
    }
}

uint16_t memory_peek_word(const struct machine *m, uint16_t address)
{
    return (uint16_t)(memory_peek(m, address) | memory_peek(m, (uint16_t)(address + 1)) << 8);
}

void memory_poke(struct machine *m, uint16_t address, uint8_t value)
{
    unsigned page = memory_page(address);

    m->edited = true;
    store(m, m->map.write[page], page_offset(address), value);
    for (size_t i = 0; i < COUNT(m->map.also_write[page]) && m->map.also_write[page][i]; i++)
        store(m, m->map.also_write[page][i], page_offset(address), value);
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

bool memory_store(struct machine *m, uint16_t address, const struct bytes *data, struct diag *diag)
{
    for (size_t i = 0; i < data->size; i++)
        if (!memory_is_writable(m, (uint16_t)(address + i)))
            return diag_fail(diag, "there is no RAM at %04X; nothing was changed",
                             (uint16_t)(address + i));
    for (size_t i = 0; i < data->size; i++)
        memory_poke(m, (uint16_t)(address + i), data->data[i]);
    return true;
}

void memory_store_program(struct machine *m, const struct program *program)
{
    for (uint32_t at = program->start; at < program->end; at++)
        if (program->present[at])
            memory_poke(m, (uint16_t)at, program->data[at]);
}

bool memory_is_ram(const struct machine *m, uint16_t address)
{
    return m->map.write[memory_page(address)] == m->map.read[memory_page(address)];
}

uint8_t memory_trap_read(void *machine, uint16_t address)
{
    struct machine *m = machine;

    bus_notify(m, ACCESS_READ, address, memory_peek(m, address));

    uint8_t value = memory_peek(m, address); /* a probe may have fitted a ROM just in time */
    if (is_watched_video(m, m->map.read[memory_page(address)]))
        value = m->video_watcher->type->video_access(m->video_watcher, value);
    if (m->map.after_read)
        m->map.after_read(m);
    return value;
}

void memory_trap_jump(void *machine, struct z80_jump jump)
{
    const struct machine *m = machine;

    for (const struct probe *probe = m->probes; probe; probe = probe->next)
        if (probe->jump_pages & memory_page_bit(jump.to))
            probe->entered(probe->context, jump);
}

static void notify_video(const struct machine *m, const uint8_t *page, uint16_t address,
                         uint8_t value)
{
    size_t offset;

    for (const struct probe *probe = m->probes; page && probe && !m->replaying; probe = probe->next)
        if (find_in_screen(m, probe, page, &offset))
            probe->notify(probe->context, ACCESS_VIDEO, (uint16_t)(offset + page_offset(address)),
                          value);
}

void memory_trap_write(void *machine, uint16_t address, uint8_t value)
{
    struct machine *m = machine;

    bus_notify(m, ACCESS_WRITE, address, value);
    notify_video(m, m->map.write[memory_page(address)], address, value);
    notify_video(m, m->map.also_write[memory_page(address)][0], address, value);
    if (is_watched_video(m, m->map.write[memory_page(address)]))
        m->video_watcher->type->video_access(m->video_watcher, value);
    memory_poke(m, address, value);
}
