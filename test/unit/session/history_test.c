/*
 * Random programs get random keys, serial bytes, tapes and pokes. Wherever history then takes the
 * machine, all of it has to be as it was the first time, and nothing may leave it twice.
 */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/chunks.h"
#include "board/memory.h"
#include "cards/printer.h"
#include "guest/keymap.h"
#include "guest_rig.h"
#include "session/snapshot.h"
#include "suite.h"

enum {
    MOMENTS = 60,
    JUMPS = 40,
    CODE = 0x2000,
};

/* As a snapshot has it, which is independent of how history keeps it. */
static uint32_t state_of(struct machine *m)
{
    struct bytes file = {0};

    snapshot_write(m, &file);

    uint32_t crc = (uint32_t)crc32_z(0, file.data, file.size);
    bytes_free(&file);
    return crc;
}

/*
 * Mode 2 interrupts from the CTC and the PIO, and a loop of random work on memory and ports. The
 * last five statements are for the AVC and the clock.
 */
static void load_program(struct session *s, uint64_t *seed)
{
    static const char *const work[] = {
        "INC A",       "ADD A,C",     "LD C,A",      "RLCA",      "LD (HL),A",  "XOR (HL)",
        "INC L",       "LD A,R",      "IN A,(0)",    "IN A,(1)",  "IN A,(2)",   "IN A,(4)",
        "IN A,(8)",    "OUT (1),A",   "OUT (4),A",   "OUT (5),A", "HALT",       "CALL 3010",
        "RST RDEL",    "SCAL KBD",    "SCAL MFLP",   "LD H,40",   "LD (900),A", "OUT (0B2),A",
        "LD (8100),A", "LD A,(8100)", "OUT (0D0),A", "IN A,(0D1)"};
    size_t choices = COUNT(work) - (s->machine->config.cards & card_bit("avc") ? 0 : 5);
    struct bytes line = {0};

    rig_command(s, "asm 3000 \"PUSH AF\" \"LD A,R\" \"LD (4100),A\" \"POP AF\" EI RETI");
    rig_command(s, "asm 3010 \"ADD A,L\" RET");
    rig_command(s, "fill 3100 3202 00 30");
    bytes_printf(&line, "asm %X \"LD SP,5000\" \"LD A,31\" \"LD I,A\" \"IM 2\" EI \"LD HL,4000\"",
                 CODE);
    for (int i = 0; i < 60; i++) {
        const char *statement = work[next_random(seed) % choices];

        bytes_printf(&line, " \"%s\"%s", statement,
                     strstr(statement, "SCAL") ? " \"LD H,40\"" : "");
    }
    rig_command(s, "%s \"JP %X\"", bytes_text(&line), CODE + 13);
    rig_command(s, "out 8 A7");
    rig_command(s, "out 8 %X", 8 + next_random(seed) % 64);
    rig_command(s, "out 6 87");
    rig_command(s, "out 7 0F");
    if (choices == COUNT(work))
        rig_command(s, "out D2 0F");
    rig_command(s, "set pc %X", CODE);
    bytes_free(&line);
}

static void meddle(struct session *s, uint64_t *seed)
{
    struct machine *m = s->machine;
    uint8_t byte = (uint8_t)next_random(seed);
    struct bytes tape = {0};

    switch (next_random(seed) % 10) {
    case 0: guest_key(m, 'A' + byte % 26, STROKE_TAP); break;
    case 1: guest_key(m, CODE_ESC, byte & 1 ? STROKE_TAP : STROKE_TEXT); break;
    case 2: bytes_printf(&m->board.serial.line, "%*u", byte, byte); break;
    case 3: rig_command(s, "poke 40%02X %X", byte, byte); break;
    case 4: rig_command(s, "pio a %X strobe", byte); break;
    case 5: rig_command(s, "set c %X", byte); break;
    case 6:
        bytes_printf(&tape, "%*u", 9 * byte, byte);
        serial_load_tape(&m->board.serial, tape);
        m->board.serial.deck.playing = byte & 1;
        m->board.serial.deck.loops = byte & 2;
        m->edited = true;
        break;
    default: break;
    }
}

static void count_output(void *count, enum access access, uint16_t where, uint8_t value)
{
    (void)access, (void)where, (void)value;
    ++*(unsigned *)count;
}

struct moment {
    uint64_t t;
    uint32_t state;
};

static void travel(struct session *s, uint64_t t, uint64_t *seed)
{
    const struct machine *m = s->machine;

    if (t < m->cpu.t && next_random(seed) % 2) {
        rig_command(s, "reverse run %.9f", (double)(m->cpu.t - t) / m->config.clock_hz);
    } else if (t < m->cpu.t) {
        while (t < m->cpu.t)
            rig_command(s, "reverse step %u", 1 + next_random(seed) % 50000);
    }
    if (t > m->cpu.t)
        runner_advance(&s->runner, m->cpu.t + next_random(seed) % (t - m->cpu.t));
    if (next_random(seed) % 4 == 0)
        rig_command(s, "recent 50");
    runner_advance(&s->runner, t);
}

START_TEST(the_whole_machine_is_as_it_was)
{
    uint64_t seed = (uint64_t)_i;
    unsigned more = _i < 7 ? 0 : card_bit("ay") | card_bit("avc") | card_bit("clock");
    struct session *s = rig_session(models[_i % 3], card_bit("ctc") | more);
    struct machine *m = s->machine;
    struct moment moments[MOMENTS];
    unsigned outputs = 0;
    struct probe probe = {ACCESS_TRANSMIT | ACCESS_PRINT, .notify = count_output,
                          .context = &outputs};

    if (!more)
        machine_plug(m, &printer);
    machine_attach(m, &probe);
    rig_command(s, "run 0.1");
    rig_command(s, "reset");
    rig_command(s, "run 0.1");
    load_program(s, &seed);
    rig_command(s, "reverse on");
    for (struct moment *moment = moments; moment < moments + MOMENTS; moment++) {
        runner_advance(&s->runner,
                       m->cpu.t + 1 + next_random(&seed) % machine_ticks(m, _i % 4 ? 0.01 : 0.1));
        meddle(s, &seed);
        *moment = (struct moment){m->cpu.t, state_of(m)};
    }

    unsigned sent = outputs;
    for (int jump = 0; jump <= JUMPS; jump++) {
        const struct moment *moment =
            &moments[jump < JUMPS ? next_random(&seed) % MOMENTS : MOMENTS - 1];

        travel(s, moment->t, &seed);
        ck_assert_uint_eq(m->cpu.t, moment->t);
        ck_assert_uint_eq(state_of(m), moment->state);
    }
    ck_assert_uint_gt(sent, 0);
    ck_assert_uint_eq(outputs, sent);
    ck_assert(!m->replaying);
    machine_detach(m, &probe);
    session_destroy(s);
}
END_TEST

START_TEST(each_step_back_undoes_one_step)
{
    uint64_t seed = (uint64_t)_i;
    struct session *s = rig_session(models[_i], card_bit("ctc"));
    struct moment moments[MOMENTS];

    rig_command(s, "reverse on");
    rig_command(s, "run 0.1");
    rig_command(s, "reset");
    rig_command(s, "run 0.1");
    load_program(s, &seed);
    for (int i = 0; i < MOMENTS; i++) {
        meddle(s, &seed);
        moments[i] = (struct moment){s->machine->cpu.t, state_of(s->machine)};
        rig_command(s, "step");
    }
    for (int i = MOMENTS; i-- > 0;) {
        rig_command(s, "reverse step");
        ck_assert_uint_eq(state_of(s->machine), moments[i].state);
    }
    session_destroy(s);
}
END_TEST

/* The program changes all of 48K, over and over. */
START_TEST(it_keeps_within_its_bound_and_still_goes_back)
{
    struct session *s = rig_session(&nascom2, 0);
    const struct history *h = &s->debugger.history;

    rig_command(
        s, "asm 1000 \"LD HL,2000\" \"LD DE,2001\" \"LD BC,0BFFF\" \"INC (HL)\" LDIR \"JR 1000\"");
    rig_command(s, "set pc 1000");
    rig_command(s, "reverse on");
    for (int i = 0; i < 60; i++) {
        rig_command(s, "run 0.3");
        rig_command(s, "set a %X", i + 1);
        ck_assert_uint_le(h->checkpoints.bytes, HISTORY_BYTES);
    }

    uint32_t state = state_of(s->machine);
    uint64_t t = s->machine->cpu.t;
    rig_command(s, "reverse run 100");
    ck_assert_uint_gt(s->machine->cpu.t, 0);
    ck_assert_ptr_nonnull(strstr(h->origin, "2 MB"));
    runner_advance(&s->runner, t);
    ck_assert_uint_eq(state_of(s->machine), state);
    session_destroy(s);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_whole_machine_is_as_it_was, 0, 9);
    tcase_add_loop_test(tests, each_step_back_undoes_one_step, 0, 3);
    tcase_add_test(tests, it_keeps_within_its_bound_and_still_goes_back);
}
