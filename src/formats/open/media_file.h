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
    struct takes *takes;       /* that a tape was merged from; else NULL */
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

/*
 * As media_file_open, or media_file_open_tape, for a file that may be one of several takes. It does
 * not warn of doubtful blocks: call media_file_warn once the others have had the chance to join it.
 */
bool media_file_open_take(struct media_file *p, const char *spec, bool as_tape, struct diag *diag);
void media_file_warn(const struct media_file *p, struct diag *diag);

/*
 * Merge `other` into `p` if both are tapes and it starts with a file that `p` has, or with
 * `first_only` that `p` starts with. Whole tapes of bytes have no need of it, and are left apart.
 */
bool media_file_join(struct media_file *p, struct media_file *other, bool first_only);

void media_file_close(struct media_file *p);

#endif
