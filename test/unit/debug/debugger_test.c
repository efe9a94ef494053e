/* The debugger on a bare machine, with no session. */
#include <string.h>

#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"
#include "debug/disassembly.h"
#include "debug/step.h"
#include "suite.h"

/* 1000: LD SP,2000H / CALL 1008H / JR 1003H / 1008: INC A / LD (1800H),A / RET */
static const uint8_t code[] = {0x31, 0x00, 0x20, 0xCD, 0x08, 0x10, 0x18,
                               0xFB, 0x3C, 0x32, 0x00, 0x18, 0xC9};

static struct machine *m;
static struct debugger debugger;
static struct runner runner;
static struct bytes replies;
static struct diag diag;

static void reply(void *context, const char *text)
{
    bytes_printf(context, "%s", text);
}

static void start(void)
{
    static const struct sink sink = {reply, reply, &replies};
    struct machine_config config = config_standard(&nascom2);

    m = config_build(&config);
    for (size_t i = 0; i < sizeof code; i++)
        memory_poke(m, (uint16_t)(0x1000 + i), code[i]);
    m->cpu.pc = 0x1000;
    m->cpu.a = 0;
    debugger_init(&debugger, m, &sink, &diag);
    runner = (struct runner){.machine = m, .debugger = &debugger, .diag = &diag};
}

static void finish(void)
{
    debugger_free(&debugger);
    machine_destroy(m);
    bytes_free(&replies);
}

START_TEST(a_breakpoint_stops_before_its_instruction_and_is_then_passed)
{
    debugger_add(&debugger, (struct point){.start = 0x1008});
    for (int pass = 0; pass < 3; pass++) {
        ck_assert_int_eq(runner_run(&runner, 1, NULL, NULL), RUN_STOPPED);
        ck_assert_uint_eq(m->cpu.a, pass);
    }
    ck_assert_ptr_nonnull(strstr(bytes_text(&replies), "Breakpoint 1 at 1008\nPC=1008  INC A\n"));
    ck_assert(debugger_delete(&debugger, 1));
    ck_assert_int_eq(runner_run(&runner, 0.01, NULL, NULL), RUN_TIMED_OUT);
}
END_TEST

START_TEST(a_watchpoint_stops_after_the_write)
{
    debugger_add(&debugger, (struct point){.accesses = ACCESS_WRITE, .start = 0x17FF, .length = 2});
    ck_assert_int_eq(runner_run(&runner, 1, NULL, NULL), RUN_STOPPED);
    ck_assert_uint_eq(m->cpu.pc, 0x100C);
    ck_assert_ptr_nonnull(strstr(bytes_text(&replies), "write 01 to 1800 (was 00)"));
}
END_TEST

START_TEST(steps_go_into_over_and_out_of_a_call)
{
    ck_assert(step_by(&runner, 2));
    ck_assert_uint_eq(m->cpu.pc, 0x1008);
    ck_assert(step_out(&runner));
    ck_assert_uint_eq(m->cpu.pc, 0x1006);
    ck_assert(step_over(&runner) && step_over(&runner));
    ck_assert_uint_eq(m->cpu.pc, 0x1006);
    ck_assert_uint_eq(m->cpu.a, 2);
}
END_TEST

START_TEST(symbols_name_addresses_in_a_disassembly)
{
    static const char symbols[] = "COUNT EQU 1008H\n";
    struct bytes line = {0};

    ck_assert(
        symbols_parse(&debugger.names.user, "x", (const uint8_t *)symbols, strlen(symbols), &diag));
    ck_assert_uint_eq(disassembly_line(&debugger.names, 0x1003, &line), 0x1006);
    ck_assert_str_eq(bytes_text(&line), "1003: CD 08 10     CALL COUNT");
    bytes_free(&line);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_test(tests, a_breakpoint_stops_before_its_instruction_and_is_then_passed);
    tcase_add_test(tests, a_watchpoint_stops_after_the_write);
    tcase_add_test(tests, steps_go_into_over_and_out_of_a_call);
    tcase_add_test(tests, symbols_name_addresses_in_a_disassembly);
}
