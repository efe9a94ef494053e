/* A recording is read in one format and on one channel. This says what that leaves out. */
#ifndef FORMATS_AUDIO_UNREAD_H
#define FORMATS_AUDIO_UNREAD_H

#include "formats/audio/receiver.h"

/*
 * Warn once for each other format or channel in which `all` have good blocks that `chosen` lacks.
 */
void unread_warn(const char *path, const struct receiver *chosen, const struct receiver *const *all,
                 size_t count, struct diag *diag);

#endif
