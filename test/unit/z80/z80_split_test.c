/*
 * A run comes out the same however it is divided, and however its memory is reached. The core
 * keeps much in local variables while it runs, and this shows that none of it is lost.
 */
#include <stddef.h>
#include <string.h>

#include "suite.h"
#include "z80_rig.h"

enum {
    SEEDS = 20,
    STRETCHES = 300,
    STRETCH_T_STATES = 1500,
};

enum manner {
    BY_STEPS,
    IN_PIECES,
    WITH_BREAKPOINTS,
    THROUGH_CALLBACKS,
    MANNERS,
};

/* The ports act as devices might, in a way that depends on when they are reached. */
static void meddle(struct z80_rig *rig)
{
    if (rig->reads + rig->writes > 0) {
        rig->reads = rig->writes = 0;
        return;
    }

    uint64_t seed = rig->t * 31 + rig->m1 + rig->address + rig->value;

    rig->data = next_random(&seed) >> 8;
    switch (next_random(&seed) >> 28) {
    case 0: rig->cpu.nmi = true; break;
    case 1: rig->cpu.wait = rig->data % 3; break;
    case 2: z80_yield(&rig->cpu); break;
    default: rig->cpu.irq = rig->data & 1; break;
    }
}

static void start(struct z80_rig *rig, uint64_t seed)
{
    z80_rig_init(rig);
    z80_rig_randomize(rig, &seed);
    rig->on_call = meddle;
}

static void run(struct z80 *cpu, uint64_t until)
{
    while (cpu->t < until)
        if (z80_run(cpu, until))
            z80_step(cpu);
}

static void run_in_manner(struct z80 *cpu, uint64_t until, enum manner manner, uint64_t *seed)
{
    while (cpu->t < until) {
        uint64_t soon = cpu->t + next_random(seed) % 60;

        if (manner == BY_STEPS)
            z80_step(cpu);
        else
            run(cpu, manner == IN_PIECES && soon < until ? soon : until);
    }
}

START_TEST(every_manner_gives_the_same_state)
{
    static struct z80_rig whole, other;
    static uint8_t breakpoints[0x10000];
    enum manner manner = _i % MANNERS;
    uint64_t seed = _i;

    start(&whole, seed);
    start(&other, seed);
    if (manner == WITH_BREAKPOINTS) {
        for (size_t at = 0; at < sizeof breakpoints; at++)
            breakpoints[at] = next_random(&seed) % 8 == 0;
        other.cpu.run.breakpoints = breakpoints;
    }
    for (int page = 0; page < Z80_PAGES; page++)
        z80_rig_map(&other, page, manner != THROUGH_CALLBACKS || next_random(&seed) % 4 == 0);

    for (uint64_t i = 1; i <= STRETCHES; i++) {
        run(&whole.cpu, i * STRETCH_T_STATES);
        run_in_manner(&other.cpu, i * STRETCH_T_STATES, manner, &seed);
        ck_assert_mem_eq(&whole.cpu, &other.cpu, offsetof(struct z80, run));

        /* Random code soon halts or loops, so move it on. */
        whole.cpu.pc = other.cpu.pc = next_random(&seed);
        whole.cpu.halted = other.cpu.halted = false;
    }
    ck_assert(memcmp(whole.memory, other.memory, sizeof whole.memory) == 0);
    ck_assert_uint_gt(whole.acknowledges, 0);
}
END_TEST

/* The loops are put where they may cross a page, or lie under their own stack, or have none. */
START_TEST(a_delay_loop_ends_as_if_each_turn_were_run)
{
    static const uint8_t loops[][6] = {{0x10, 0xFE}, {0x3D, 0xC8, 0xF5, 0xF1, 0x18, 0xFA}};
    static struct z80_rig whole, stepped;
    uint64_t seed = _i;

    start(&whole, seed);
    start(&stepped, seed);
    for (int i = 0; i < 200; i++) {
        uint16_t at = next_random(&seed) % 2 ? next_random(&seed) : 0x3FFA + next_random(&seed) % 8;
        uint16_t sp = next_random(&seed) % 4 ? next_random(&seed) : at + next_random(&seed) % 9;
        uint64_t until = whole.cpu.t + next_random(&seed) % 12000;
        uint32_t random = next_random(&seed);

        for (struct z80_rig *rig = &whole; rig; rig = rig == &whole ? &stepped : NULL) {
            for (size_t n = 0; n < sizeof loops[0]; n++)
                rig->memory[(uint16_t)(at + n)] = loops[i % 2][n];
            for (int page = 0; page < Z80_PAGES; page++)
                z80_rig_map(rig, page, true);
            if (random >> 24 < 32)
                rig->cpu.bus.write_page[(uint16_t)(sp - 1) / Z80_PAGE_SIZE] = rig->memory;
            rig->cpu.pc = at;
            rig->cpu.sp = sp;
            rig->cpu.a = rig->cpu.b = (uint8_t)random;
            rig->cpu.wait = (random >> 8) % 3;
            rig->cpu.halted = rig->cpu.irq = false;
        }
        run(&whole.cpu, until);
        run_in_manner(&stepped.cpu, until, BY_STEPS, &seed);
        ck_assert_mem_eq(&whole.cpu, &stepped.cpu, offsetof(struct z80, run));
        ck_assert(memcmp(whole.memory, stepped.memory, sizeof whole.memory) == 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_manner_gives_the_same_state, 0, SEEDS * MANNERS);
    tcase_add_loop_test(tests, a_delay_loop_ends_as_if_each_turn_were_run, 0, SEEDS);
}
