/* A machine that is saved and restored at random moments is the machine that never stopped. */
#include <string.h>

#include "base/chunks.h"
#include "board/memory.h"
#include "board/nascom4.h"
#include "board/ports.h"
#include "cards/floppy.h"
#include "formats/tape/cas.h"
#include "guest/keymap.h"
#include "guest_rig.h"
#include "medium_rig.h"
#include "session/snapshot.h"
#include "suite.h"

static struct bytes save(struct machine *m)
{
    struct bytes file = {0};

    chunks_start(&file);
    snapshot_write(m, &file);
    chunks_finish(&file);
    return file;
}

static void connect(struct session *s, struct medium *disk)
{
    struct device *floppy = machine_drives(s->machine, &floppy_drives);
    struct device *sd = machine_drives(s->machine, &sd_drive);

    if (floppy)
        floppy_drives.insert(floppy, 0, disk, true);
    if (sd)
        sd_drive.insert(sd, 0, &drives_slot(&s->drives, &sd_drive, 0)->image->medium, true);
}

static void save_and_restore(struct session *s, struct medium *disk)
{
    struct bytes file = save(s->machine);
    struct machine *copy = chunks_check(&file, &s->diag) ? snapshot_read(&file, &s->diag) : NULL;

    ck_assert_msg(copy, "%s", s->diag.error);
    machine_become(s->machine, copy);
    connect(s, disk);
    bytes_free(&file);
}

static void type(struct session *s, const char *text)
{
    for (; *text; text++)
        guest_key(s->machine, (uint8_t)*text, *text & 1 ? STROKE_TAP : STROKE_TEXT);
}

/* Typing, stepping by NMI, a moving tape and the serial line. */
static void use_monitor(struct session *s)
{
    uint8_t code[600] = {0x3C, 0x13, 0xDF, 0x5B};
    struct bytes tape = {0};

    cas_write(&tape, 0x1000, code, sizeof code);
    serial_load_tape(&s->machine->board.serial, tape);
    s->machine->board.serial.baud = 9600;
    bus_pace_line(s->machine);
    type(s, "T0 80\rX0\rS2000\r\r\rN\rR\r");
    bytes_printf(&s->machine->board.serial.line, "A1 2\r");
}

/* The SD card, wait states, the CTC and interrupts. */
static void use_sd(struct session *s)
{
    type(s, "FO 1A 9\rO 7 CF\rO 7 0\rO 5 5A\rO FE 83\rM9000\r1 2.\r");
}

/* Anything at all, but mostly at the ports of the cards. */
static void use_ports(struct session *s)
{
    static const uint8_t ports[] = {0,    1,    4,    5,    6,    7,    8,    9,
                                    10,   0xB0, 0xB1, 0xB2, 0xD0, 0xD1, 0xD2, 0xD3,
                                    0xE1, 0xE2, 0xE3, 0xEA, 0xEB, 0xEE};
    uint64_t seed = 5;
    uint16_t at = 0x1000;

    for (; at < 0x3000; at += 8) {
        uint8_t port = ports[next_random(&seed) % sizeof ports];
        uint8_t value = (uint8_t)next_random(&seed);
        uint8_t code[8] = {0x3E, value, 0xD3, port, 0xDB, port, 0x81, 0x4F};

        if (at % 0x100 == 0)
            memcpy(code, (uint8_t[]){0x3E, 1, 0xD3, 0xE4, 0x3E, value | 0x80, 0xD3, 0xE0}, 8);
        for (uint16_t i = 0; i < 8; i++)
            memory_poke(s->machine, at + i, port == 0 && i == 1 ? value & 0xF7 : code[i]);
    }
    rig_command(s, "poke %X C3 00 10", at);
    rig_command(s, "set pc 1000");
}

static const struct {
    const struct model *model;
    const char *cards[3];
    void (*use)(struct session *s);
} scenes[] = {
    {&nascom1, {"pcg"}, use_monitor},
    {&nascom2, {0}, use_monitor},
    {&nascom4, {0}, use_sd},
    {&nascom2, {"vfc", "ctc", "map80-ram"}, use_ports},
    {&nascom2, {"ay", "avc", "clock"}, use_ports},
    {&nascom1, {"snowdinger"}, use_monitor},
    {&nascom2, {"lucas-fdc"}, use_ports},
    {&nascom2, {"vfc-boot"}, use_ports},
};

START_TEST(every_card_is_in_a_scene)
{
    unsigned used = 0;

    for (size_t i = 0; i < COUNT(scenes); i++)
        for (size_t k = 0; k < COUNT(scenes[i].cards); k++)
            used |= card_bit(scenes[i].cards[k]);
    for (size_t i = 0; cards[i]; i++)
        ck_assert_msg(used >> i & 1, "no scene has the %s card", cards[i]->name);
}
END_TEST

START_TEST(a_resumed_run_equals_one_that_never_stopped)
{
    static struct rig_medium disks[2];
    struct session *s[2];
    uint64_t seed = (uint64_t)_i;

    for (int i = 0; i < 2; i++) {
        const char *const *names = scenes[_i % COUNT(scenes)].cards;

        s[i] = rig_session(scenes[_i % COUNT(scenes)].model,
                           card_bit(names[0]) | card_bit(names[1]) | card_bit(names[2]));
        rig_medium_init(&disks[i]);
        connect(s[i], &disks[i].medium);
        scenes[_i % COUNT(scenes)].use(s[i]);
    }

    struct machine *m = s[1]->machine;
    uint64_t end = machine_ticks(m, 2);
    while (m->cpu.t < end) {
        uint64_t stride = 1 + next_random(&seed) % (next_random(&seed) % 4 ? end / 20 : 50);

        machine_run(m, MIN(end, m->cpu.t + stride));
        save_and_restore(s[1], &disks[1].medium);
    }
    machine_run(s[0]->machine, end);

    struct bytes straight = save(s[0]->machine);
    struct bytes resumed = save(m);
    ck_assert_uint_eq(resumed.size, straight.size);
    for (size_t at = 0; at < straight.size; at++)
        if (resumed.data[at] != straight.data[at])
            ck_abort_msg("they differ at byte %zu", at);
    ck_assert_uint_eq(typist_backlog(&m->board.typist, m->cpu.t), 0);
    ck_assert(m->board.serial.deck.position > 0 || m->board.serial.deck.tape.size == 0);
    bytes_free(&straight), bytes_free(&resumed);
    session_destroy(s[0]), session_destroy(s[1]);
}
END_TEST

START_TEST(the_optional_blocks_are_kept_and_may_be_absent)
{
    struct session *s = rig_session(&nascom2, card_bit("vfc"));

    rig_command(s, "out E0 D8");

    struct bytes file = save(s->machine);
    for (size_t at = 0; _i && at + 4 <= file.size; at++)
        if (!memcmp(file.data + at, "VKEY", 4) || !memcmp(file.data + at, "FINT", 4))
            file.data[at] = '?';

    struct machine *m = snapshot_read(&file, &s->diag);
    ck_assert_ptr_nonnull(m);
    ck_assert_uint_eq(ports_peek(m, 0xE6), _i ? 0 : 0xFF);
    ports_in(m, 0xE0);
    ck_assert_int_eq(ports_peek(m, 0xE4) & 1, !_i);
    machine_destroy(m);
    bytes_free(&file);
    session_destroy(s);
}
END_TEST

START_TEST(any_cut_or_flipped_bit_is_noticed)
{
    struct session *s = rig_session(&nascom2, 0);
    struct bytes file = save(s->machine);
    uint64_t seed = 1;

    for (int trial = 0; trial < 300; trial++) {
        size_t at = trial < 40 ? (size_t)trial : next_random(&seed) % file.size;
        struct bytes cut = {.data = file.data, .size = at};

        ck_assert(!chunks_check(&cut, &s->diag));
        file.data[at] ^= 1 << trial % 8;
        ck_assert(!chunks_check(&file, &s->diag));
        file.data[at] ^= 1 << trial % 8;
    }
    ck_assert(chunks_check(&file, &s->diag));
    bytes_free(&file);
    session_destroy(s);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_card_is_in_a_scene);
    tcase_add_loop_test(tests, a_resumed_run_equals_one_that_never_stopped, 0, 3 * COUNT(scenes));
    tcase_add_loop_test(tests, the_optional_blocks_are_kept_and_may_be_absent, 0, 2);
    tcase_add_test(tests, any_cut_or_flipped_bit_is_noticed);
}
