/* How each format sounds. A frame is a 0, eight bits from the lowest, and one or two 1s. */
#ifndef FORMATS_AUDIO_AUDIO_FORMAT_H
#define FORMATS_AUDIO_AUDIO_FORMAT_H

#include "formats/audio/audio.h"

#define TURN 6.283185307179586 /* in radians */

enum {
    FRAME_BITS = 10 /* up to the first stop bit, after which a UART is ready for the next start */
};

struct modulation {
    const char *name;
    double baud;
    int half_cycles[2]; /* of tone in a 0 and in a 1; none is silence */
    int beats;          /* of the decoder's clock in a bit */
};

extern const struct modulation modulations[AUDIO_FORMATS];

#endif
