#include "twins.h"

#include <string.h>

#include "board/main_board.h"
#include "board/memory.h"
#include "board/models.h"
#include "board/ports.h"
#include "cards/cards.h"

enum {
    SLICE = 4000,            /* T-states between looks at a running machine */
    PATIENCE = 40000,        /* slices */
    FIRST_TEXT_CELL = 0x80A, /* the sign-on messages differ from here */
    COLUMNS = 48,
    LINES = 16,
    STRIDE = 64,
};

static void record_output(struct twin *twin, uint8_t port, uint8_t value)
{
    if (port == PORT_KEYBOARD) {
        value &= (uint8_t) ~(PORT0_KEYBOARD_CLOCK | PORT0_KEYBOARD_RESET);
        if (value == (twin->machine->board.port0 & ~(PORT0_KEYBOARD_CLOCK | PORT0_KEYBOARD_RESET)))
            return;
    }
    bytes_push(&twin->output, port);
    bytes_push(&twin->output, value);
}

static void record(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct twin *twin = context;
    unsigned offset = (unsigned)(where - twin->table);
    if (access == ACCESS_OUT)
        record_output(twin, (uint8_t)where, value);
    else if (offset < 2 * ROUTINES && offset % 2 == 0)
        twin->reads[offset / 2]++;
    if (access == ACCESS_READ && offset / 2 <= 'Z' - FIRST_ROUTINE && twin->strays)
        twin->strayed |= twin->strays(twin->machine);
}

/* Our sign-on has a "c" more, which would show in everything that follows. Take it out. */
static void match_sign_on(uint8_t *rom)
{
    static const char name[] = "NAS-SYS ";
    for (size_t at = 0; at + sizeof name < MONITOR_SIZE; at++) {
        char *c = (char *)rom + at + sizeof name;
        if (memcmp(rom + at, name, strlen(name)) == 0)
            memmove(c, c + 1, strlen(c)); /* the null that is left over runs as a NOP */
    }
}

static void watch(struct twin *twin)
{
    const struct machine *m = twin->machine;
    twin->table = (uint16_t)(memory_peek_word(m, STAB) + 2 * FIRST_ROUTINE);
    twin->key_table = memory_peek_word(m, KTAB);
    twin->trap = memory_peek_word(m, NMI_TARGET);
    twin->probe = (struct probe){
        .accesses = ACCESS_OUT | ACCESS_READ,
        .read_pages = memory_page_bit(twin->table),
        .notify = record,
        .context = twin,
    };
    machine_attach(twin->machine, &twin->probe);
}

void twins_start(struct twins *t, uint64_t seed)
{
    struct machine_config config = config_standard(&nascom2);
    t->random = seed;
    for (unsigned side = 0; side < SIDES; side++) {
        struct twin *twin = &t->side[side];
        uint8_t rom[MONITOR_SIZE];
        memcpy(rom, t->rom[side], sizeof rom);
        if (side == OURS)
            match_sign_on(rom);
        *twin = (struct twin){.machine = config_build(&config)};
        memory_fit_rom(twin->machine, 0, rom, sizeof rom);
    }
    twins_settle(t);
    for (unsigned side = 0; side < SIDES; side++)
        watch(&t->side[side]);
}

void twins_stop(struct twins *t)
{
    for (unsigned side = 0; side < SIDES; side++) {
        machine_destroy(t->side[side].machine);
        bytes_free(&t->side[side].output);
    }
}

/* SplitMix64. */
unsigned twins_random(struct twins *t, unsigned limit)
{
    uint64_t z = t->random += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (unsigned)((z ^ z >> 31) % limit);
}

uint8_t twins_pick(struct twins *t, const char *choices)
{
    return (uint8_t)choices[twins_random(t, (unsigned)strlen(choices))];
}

void twins_poke(struct twins *t, unsigned address, unsigned value)
{
    for (unsigned side = 0; side < SIDES; side++)
        memory_poke(t->side[side].machine, (uint16_t)address, (uint8_t)value);
}

void twins_poke_word(struct twins *t, unsigned address, unsigned value)
{
    twins_poke(t, address, value);
    twins_poke(t, address + 1, value >> 8);
}

void twins_send(struct twins *t, const struct bytes *serial_input)
{
    for (unsigned side = 0; side < SIDES; side++)
        bytes_append(&t->side[side].machine->board.serial.line, serial_input->data,
                     serial_input->size);
}

static bool settle(struct machine *m)
{
    for (unsigned slice = 0; slice < PATIENCE; slice++) {
        if (m->board.typist.queue.size || m->board.typist.phase != TYPIST_IDLE ||
            m->board.serial.line.size || m->board.serial.uart.dr || slice == 0)
            m->board.typist.quick_scans = 0;
        machine_run(m, m->cpu.t + SLICE);
        if (typist_awaited(&m->board.typist, m->cpu.t))
            return true;
    }
    return false;
}

bool twins_settle(struct twins *t)
{
    return settle(t->side[ORIGINAL].machine) && settle(t->side[OURS].machine);
}

static bool is_ignored(const struct span *span, unsigned address)
{
    for (; span->size; span++)
        if (address - span->from < span->size)
            return true;
    return false;
}

/* Each ROM has its own address for these, so two pointers agree if both are as they first were. */
static bool is_own_pointer(const struct twins *t, unsigned address)
{
    bool key_table = address - KTAB < 2, trap = address - NMI_TARGET < 2;
    for (unsigned side = 0; side < SIDES; side++) {
        const struct twin *twin = &t->side[side];
        key_table &= memory_peek_word(twin->machine, KTAB) == twin->key_table;
        trap &= memory_peek_word(twin->machine, NMI_TARGET) == twin->trap;
    }
    return key_table || trap;
}

static bool memory_differs(const struct twins *t, const struct span *ignored, struct bytes *report)
{
    const struct machine *original = t->side[ORIGINAL].machine, *ours = t->side[OURS].machine;
    for (unsigned page = memory_page(VIDEO_BASE); page < Z80_PAGES; page++) {
        const uint8_t *want = original->map.read[page], *got = ours->map.read[page];
        if (memcmp(want, got, Z80_PAGE_SIZE) == 0)
            continue;
        for (unsigned at = 0; at < Z80_PAGE_SIZE; at++) {
            unsigned address = page * Z80_PAGE_SIZE + at;
            bool blinking = address == memory_peek_word(original, CURSOR) &&
                            (want[at] == '_' || got[at] == '_');
            if (want[at] != got[at] && !blinking && !is_ignored(ignored, address) &&
                !is_own_pointer(t, address) &&
                address - USER_STACK >= EXPANSION_BASE - USER_STACK) {
                bytes_printf(report, "%04X holds %02X, not %02X. ", address, got[at], want[at]);
                return true;
            }
        }
    }
    return false;
}

static void show_output(const struct bytes *output, size_t from, struct bytes *report)
{
    for (size_t at = from; at < MIN(from + 16, output->size); at += 2)
        bytes_printf(report, " %X:%02X", output->data[at], output->data[at + 1]);
}

static bool output_differs(const struct twins *t, struct bytes *report)
{
    const struct bytes *want = &t->side[ORIGINAL].output, *got = &t->side[OURS].output;
    size_t at = 0;
    while (at < MIN(want->size, got->size) && memcmp(want->data + at, got->data + at, 2) == 0)
        at += 2;
    if (at == MAX(want->size, got->size))
        return false;
    at -= MIN(at, 4);
    bytes_printf(report, "Output is");
    show_output(got, at, report);
    bytes_printf(report, ", not");
    show_output(want, at, report);
    bytes_printf(report, ". ");
    return true;
}

/*
 * A disk system or a printer driver takes a routine over by changing its entry in the table, so
 * ours must go through the table as often as the original does.
 */
static bool look_ups_differ(const struct twins *t, struct bytes *report)
{
    static const char polls[] = "\x61\x62\x70\x74\x76\x7D"; /* how often depends on the time */
    static const char helpers[] =
        "\x5C\x60\x64\x66\x67\x68\x69\x6A\x6C\x71\x72\x79\x7A\x7C\x7E\x7F";
    size_t before = report->size;
    for (int entry = 0; entry < ROUTINES; entry++) {
        int number = FIRST_ROUTINE + entry;
        unsigned want = t->side[ORIGINAL].reads[entry], got = t->side[OURS].reads[entry];
        if (!strchr(helpers, number) && (strchr(polls, number) ? !want != !got : want != got))
            bytes_printf(report, "Calls %02X %u times, not %u. ", number, got, want);
    }
    return report->size > before;
}

bool twins_differ(const struct twins *t, const struct span *ignored, struct bytes *report)
{
    return memory_differs(t, ignored, report) || output_differs(t, report) ||
           look_ups_differ(t, report);
}

static void show_line(const struct machine *m, unsigned line, struct bytes *report)
{
    for (unsigned column = 0; column < COLUMNS; column++) {
        uint8_t cell = memory_peek(m, (uint16_t)(FIRST_TEXT_CELL + line * STRIDE + column));
        bytes_push(report, cell >= ' ' && cell < 0x7F ? cell : '~');
    }
    bytes_push(report, '|');
}

void twins_show(const struct twins *t, struct bytes *report)
{
    for (unsigned row = 0; row < LINES; row++) {
        for (unsigned side = 0; side < SIDES; side++)
            show_line(t->side[side].machine, (row + LINES - 1) % LINES, report);
        bytes_push(report, '\n');
    }
}

static void push_summed(struct bytes *tape, unsigned byte, unsigned *sum)
{
    bytes_push(tape, (uint8_t)byte);
    *sum += byte;
}

static void random_block(struct twins *t, unsigned number, struct bytes *tape)
{
    unsigned address = DATA + twins_random(t, DATA_SIZE / 2), length = twins_random(t, 256);
    unsigned header[] = {address, address >> 8, length, number}, sum = 0;
    bytes_append(tape, "\0\xFF\xFF\xFF\xFF", 5);
    for (size_t i = 0; i < COUNT(header); i++)
        push_summed(tape, header[i], &sum);
    bytes_push(tape, (uint8_t)(sum + (twins_random(t, 8) == 0)));
    sum = 0;
    for (unsigned i = 0; i < (length ? length : 256); i++)
        push_summed(tape, twins_random(t, 256), &sum);
    bytes_push(tape, (uint8_t)(sum + (twins_random(t, 8) == 0)));
}

void random_tape(struct twins *t, struct bytes *tape)
{
    for (unsigned number = 1 + twins_random(t, 3); number-- > 0;) {
        for (unsigned noise = twins_random(t, 6); noise > 0; noise--)
            bytes_push(tape, twins_pick(t, "\xFF\x1B\x1B!"));
        random_block(t, number, tape);
    }
    bytes_append(tape, "\0\x1B\x1B\x1B\x1B", 5); /* in case the last block was bad */
}
