#include "debug/blank.h"

#include "board/memory.h"

enum {
    MOST_NOPS = 32 /* in a row, in code that has no marks */
};

static bool is_unmarked(const uint8_t *marks, unsigned offset)
{
    return marks && !(marks[offset / 8] >> offset % 8 & 1);
}

static bool is_unmarked_ram(const struct machine *m, uint16_t address)
{
    return is_unmarked(memory_marks(m, m->map.read[memory_page(address)]), address % Z80_PAGE_SIZE);
}

static bool is_vacant(const struct machine *m, uint16_t address)
{
    return m->map.read[memory_page(address)] == m->floating;
}

bool may_be_blank(const struct machine *m, uint16_t address)
{
    return is_vacant(m, address) || (memory_peek(m, address) == 0 && is_unmarked_ram(m, address));
}

bool is_blank(const struct machine *m, uint16_t address)
{
    if (is_vacant(m, address) || !may_be_blank(m, address))
        return is_vacant(m, address);
    for (int i = 1; i <= MOST_NOPS; i++) {
        uint16_t next = (uint16_t)(address + i);

        if (memory_peek(m, next) != 0 && is_unmarked_ram(m, next))
            return false;
    }
    return true;
}

/* A guest may change pages often, so this does not ask `may_be_blank` about each byte. */
static void flag_page(const struct machine *m, const uint8_t *page, uint8_t *breakpoints)
{
    const uint8_t *marks = memory_marks(m, page);
    bool vacant = page == m->floating;

    for (unsigned i = 0; i < Z80_PAGE_SIZE; i++) {
        bool flagged = vacant || (page[i] == 0 && is_unmarked(marks, i));

        breakpoints[i] = (uint8_t)((breakpoints[i] & ~MAYBE_BLANK) | (flagged ? MAYBE_BLANK : 0));
    }
}

void blank_flag(struct blank_flags *flags, const struct machine *m, uint8_t *breakpoints)
{
    for (size_t page = 0; page < Z80_PAGES; page++) {
        if (flags->page[page] != m->map.read[page])
            flag_page(m, m->map.read[page], breakpoints + page * Z80_PAGE_SIZE);
        flags->page[page] = m->map.read[page];
    }
}
