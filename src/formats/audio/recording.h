/*
 * The tape decoder. Each channel of a recording goes through these stages, a file for each:
 *
 *     track     one rate, and no hum
 *     clock     samples in step with the tape, whatever its speed does
 *     tones     a vote for a 0 or a 1 at every sixteenth of a bit (edges, at 2400 baud)
 *     framer    the row of frames that best fits the votes
 *     tones     the odds on each of their bits, by the phase of the bits around it
 *     squelch   the frames that are bytes, and not noise
 *
 * Whenever the signal is lost, `search` finds the format and the speed afresh. No stage knows of
 * blocks: tape/merge.h goes on from here.
 */
#ifndef FORMATS_AUDIO_RECORDING_H
#define FORMATS_AUDIO_RECORDING_H

#include "formats/audio/heard.h"
#include "formats/audio/trace.h"

enum {
    RECORDING_CHANNELS = 2
};

struct recording {
    struct heard channel[RECORDING_CHANNELS]; /* the better first; the other may be empty */
    struct sound_trace *trace;                /* of the better */
    double seconds;
};

/*
 * It fails if the file cannot be read or nothing is heard in it, and warns if it is cut short.
 * Errors and warnings name the file. It is read a piece at a time, unless its `contents` are given.
 * Call recording_free whether or not this succeeds.
 */
bool recording_hear(struct recording *r, const char *path, const struct bytes *contents,
                    struct diag *diag);
void recording_free(struct recording *r);

#endif
