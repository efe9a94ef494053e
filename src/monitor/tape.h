/* The session's tape deck, and the file that it records to. */
#ifndef MONITOR_TAPE_H
#define MONITOR_TAPE_H

#include "formats/open/media_file.h"
#include "monitor/capture.h"
#include "monitor/keeper.h"

struct session;
struct word;

/* All zeros is an empty deck. */
struct cassette {
    char *name;
    struct audio_report sound; /* its speed is 0 unless the tape was a recording */
    struct capture recorder;
    bool plays_recording; /* the tape is the file that is recorded to, and so grows with it */
    struct keeper keeper;
    struct probe probe;
};

void tape_connect(struct session *s);

/* Put a tape in the deck, stopped at its start, and warn of any damage to it. */
bool tape_insert(struct session *s, const char *path);
void tape_take(struct session *s, const struct media_file *p);

/* What the tape in the deck is called; NULL if there is none. */
void tape_rename(struct session *s, const char *name);

/* From now on add every byte that the UART sends to the file `path`. */
bool tape_record(struct session *s, const char *path);

/* Write the tape in the deck, or what the deck has kept, whichever came last. */
bool tape_save(struct session *s, const char *path, const struct word *sound);

/* If no tape is in the deck, put in what it has kept, if anything. */
void tape_play_kept(struct session *s);

/* End the playing and the recording. What has been kept stays. */
bool tape_eject(struct session *s);

/* Append a few words for the status line, such as "tape 42%"; or nothing. */
void tape_status(const struct session *s, struct bytes *text);

/* Reply for "info tape". */
void tape_info(struct session *s);

#endif
