/* A file, known by its contents and parsed as far as that can be done without a machine. */
#ifndef FORMATS_OPEN_MEDIA_FILE_H
#define FORMATS_OPEN_MEDIA_FILE_H

#include "formats/audio/audio.h"
#include "formats/open/input.h"
#include "formats/program/program.h"

struct media_file {
    char *path;          /* with the #MEMBER of a zip file, and the #PICK of a tape or disk */
    enum file_kind kind; /* sound has become a FILE_TAPE */
    struct bytes bytes;  /* the tape, or else the file; none for an image */
    struct program
        *program; /* of hex, a listing, or a disk's code or BASIC, which count as those */
    struct audio_report sound; /* of a tape that was a recording; else its speed is 0 */
    char *no_program;          /* what a disk's file is, if it is not to be run; else NULL */
    bool is_off_disk;
};

/* Call media_file_close whether or not these succeed. A name that is no file may be a sample's. */
bool media_file_open(struct media_file *p, const char *spec, struct diag *diag);

/* For a file that has been read. It takes the bytes from `in`. */
bool media_file_of_input(struct media_file *p, struct input *in, struct diag *diag);

/* For a socket: of a zip file, it takes a ROM. */
bool media_file_open_rom(struct media_file *p, const char *spec, struct diag *diag);

/* For the deck: sound is decoded, and anything else is played as it is. */
bool media_file_open_tape(struct media_file *p, const char *spec, struct diag *diag);

void media_file_close(struct media_file *p);

#endif
