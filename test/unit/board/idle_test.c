/*
 * Two machines wait for a key, and are meddled with alike. One takes every short cut. The other has
 * a table of breakpoints, which rules them all out. Their snapshots have to be the same.
 */
#include "board/idle.h"

#include <string.h>

#include "board/memory.h"
#include "board/ports.h"
#include "guest_rig.h"
#include "session/snapshot.h"
#include "suite.h"

static const uint8_t no_breakpoints[ADDRESS_SPACE];
static struct session *quick, *slow;

static void start(const struct model *model)
{
    quick = rig_session(model, 0);
    slow = rig_session(model, 0);
    for (int i = 0; i < 2; i++) {
        rig_command(i ? quick : slow, "run 0.1");
        rig_command(i ? quick : slow, "reset"); /* out of a NASCOM 4's menu */
        rig_command(i ? quick : slow, "run 0.1");
    }
}

static void run_both(uint64_t t_states)
{
    struct bytes files[2] = {0};

    slow->machine->cpu.breakpoints = no_breakpoints;
    for (int i = 0; i < 2; i++) {
        struct machine *m = (i ? quick : slow)->machine;

        machine_run(m, m->cpu.t + t_states);
        snapshot_write(m, &files[i]);
    }
    ck_assert_uint_eq(files[0].size, files[1].size);
    ck_assert(memcmp(files[0].data, files[1].data, files[0].size) == 0);
    bytes_free(&files[0]);
    bytes_free(&files[1]);
}

static void finish(bool skips)
{
    ck_assert_uint_eq(idle_skipped(slow->machine), 0);
    ck_assert_int_eq(idle_skipped(quick->machine) > 0, skips);
    session_destroy(quick);
    session_destroy(slow);
}

static void meddle(struct machine *m, uint32_t random)
{
    uint8_t byte = (uint8_t)(random >> 8);

    switch (random % 10) {
    case 0: machine_key(m, 'A' + byte % 26, byte & 1 ? STROKE_TAP : STROKE_TEXT); break;
    case 1: bytes_push(&m->serial.line, 'A' + byte % 26); break;
    case 2: memory_poke(m, 0x0C32, byte | 1); break; /* how long NAS-SYS 3 blinks for */
    case 3: memory_poke(m, memory_peek_word(m, 0x0C29), byte); break; /* under the cursor */
    case 4: m->cpu.ix = byte; break;
    case 5: m->cpu.r = byte; break;
    case 6: ports_out(m, 0, byte & 0x37); break;
    case 7: machine_step(m); break;
    case 8: memory_poke(m, 0x0C2D, byte % 8); break; /* KCNT is soon to run out */
    default: typist_forget_scans(&m->typist); break;
    }
}

START_TEST(a_skipped_wait_ends_as_one_that_was_run)
{
    uint64_t seed = (uint64_t)_i;

    start(models[_i % 3]);
    for (int i = 0; i < 6; i++) {
        uint32_t random = next_random(&seed) >> 4;

        for (int piece = 0; piece < 24; piece++)
            run_both(1 +
                     next_random(&seed) % machine_ticks(slow->machine, piece % 3 ? 0.001 : 0.9));
        meddle(quick->machine, random);
        meddle(slow->machine, random);
    }
    finish(true);
}
END_TEST

/* For all 65,536 values of KCNT, and the odd scan when it runs out. */
START_TEST(a_long_wait_is_nearly_all_skipped)
{
    uint64_t seed = 1;

    start(&nascom2);
    while (slow->machine->cpu.t < machine_ticks(slow->machine, 55))
        run_both(1 + next_random(&seed) % 3000000);
    ck_assert_uint_gt(idle_skipped(quick->machine), machine_ticks(slow->machine, 50));
    finish(true);
}
END_TEST

START_TEST(the_next_blink_is_foreseen)
{
    start(&nascom2);
    for (int i = 0; i < 8; i++)
        run_both(1000000);
    for (int i = 0; i < 5; i++) {
        const struct machine *m = quick->machine;
        uint16_t cursor = memory_peek_word(m, 0x0C29);
        uint8_t shown = memory_peek(m, cursor);

        run_both(idle_stillness(m) - 6000); /* two scans */
        ck_assert_uint_eq(memory_peek(m, cursor), shown);
        run_both(20000);
        ck_assert_uint_ne(memory_peek(m, cursor), shown);
    }
    finish(true);
}
END_TEST

START_TEST(a_program_of_the_users_is_never_skipped)
{
    start(&nascom2);
    for (int i = 0; i < 2; i++) {
        rig_command(i ? quick : slow, "asm 1000 \"SCAL KBD\" \"JR 1000\"");
        rig_command(i ? quick : slow, "set pc 1000");
    }
    for (int i = 0; i < 8; i++)
        run_both(1000000);
    finish(false);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_skipped_wait_ends_as_one_that_was_run, 0, 9);
    tcase_add_test(tests, a_long_wait_is_nearly_all_skipped);
    tcase_add_test(tests, the_next_blink_is_foreseen);
    tcase_add_test(tests, a_program_of_the_users_is_never_skipped);
}
