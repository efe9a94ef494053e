#include "term/intake.h"

#include "base/base.h"

static void follow_count(struct intake *in, size_t count, bool paused, int64_t now)
{
    if (count < in->count || (in->state != INTAKE_HELD && (count < INTAKE_LIMIT || paused)))
        in->moved_at = now;
    in->count = count;
}

static bool is_stuck(const struct intake *in, int64_t now)
{
    return now - in->moved_at >= INTAKE_PATIENCE;
}

void intake_before_read(struct intake *in, size_t count, bool paused, int64_t now)
{
    follow_count(in, count, paused, now);
    if (is_stuck(in, now))
        in->state = INTAKE_SPILLING;
    in->read_at = now;
}

/* A command or a snapshot may have queued more than the limit. That alone shuts nobody out. */
void intake_after_read(struct intake *in, size_t count, bool paused)
{
    in->ceiling = MAX(in->count, INTAKE_LIMIT);
    in->count = count;
    in->for_guest = !paused;
    if (in->state == INTAKE_OPEN && count > in->ceiling)
        in->state = INTAKE_HELD;
}

int64_t intake_update(struct intake *in, size_t count, bool paused, int64_t now)
{
    bool drained = count <= in->ceiling && !(in->for_guest && paused);
    bool silent = now - in->read_at >= INTAKE_SILENCE;

    follow_count(in, count, paused, now);
    if (in->state == INTAKE_HELD ? drained : silent) {
        in->state = INTAKE_OPEN;
    } else if (in->state == INTAKE_HELD && is_stuck(in, now)) {
        in->state = INTAKE_SPILLING;
        in->read_at = now;
    }
    switch (in->state) {
    case INTAKE_HELD: return in->moved_at + INTAKE_PATIENCE;
    case INTAKE_SPILLING: return in->read_at + INTAKE_SILENCE;
    default: return INT64_MAX;
    }
}

bool intake_has_room(const struct intake *in, size_t count)
{
    return in->state != INTAKE_SPILLING || count < INTAKE_LIMIT + INTAKE_RESERVE;
}
