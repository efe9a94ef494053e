#include "formats/audio/audio_format.h"

/* The NASCOM 1 divides 2 MHz down to its tone of 1953 Hz, and that by 8 to its bit rate. */
const struct modulation modulations[AUDIO_FORMATS] = {
    [AUDIO_300] = {"300 baud", 300, {8, 16}, 4},
    [AUDIO_1200] = {"1200 baud", 1200, {2, 4}, 1},
    [AUDIO_2400] = {"2400 baud", 2400, {1, 2}, 1},
    [AUDIO_NASCOM1] = {"NASCOM 1", 2e6 / 8192, {0, 16}, 4},
};

const char *audio_format_name(enum audio_format format)
{
    return modulations[format].name;
}

int audio_format_baud(enum audio_format format)
{
    return (int)modulations[format].baud;
}
