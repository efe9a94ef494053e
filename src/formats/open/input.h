/*
 * A file as the user names it. FILE#2 and FILE#NAME pick one file of an archive or a tape, unless a
 * file has that very name. Zip and gzip files are opened in memory.
 */
#ifndef FORMATS_OPEN_INPUT_H
#define FORMATS_OPEN_INPUT_H

#include "base/diag.h"
#include "formats/open/recognise.h"
#include "formats/program/program.h"

/* Among the `wanted` kinds: a pick may be meant for an image, as disk_pick.h takes it. */
enum {
    WITHIN_IMAGES = 1 << 30
};

struct input {
    char *name; /* FILE, with #MEMBER for each zip file on the way: it opens the same again */
    char *pick; /* what is left of the user's choice, for a tape or an image; or NULL */
    enum file_kind kind;
    bool packed; /* it came out of an archive */

    /* Empty for sound, an SD card or a container that is not packed: those can be very large. */
    struct bytes bytes;

    /* What a disk's directory says of a file that was picked from it. Each may be NULL. */
    char *own_name;
    struct program *program; /* the bytes at their address */
    char *no_program;        /* what it is instead, as in "it is text, and no program" */
};

/* `wanted` is the set of kinds to look for in a zip file. Call input_close either way. */
bool input_open(struct input *in, const char *spec, unsigned wanted, struct diag *diag);

/* The part of that which needs no file: open any archives in its `bytes`, and set its kind. */
bool input_unpack(struct input *in, unsigned wanted, struct diag *diag);

void input_close(struct input *in);

/* Fail if a pick is left over: for a file that is no tape. */
bool input_is_whole(const struct input *in, struct diag *diag);

/* Fill the empty `contents`, for a caller that knows what the file has to be. */
bool input_read(const char *spec, unsigned wanted, struct bytes *contents, struct diag *diag);

/* The FILE of FILE#NAME; and all of it, with that FILE resolved. Free them. */
char *input_file(const char *spec);
char *input_resolve(const char *spec);

/* Cut a final @ADDR off `spec`, unless a file has that very name. -1 if there is none. */
int32_t cut_address(char *spec);

/* As path_beside, but the top of a zip file is a folder too. */
char *input_beside(const char *spec, const char *name);

/* The file that `tail` names from `folder`, or if it has a folder of its own, from the parent. */
char *input_nearby(const char *folder, const char *tail);

/* Whether a file, or a member of a zip file, has that very name. */
bool input_exists(const char *spec);

bool is_same_input(const char *one, const char *other);

#endif
