/* What a machine sounds like: a speaker on one of its lines, and any sound chip. */
#ifndef SOUND_LISTENER_H
#define SOUND_LISTENER_H

#include "board/machine.h"
#include "chips/ay38910.h"
#include "sound/steps.h"

/* In place of an enum sound_source: whichever line is toggled as for a tone. */
enum {
    SPEAKER_AUTO = -1
};

struct listener {
    struct machine *machine;
    struct probe probe;
    struct steps steps;

    /* The sound's time runs on from the machine's, but not through a replay or a jump. */
    uint64_t heard_t;
    uint64_t time;
    uint64_t remainder;

    bool finds_speaker;
    int speaker;
    bool cone_out;
    struct {
        uint64_t edge_at;
        unsigned quick_edges;
    } line[SOUND_CHIP];

    struct ay_counters counters;
    uint64_t envelope_at;
    int chip_level;
};

/* The samples gather in its `steps`. */
struct listener *listener_create(struct machine *m, int speaker);
void listener_destroy(struct listener *l);

/* The machine's time has jumped, or may have: go on from there. */
void listener_skip(struct listener *l);

/* Make the samples up to the machine's time. */
void listener_catch_up(struct listener *l);

#endif
