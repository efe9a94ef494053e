/*
 * The bound on type-ahead. Past it the terminal is not read, which holds its writer back and loses
 * nothing. But the keys that get the user out are then held back too. So if no key is taken for a
 * long while, the intake spills: it reads on, and text is dropped until the terminal falls silent.
 *
 * `count` is always the number of keys that have been read and not used. Times are in milliseconds.
 */
#ifndef TERM_INTAKE_H
#define TERM_INTAKE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    INTAKE_LIMIT = 256 * 1024,
    INTAKE_RESERVE = 8192, /* for the read that crosses the limit, and for ESC after it */
    INTAKE_PATIENCE = 10000,
    INTAKE_SILENCE = 1000,
};

enum intake_state {
    INTAKE_OPEN,
    INTAKE_HELD,
    INTAKE_SPILLING,
};

/* All zeros is a new one. */
struct intake {
    enum intake_state state;
    size_t count;
    size_t ceiling;   /* it is held until the count is down to this */
    bool for_guest;   /* what is held back must not go to a prompt that opens meanwhile */
    int64_t moved_at; /* when a key was last taken, or there was room */
    int64_t read_at;
};

/* Call before and after taking in the keys of one read. `paused` is whether the prompt is open. */
void intake_before_read(struct intake *in, size_t count, bool paused, int64_t now);
void intake_after_read(struct intake *in, size_t count, bool paused);

/* Call between reads. Returns when to call it again even if nothing happens, or INT64_MAX. */
int64_t intake_update(struct intake *in, size_t count, bool paused, int64_t now);

/* Whether one more key may be kept. */
bool intake_has_room(const struct intake *in, size_t count);

#endif
