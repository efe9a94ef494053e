/* A file, known by its contents and unpacked as far as that can be done without a machine. */
#ifndef MEDIA_PARCEL_H
#define MEDIA_PARCEL_H

#include "media/audio.h"
#include "media/program.h"

enum parcel_kind {
    PARCEL_RAW,     /* none of the others */
    PARCEL_PROGRAM, /* hex text or Intel hex */
    PARCEL_TAPE,    /* as bytes or as sound */
    PARCEL_BASIC,   /* a listing */
    PARCEL_SNAPSHOT,
    PARCEL_DISK, /* or its .config */
    PARCEL_CARD,
};

struct parcel {
    char *path;
    enum parcel_kind kind;
    struct bytes bytes; /* the tape, the listing's lines, or else the file; none for an image */
    struct program *program;   /* of a PARCEL_PROGRAM, else NULL */
    struct audio_report sound; /* of a tape that was a recording; else its speed is 0 */
};

/* Call parcel_close whether or not these succeed. */
bool parcel_open(struct parcel *p, const char *path, struct diag *diag);

/* The same, but a name that is no file may be that of a sample. */
bool parcel_open_named(struct parcel *p, const char *name, struct diag *diag);

/* For the deck: sound is decoded, and anything else is played as it is. */
bool parcel_open_tape(struct parcel *p, const char *path, struct diag *diag);

void parcel_close(struct parcel *p);

#endif
