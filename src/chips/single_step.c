#include "chips/single_step.h"

enum {
    M1_CYCLES = 4
};

void single_step_set(struct single_step *s, bool level, uint64_t m1)
{
    if (level != s->level)
        *s = (struct single_step){.level = level, .counting = level, .started = m1};
}

void single_step_prime(struct single_step *s, uint64_t m1)
{
    *s = (struct single_step){.level = true, .counting = true, .started = m1 - (M1_CYCLES - 1)};
}

bool single_step_fires(struct single_step *s, uint64_t m1)
{
    if (!s->counting || m1 - s->started < M1_CYCLES)
        return false;
    s->counting = false;
    return true;
}
