/* The session's tape deck, and the file that it records to. */
#ifndef SESSION_CASSETTE_H
#define SESSION_CASSETTE_H

#include "formats/open/in_use.h"
#include "formats/open/media_file.h"
#include "session/capture.h"
#include "session/copies.h"
#include "session/keeper.h"

struct cassette {
    struct machine *machine;
    struct in_use *in_use;
    struct copies *copies;
    struct diag *diag;

    char *name;
    struct audio_report sound; /* its speed is 0 unless the tape was a recording */
    struct capture recorder;
    bool recorder_failed; /* so the keeper has all that it was given */
    struct keeper keeper;
    struct probe probe;
};

/* Once its first four members are set. */
void cassette_connect(struct cassette *c);

/* Put a tape in the deck, stopped at its start, and warn of any damage to it. */
bool cassette_insert(struct cassette *c, const char *path);
void cassette_take(struct cassette *c, const struct media_file *p);

/* What the tape in the deck is called; NULL if there is none. */
void cassette_rename(struct cassette *c, const char *name);

/* After a move through history, which may have brought back another tape. */
void cassette_follow_deck(struct cassette *c);

/* From now on add every byte that the UART sends to the file `path`. */
bool cassette_record(struct cassette *c, const char *path);

/* Write out what has been recorded. If that fails, the deck keeps it, and a warning says so. */
void cassette_flush(struct cassette *c);

enum {
    USUAL_SOUND = -1 /* the model's own, or that of --baud */
};

/*
 * Write a tape: to a .wav file as `sound`, an audio_format or USUAL_SOUND; to any other as bytes.
 */
bool cassette_write(const struct cassette *c, const char *path, const struct bytes *tape,
                    int sound);

/* Write the tape in the deck, or what the deck has kept, whichever came last. */
bool cassette_save(struct cassette *c, const char *path, int sound);

/* If no tape is in the deck, put in what it has kept, if anything. */
void cassette_play_kept(struct cassette *c);

/* Stop at the start of a file, which is counted from 1. */
bool cassette_wind(struct cassette *c, size_t number);

/* End the playing and the recording. What has been kept stays. */
bool cassette_eject(struct cassette *c);

/* Append a few words for the status line, such as "tape 42%"; or nothing. */
void cassette_status(const struct cassette *c, struct bytes *text);

/* Append the lines for "info tape". */
void cassette_describe(const struct cassette *c, struct bytes *text);

#endif
