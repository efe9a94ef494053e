/* The session's tape deck, and the file that it records to. */
#ifndef MONITOR_TAPE_H
#define MONITOR_TAPE_H

#include "media/parcel.h"
#include "monitor/capture.h"

struct session;

/* All zeros is an empty deck. */
struct cassette {
    char *name;
    struct audio_report sound; /* its speed is 0 unless the tape was a recording */
    struct capture recorder;
    struct probe extender; /* adds to the tape in the deck, while that is the one recorded to */
};

/* Put a tape in the deck, stopped at its start, and warn of any damage to it. */
bool tape_insert(struct session *s, const char *path);
void tape_take(struct session *s, const struct parcel *p);

/* What the tape in the deck is called; NULL if there is none. */
void tape_rename(struct session *s, const char *name);

/* From now on add every byte that the UART sends to the file `path`. */
bool tape_record(struct session *s, const char *path);

/* End both. */
bool tape_eject(struct session *s);

/* Append a few words for the status line, such as "tape 42%"; or nothing. */
void tape_status(const struct session *s, struct bytes *text);

/* Reply for "info tape". */
void tape_info(struct session *s);

#endif
