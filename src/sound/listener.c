#include "sound/listener.h"

#include <stdlib.h>

#include "base/number.h"

enum {
    SECOND = SAMPLE_RATE * STEP_PHASES,
    SPEAKER_HEIGHT = 12000,
    SLOWEST_EDGE = SECOND / 20, /* of a tone. A tape's lamp is far slower */
    EDGES_TO_TELL = 2,
    NO_SPEAKER = SOUND_CHIP,
};

/* From the sound's time `from`, up to now. */
static void run_chip(struct listener *l, const struct device *d, uint64_t from)
{
    const struct ay38910 *ay = d->type->sound.chip(d);
    uint32_t tick_hz = d->type->sound.clock_hz / AY_CLOCKS_A_TICK;

    if (ay->envelope_at != l->envelope_at) {
        double age =
            (double)(l->heard_t - MIN(ay->envelope_at, l->heard_t)) / l->machine->config.clock_hz;

        ay_start_envelope(ay, &l->counters, (uint64_t)MIN(age * tick_hz, 1e18));
        l->envelope_at = ay->envelope_at;
    }

    uint64_t ticks = rescale(from, tick_hz, SECOND, 0);
    uint64_t last = rescale(l->time, tick_hz, SECOND, 0);
    for (;; ticks += ay_run(ay, &l->counters, (uint32_t)MIN(last - ticks, UINT32_MAX))) {
        int level = ay_level(ay, &l->counters);

        if (level != l->chip_level)
            steps_add(&l->steps, MAX(rescale(ticks, SECOND, tick_hz, 0), from),
                      level - l->chip_level);
        l->chip_level = level;
        if (ticks == last)
            break;
    }
}

void listener_skip(struct listener *l)
{
    l->heard_t = l->machine->cpu.t;
}

void listener_catch_up(struct listener *l)
{
    const struct machine *m = l->machine;

    if (!m->replaying && m->cpu.t > l->heard_t) {
        uint64_t span = (m->cpu.t - l->heard_t) * SECOND + l->remainder;
        uint64_t from = l->time;

        l->time += span / m->config.clock_hz;
        l->remainder = span % m->config.clock_hz;
        for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
            if (d->type->sound.chip)
                run_chip(l, d, from);
        steps_advance(&l->steps, l->time);
    }
    listener_skip(l);
}

/* The speaker moves to another line only when its own has fallen quiet. */
static void find_speaker(struct listener *l, int line)
{
    static const struct device_type pio_speaker = {.needs_pio = true};
    bool quick = l->time - l->line[line].edge_at < SLOWEST_EDGE;

    l->line[line].quick_edges = quick ? MIN(l->line[line].quick_edges + 1, EDGES_TO_TELL + 1U) : 1;
    l->line[line].edge_at = l->time;
    if (l->line[line].quick_edges > EDGES_TO_TELL &&
        !(line == SOUND_PIO && machine_rival(l->machine, &pio_speaker)) &&
        (l->speaker == NO_SPEAKER || l->time - l->line[l->speaker].edge_at >= SLOWEST_EDGE))
        l->speaker = line;
}

static void hear(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct listener *l = context;

    (void)value;
    if (access == ACCESS_OUTSIDE) {
        if (where == OUTSIDE_MACHINE)
            listener_skip(l);
        return;
    }
    listener_catch_up(l);
    if (where == SOUND_CHIP)
        return;
    if (l->finds_speaker)
        find_speaker(l, where);
    if (where == l->speaker) {
        l->cone_out = !l->cone_out;
        steps_add(&l->steps, l->time, l->cone_out ? SPEAKER_HEIGHT : -SPEAKER_HEIGHT);
    }
}

struct listener *listener_create(struct machine *m, int speaker)
{
    struct listener *l = allocate(sizeof *l);

    l->machine = m;
    l->finds_speaker = speaker == SPEAKER_AUTO;
    l->speaker = l->finds_speaker ? NO_SPEAKER : speaker;
    l->probe =
        (struct probe){.accesses = ACCESS_SOUND | ACCESS_OUTSIDE, .notify = hear, .context = l};
    steps_init(&l->steps);
    listener_skip(l);
    machine_attach(m, &l->probe);
    return l;
}

void listener_destroy(struct listener *l)
{
    machine_detach(l->machine, &l->probe);
    bytes_free(&l->steps.samples);
    free(l);
}
