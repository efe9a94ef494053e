/* A file, known by its contents and parsed as far as that can be done without a machine. */
#ifndef MEDIA_PARCEL_H
#define MEDIA_PARCEL_H

#include "media/audio.h"
#include "media/input.h"
#include "media/program.h"

struct parcel {
    char *path;                /* with the #MEMBER of a zip file, and the #PICK of a tape */
    enum file_kind kind;       /* sound has become a FILE_TAPE */
    struct bytes bytes;        /* the tape, or else the file; none for an image */
    struct program *program;   /* of hex or a listing, else NULL */
    struct audio_report sound; /* of a tape that was a recording; else its speed is 0 */
};

/* Call parcel_close whether or not these succeed. A name that is no file may be a sample's. */
bool parcel_open(struct parcel *p, const char *spec, struct diag *diag);

/* For a socket: of a zip file, it takes a ROM. */
bool parcel_open_rom(struct parcel *p, const char *spec, struct diag *diag);

/* For the deck: sound is decoded, and anything else is played as it is. */
bool parcel_open_tape(struct parcel *p, const char *spec, struct diag *diag);

void parcel_close(struct parcel *p);

#endif
