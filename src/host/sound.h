/* Where the machine's sound goes: to a WAV file, or down a pipe to the system's player. */
#ifndef HOST_SOUND_H
#define HOST_SOUND_H

#include "session/session.h"

#define SOUND_PLAY "play"

/* NULL, with the cause, if the file cannot be written. A missing player is only a notice. */
struct sound *sound_open(struct session *s, const char *place, int speaker);

/* False, after a notice, if the file is not whole. */
bool sound_close(struct sound *sound);

#endif
