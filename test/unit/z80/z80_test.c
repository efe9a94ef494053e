/* What the Z80 does between instructions, and what it shows to the machine around it. */
#include <string.h>

#include "suite.h"
#include "z80_rig.h"

enum {
    START = 0x1000,
    STACK = 0x8000,
    NOP = 0x00,
    HALT = 0x76,
    EI = 0xFB,
};

static struct z80_rig rig;
static struct z80 *const cpu = &rig.cpu;
static uint8_t breakpoints[0x10000];

static void load(const uint8_t *code, size_t size)
{
    z80_rig_init(&rig);
    memset(breakpoints, 0, sizeof breakpoints);
    memcpy(&rig.memory[START], code, size);
    cpu->pc = START;
    cpu->sp = STACK;
}

#define LOAD(...) load((const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

static unsigned top_of_stack(void)
{
    return rig.memory[cpu->sp] | rig.memory[cpu->sp + 1] << 8;
}

static void request_interrupt(uint8_t mode, uint8_t data)
{
    cpu->im = mode;
    cpu->irq = cpu->iff1 = cpu->iff2 = true;
    rig.data = data;
}

START_TEST(reset_keeps_the_counters)
{
    LOAD(0xED, 0x5E, EI, HALT);
    z80_run(cpu, 16);
    cpu->i = 1;
    cpu->nmi = true;
    z80_reset(cpu);
    ck_assert(!cpu->halted && !cpu->iff1 && !cpu->iff2 && !cpu->nmi);
    ck_assert_uint_eq(cpu->pc | cpu->i | cpu->r | cpu->im, 0);
    ck_assert_uint_eq(cpu->t, 16);
    ck_assert_uint_eq(cpu->m1, 4);
}
END_TEST

static const struct {
    uint8_t mode, data;
    uint16_t target;
    unsigned t_states, accesses;
} responses[] = {
    {0, 0xD7, 0x0010, 13, 2},
    {1, 0xD7, 0x0038, 13, 2},
    {2, 0x41, 0x1234, 19, 4},
};

/* Each mode, without wait states and with. The acknowledge cycle is not a memory access. */
START_TEST(int_is_answered)
{
    int n = _i / 2;

    LOAD(NOP);
    cpu->wait = _i % 2 * 10;
    cpu->i = 0x20;
    rig.memory[0x2041] = 0x34;
    rig.memory[0x2042] = 0x12;
    request_interrupt(responses[n].mode, responses[n].data);
    z80_step(cpu);
    ck_assert_uint_eq(cpu->pc, responses[n].target);
    ck_assert_uint_eq(cpu->wz, responses[n].target);
    ck_assert_uint_eq(cpu->t, responses[n].t_states + responses[n].accesses * cpu->wait);
    ck_assert_uint_eq(top_of_stack(), START);
    ck_assert_uint_eq(rig.acknowledges, 1);
    ck_assert(cpu->m1 == 1 && cpu->r == 1 && !cpu->iff1 && !cpu->iff2);
}
END_TEST

START_TEST(mode_0_executes_any_opcode)
{
    LOAD(NOP);
    request_interrupt(0, 0x04); /* INC B */
    z80_step(cpu);
    ck_assert(cpu->b == 1 && cpu->pc == START && cpu->sp == STACK && cpu->t == 6);
}
END_TEST

START_TEST(int_waits_for_the_instruction_after_the_last_ei)
{
    LOAD(NOP, EI, EI, NOP, NOP);
    cpu->im = 1;
    cpu->irq = true;
    z80_run(cpu, 100);
    ck_assert_uint_eq(top_of_stack(), START + 4);
}
END_TEST

START_TEST(nmi_does_not_wait_after_ei)
{
    LOAD(EI);
    z80_step(cpu);
    cpu->nmi = true;
    z80_step(cpu);
    ck_assert_uint_eq(cpu->pc, 0x66);
}
END_TEST

START_TEST(nmi_comes_first_and_retn_lets_int_in)
{
    LOAD(NOP);
    memcpy(&rig.memory[0x66], (const uint8_t[]){0xED, 0x45}, 2);
    request_interrupt(1, 0);
    cpu->nmi = true;
    z80_step(cpu);
    ck_assert(cpu->pc == 0x66 && cpu->t == 11 && cpu->m1 == 1);
    ck_assert(!cpu->nmi && !cpu->iff1 && cpu->iff2);
    z80_run(cpu, 11 + 14 + 13);
    ck_assert_uint_eq(cpu->pc, 0x38);
    ck_assert_uint_eq(top_of_stack(), START);
}
END_TEST

START_TEST(int_but_not_nmi_spoils_the_parity_of_ld_a_i)
{
    LOAD(0xED, 0x57);
    cpu->iff1 = cpu->iff2 = true;
    z80_step(cpu);
    cpu->nmi = _i;
    request_interrupt(1, 0);
    z80_step(cpu);
    ck_assert_uint_eq(cpu->f & Z80_PV, _i ? Z80_PV : 0);
}
END_TEST

START_TEST(only_reti_is_shown_to_the_bus)
{
    LOAD(0xED, 0x45 + 8 * _i);
    cpu->iff2 = true;
    z80_step(cpu);
    ck_assert_uint_eq(rig.retis, _i == 1);
    ck_assert(cpu->iff1 && cpu->pc == 0 && cpu->t == 14);
}
END_TEST

START_TEST(halt_refreshes_until_an_interrupt)
{
    const uint64_t cycles = 1000000000003; /* too many to count one by one */

    LOAD(HALT);
    cpu->r = 0x80;
    cpu->wait = 3;
    cpu->irq = true;
    z80_run(cpu, 7 * cycles - 6);
    ck_assert(cpu->halted && cpu->pc == START + 1);
    ck_assert_uint_eq(cpu->t, 7 * cycles);
    ck_assert_uint_eq(cpu->m1, cycles);
    ck_assert_uint_eq(cpu->r, 0x80 | cycles % 128);

    z80_step(cpu);
    ck_assert(cpu->halted && cpu->m1 == cycles + 1);

    request_interrupt(1, 0);
    z80_step(cpu);
    ck_assert(!cpu->halted && cpu->pc == 0x38 && top_of_stack() == START + 1);
}
END_TEST

static const struct {
    uint8_t code[4];
    unsigned t_states, accesses, m1;
} timings[] = {
    {{NOP}, 4, 1, 1},
    {{0xCD, 0x00, 0x20}, 17, 5, 1},       /* CALL nn */
    {{0xDB, 0x00}, 11, 2, 1},             /* IN A,(n) */
    {{0xCB, 0x06}, 15, 4, 2},             /* RLC (HL) */
    {{0xED, 0xB0}, 21, 4, 2},             /* LDIR */
    {{0xDD, 0xE3}, 23, 6, 2},             /* EX (SP),IX */
    {{0xFD, 0xCB, 0x01, 0xC6}, 23, 6, 2}, /* SET 0,(IY+1) */
    {{0xDD, NOP}, 8, 2, 2},
    {{0xDD, 0xFD}, 4, 1, 1},
};

START_TEST(waits_go_on_memory_accesses_and_prefixes_are_m1_cycles)
{
    load(timings[_i].code, sizeof timings[_i].code);
    cpu->wait = 255;
    z80_step(cpu);
    ck_assert_uint_eq(cpu->t, timings[_i].t_states + 255 * timings[_i].accesses);
    ck_assert_uint_eq(cpu->m1, timings[_i].m1);
    ck_assert_uint_eq(cpu->r, timings[_i].m1);
}
END_TEST

START_TEST(a_long_run_loses_no_count)
{
    LOAD(NOP);
    z80_run(cpu, 4 * 1000001);
    ck_assert(cpu->t == 4 * cpu->m1 && cpu->m1 == 1000001 && cpu->r == 1000001 % 128);
}
END_TEST

START_TEST(endless_prefixes_keep_the_deadline_and_hold_off_interrupts)
{
    LOAD(NOP);
    memset(rig.memory, _i ? 0xFD : 0xDD, sizeof rig.memory);
    z80_step(cpu);
    cpu->nmi = true;
    request_interrupt(1, 0);
    z80_run(cpu, 400000);
    ck_assert(cpu->t == 400000 && cpu->m1 == 100000 && cpu->sp == STACK);

    uint16_t end = cpu->pc + 2;

    rig.memory[end - 1] = 0x23; /* INC IX or INC IY */
    z80_run(cpu, cpu->t + 10 + 11);
    ck_assert(cpu->pc == 0x66 && top_of_stack() == end);
    ck_assert(cpu->ix == !_i && cpu->iy == _i);
}
END_TEST

START_TEST(a_breakpoint_stops_before_its_instruction)
{
    LOAD(0x3E, 0x01, 0x04, 0x18, 0xFD); /* LD A,1; INC B; JR back to it */
    cpu->run.breakpoints = breakpoints;
    breakpoints[START + 1] = breakpoints[START + 2] = 1;
    ck_assert(z80_run(cpu, 1000));
    ck_assert(z80_run(cpu, 1000));
    ck_assert(cpu->pc == START + 2 && cpu->t == 7 && cpu->b == 0);
    z80_step(cpu);
    ck_assert(z80_run(cpu, 1000));
    ck_assert(cpu->pc == START + 2 && cpu->t == 23 && cpu->b == 1);
}
END_TEST

START_TEST(a_breakpoint_after_halt_waits_for_the_handler)
{
    LOAD(HALT);
    rig.memory[0x38] = 0xC9; /* RET */
    cpu->run.breakpoints = breakpoints;
    breakpoints[START + 1] = breakpoints[0x38] = 1;
    ck_assert(!z80_run(cpu, 100));
    request_interrupt(1, 0);
    ck_assert(z80_run(cpu, 200) && cpu->pc == 0x38);
    z80_step(cpu);
    ck_assert(z80_run(cpu, 200) && cpu->pc == START + 1);
}
END_TEST

static void yield(struct z80_rig *self)
{
    z80_yield(&self->cpu);
}

START_TEST(yield_ends_the_run_with_the_instruction)
{
    LOAD(NOP, 0xED, 0xA2); /* INI */
    rig.data = 0x5A;
    rig.on_call = yield;
    ck_assert(!z80_run(cpu, 1000));
    ck_assert(cpu->t == 20 && cpu->pc == START + 3 && rig.memory[0] == 0x5A);
    ck_assert(rig.t == 17 && rig.m1 == 3);
    z80_run(cpu, 1000);
    ck_assert_uint_eq(cpu->t, 1000);
}
END_TEST

static void raise_nmi_and_wait(struct z80_rig *self)
{
    self->cpu.nmi = true;
    self->cpu.wait = 100;
}

START_TEST(a_callback_changes_the_pins)
{
    LOAD(0xD3, 0x00); /* OUT (0),A */
    rig.on_call = raise_nmi_and_wait;
    z80_run(cpu, 100);
    ck_assert(cpu->pc == 0x66 && top_of_stack() == START + 2);
    ck_assert_uint_eq(cpu->t, 11 + 11 + 3 * 100);
}
END_TEST

static void page_in_halts(struct z80_rig *self)
{
    static const uint8_t page[Z80_PAGE_SIZE] = {HALT, HALT, HALT};

    self->cpu.bus.read_page[START / Z80_PAGE_SIZE] = page;
}

START_TEST(a_callback_changes_the_page_that_is_running)
{
    LOAD(0xD3, 0x00);
    rig.on_call = page_in_halts;
    z80_run(cpu, 100);
    ck_assert(cpu->halted && cpu->pc == START + 3);
}
END_TEST

START_TEST(a_word_may_lie_half_in_a_null_page)
{
    LOAD(0x2A, 0xFF, 0xFF, 0x22, 0xFF, 0x03); /* LD HL,(0FFFFH); LD (03FFH),HL */
    rig.memory[0xFFFF] = 0x34;
    rig.memory[0x0000] = 0x12;
    z80_rig_map(&rig, 0, false);
    z80_step(cpu);
    ck_assert(rig.reads == 1 && rig.address == 0x0000 && rig.t == 16);
    z80_step(cpu);
    ck_assert(rig.writes == 1 && rig.address == 0x03FF && rig.value == 0x34 && rig.t == 29);
    ck_assert_uint_eq(rig.memory[0x0400], 0x12);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reset_keeps_the_counters);
    tcase_add_loop_test(tests, int_is_answered, 0, 2 * (sizeof responses / sizeof *responses));
    tcase_add_test(tests, mode_0_executes_any_opcode);
    tcase_add_test(tests, int_waits_for_the_instruction_after_the_last_ei);
    tcase_add_test(tests, nmi_does_not_wait_after_ei);
    tcase_add_test(tests, nmi_comes_first_and_retn_lets_int_in);
    tcase_add_loop_test(tests, int_but_not_nmi_spoils_the_parity_of_ld_a_i, 0, 2);
    tcase_add_loop_test(tests, only_reti_is_shown_to_the_bus, 0, 8);
    tcase_add_test(tests, halt_refreshes_until_an_interrupt);
    tcase_add_loop_test(tests, waits_go_on_memory_accesses_and_prefixes_are_m1_cycles, 0,
                        sizeof timings / sizeof *timings);
    tcase_add_test(tests, a_long_run_loses_no_count);
    tcase_add_loop_test(tests, endless_prefixes_keep_the_deadline_and_hold_off_interrupts, 0, 2);
    tcase_add_test(tests, a_breakpoint_stops_before_its_instruction);
    tcase_add_test(tests, a_breakpoint_after_halt_waits_for_the_handler);
    tcase_add_test(tests, yield_ends_the_run_with_the_instruction);
    tcase_add_test(tests, a_callback_changes_the_pins);
    tcase_add_test(tests, a_callback_changes_the_page_that_is_running);
    tcase_add_test(tests, a_word_may_lie_half_in_a_null_page);
}
