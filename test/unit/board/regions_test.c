/* History has each byte of the machine's state once, and nothing that is the host's. */
#include "board/regions.h"

#include "guest_rig.h"
#include "suite.h"

/* How many bytes of the object the regions have. */
static size_t covered(const struct regions *r, const void *object, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < r->count; i++)
        for (size_t at = 0; at < size; at++)
            count += (uintptr_t)object + at - (uintptr_t)r->fixed[i].data < r->fixed[i].size;
    return count;
}

START_TEST(the_state_is_whole_but_for_what_is_named)
{
    struct session *s = rig_session(&nascom2, 0);
    struct machine *m = s->machine;
    struct regions r = machine_regions(m);

    ck_assert_uint_eq(covered(&r, &m->cpu.run, sizeof m->cpu.run), 0);
    ck_assert_uint_eq(covered(&r, &m->cpu.bus, sizeof m->cpu.bus), 0);
    ck_assert_uint_eq(covered(&r, &m->cpu, sizeof m->cpu),
                      sizeof m->cpu - sizeof m->cpu.run - sizeof m->cpu.bus);
    for (size_t i = 0; i < MACHINE_QUEUES; i++)
        ck_assert_uint_eq(covered(&r, r.queue[i], sizeof(struct bytes)), 0);
    ck_assert_uint_eq(covered(&r, &m->board, sizeof m->board),
                      sizeof m->board - MACHINE_QUEUES * sizeof(struct bytes));
    ck_assert_uint_eq(covered(&r, &m->memory, sizeof m->memory), sizeof m->memory);
    session_destroy(s);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_state_is_whole_but_for_what_is_named);
}
