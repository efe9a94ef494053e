#include "guest/basic_build.h"

#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "formats/rom/firmware.h"
#include "guest/basic_memory.h"
#include "guest/nassys.h"

enum {
    LOAD_OR_CALL = 3, /* the length of one that has an address */
};

static const struct basic_build original = {
    .at = {0xE812, 0xE7F9, 0xE3C1, 0xE408},
    .speller = 0xF9B8,
    .is_original = true,
    .loop = {.size = 16, .line = 12, .text = 14, .counter = 1},
    .call = {.size = 5, .line = 1, .text = 3},
};

/* 1.1's, which its snapshots hold. The frames are those of roms/basic/loops.asm. */
static const struct basic_build released = {
    .at = {0xE790, 0xE77C, 0xE178, 0xE1BA},
    .speller = 0xF6ED,
    .loop = {.size = 17, .line = 3, .text = 1, .counter = 15},
    .call = {.size = 5, .line = 3, .text = 1},
};

/* Only these few of its labels are read, to keep start-up short. */
static uint16_t own_label(const char *name)
{
    const struct firmware *rom = firmware_find("basic8k");
    const char *end = (const char *)rom->symbols + rom->symbols_size;
    size_t length = strlen(name);

    for (const char *line = (const char *)rom->symbols, *next;
         (next = memchr(line, '\n', (size_t)(end - line))); line = next + 1)
        if (*line == *name && strncmp(line, name, length) == 0 && line[length] == '\t')
            return (uint16_t)strtoul(strchr(line, ' '), NULL, 16);
    return 0;
}

void basic_builds_init(struct basic_builds *builds)
{
    struct basic_build own = released;

    own.at[BASIC_STARTS_LINE] = own_label("run_statement") - LOAD_OR_CALL;
    own.at[BASIC_ENDS_STATEMENT] = own_label("next_statement") + LOAD_OR_CALL;
    own.at[BASIC_FAILS] = own_label("fail");
    own.at[BASIC_SAYS_OK] = own_label("ready") + LOAD_OR_CALL;
    own.speller = own_label("spell_number");
    *builds = (struct basic_builds){{own, original, released}};
}

static bool sets_line_number(const struct machine *m, uint16_t instruction)
{
    return memory_peek_word(m, (uint16_t)(instruction + 1)) == BASIC_LINE_NUMBER;
}

const struct basic_build *basic_build_fitted(const struct basic_builds *builds,
                                             const struct machine *m)
{
    for (const struct basic_build *b = builds->row; b < builds->row + COUNT(builds->row); b++)
        if (sets_line_number(m, b->at[BASIC_STARTS_LINE]) &&
            sets_line_number(m, b->at[BASIC_SAYS_OK]))
            return b;
    return NULL;
}

void basic_builds_mark(const struct basic_builds *builds, enum basic_moment moment, uint8_t *map)
{
    for (size_t i = 0; i < COUNT(builds->row); i++)
        map[builds->row[i].at[moment]] |= 1;
}

enum basic_moment basic_moment(const struct basic_build *build, const struct z80 *cpu)
{
    for (enum basic_moment moment = 0; build && moment < BASIC_MOMENTS; moment++)
        if (cpu->pc == build->at[moment] && !z80_interrupt_due(cpu))
            return moment;
    return BASIC_IS_BUSY;
}

/* The original has twice the error's number in E, and ours its letters after the call. */
void basic_describe_error(const struct basic_build *build, const struct machine *m,
                          struct bytes *text)
{
    static const char codes[] = "NFSNRGODFCOVOMULBSDD/0IDTMOSLSSTCNUFMO";
    uint16_t letters = memory_peek_word(m, memory_peek_word(m, m->cpu.sp));

    for (size_t i = 0; codes[i]; i += 2) {
        if (build->is_original ? m->cpu.e == i : letters == get_word((const uint8_t *)codes + i)) {
            bytes_printf(text, "?%.2s Error", codes + i);
            return;
        }
    }
    bytes_printf(text, "an add-on's error");
}

/*
 * The builds round the sixth figure in ways of their own, so each is asked: a spare CPU runs its
 * routine, with a copy of the workspace as the only RAM.
 */

enum {
    TYPE = 0xAD, /* in the workspace: 0 for a number */
    WIDE_VALUE = 0xE3,
    VALUE = 0xE4,
    STACK = Z80_PAGE_SIZE - 4, /* the return address, and the HALT that it leads to */
    OPCODE_HALT = 0x76,
    SPELLING_T_STATES = 500000,
    LONGEST_NUMBER = 12,
};

struct spare {
    struct z80 cpu;
    uint8_t ram[Z80_PAGE_SIZE + 1];
};

static uint8_t read_no_port(void *context, uint16_t port)
{
    (void)context;
    (void)port;
    return FLOATING_BUS;
}

static void write_no_port(void *context, uint16_t port, uint8_t value)
{
    (void)context;
    (void)port;
    (void)value;
}

static void ignore_reti(void *context)
{
    (void)context;
}

static void wire_spare(struct spare *spare, const struct machine *m)
{
    struct z80_bus *bus = &spare->cpu.bus;

    *bus = (struct z80_bus){.in = read_no_port, .out = write_no_port, .reti = ignore_reti};
    for (unsigned page = 0; page < Z80_PAGES; page++) {
        bus->read_page[page] = page >= memory_page(BASIC_BASE) ? m->map.read[page] : spare->ram;
        bus->jump_page[page] = bus->read_page[page];
        bus->write_page[page] = spare->ram;
    }
    memcpy(spare->ram, m->map.read[memory_page(EXPANSION_BASE)], WIDE_VALUE);
}

void basic_spell_number(const struct basic_build *build, const struct machine *m,
                        const uint8_t number[4], struct bytes *text)
{
    struct spare *spare = allocate(sizeof *spare);
    struct z80 *cpu = &spare->cpu;

    wire_spare(spare, m);
    spare->ram[TYPE] = 0;
    memcpy(spare->ram + VALUE, number, 4);
    put_word(spare->ram + STACK, EXPANSION_BASE + STACK + 2);
    spare->ram[STACK + 2] = OPCODE_HALT;
    cpu->sp = EXPANSION_BASE + STACK;
    cpu->pc = build->speller;
    z80_run(cpu, SPELLING_T_STATES);

    const char *spelt = (const char *)spare->ram + (cpu->h << 8 | cpu->l) % Z80_PAGE_SIZE;
    spelt += *spelt == ' ';

    size_t length = strspn(spelt, "0123456789.E+-");
    bool is_sound = cpu->halted && length > 0 && length <= LONGEST_NUMBER && !spelt[length];
    bytes_printf(text, "%s", is_sound ? spelt : "?");
    free(spare);
}
