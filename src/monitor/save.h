/* Writing memory or a tape to a file, in the format that its name calls for. */
#ifndef MONITOR_SAVE_H
#define MONITOR_SAVE_H

#include "monitor/args.h"

/* `sound` names the kind of audio for a .wav file; NULL is the model's own, or that of --baud. */
bool save_memory(struct session *s, const char *path, uint16_t from, size_t size,
                 const struct word *sound);
bool save_tape(struct session *s, const char *path, const struct bytes *tape,
               const struct word *sound);

/* The BASIC program in memory. */
bool save_listing(struct session *s, const char *path);

bool is_sound_name(const char *path);
bool is_listing_name(const char *path);

#endif
