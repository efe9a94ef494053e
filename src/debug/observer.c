#include "debug/observer.h"

static bool is_tested(const struct point *point)
{
    return point->anywhere && point_is_armed(point);
}

static SELDOM void test_afresh(struct observer *o)
{
    const struct z80 *cpu = &o->machine->cpu;

    o->inputs.count = 0;
    for (size_t i = 0; i < o->count; i++) {
        struct point *point = &o->points[i];
        bool held = point->held;

        if (!is_tested(point))
            continue;
        point->held = expression_holds(point->condition, o->machine, &o->inputs);
        if (point->held && !held) {
            struct hit hit = {i, .where = cpu->pc, .culprit = cpu->run.instruction};

            bytes_append(o->hits, &hit, sizeof hit);
            machine_stop(o->machine);
        }
    }
}

static void test_conditions(void *context)
{
    struct observer *o = context;

    if (inputs_have_changed(&o->inputs))
        test_afresh(o);
}

static void count_and_test(void *context)
{
    struct observer *o = context;

    profile_count(o->profile);
    test_conditions(o);
}

void observer_start(struct observer *o)
{
    struct z80_run *run = &o->machine->cpu.run;
    bool tests = false;

    run->reads_all = false;
    o->inputs.count = 0;
    for (size_t i = 0; i < o->count; i++) {
        if (is_tested(&o->points[i])) {
            o->points[i].held = expression_holds(o->points[i].condition, o->machine, &o->inputs);
            run->reads_all |= expression_reads_registers(o->points[i].condition);
            tests = true;
        }
    }
    if (o->profile)
        profile_resume(o->profile);
    if (tests) {
        run->observer = o->profile ? count_and_test : test_conditions;
        run->observer_context = o;
    } else if (o->profile) {
        run->observer = profile_count;
        run->observer_context = o->profile;
    }
}

void observer_stop(struct observer *o)
{
    o->machine->cpu.run.observer = NULL;
}
