/* The files on the command line, each read and given its destination before there is a machine. */
#ifndef HOST_GIVEN_H
#define HOST_GIVEN_H

#include "host/options.h"
#include "session/load.h"

struct given {
    struct media_file media;
    int32_t address;
    enum destination to;

    /* Once it has been found to be for memory. A tape that is run has one too. */
    struct program *program;
    enum cas_kind tape_kind;
};

struct given_files {
    struct given *file;
    size_t count;
    const struct media_file *snapshot; /* among them; or NULL */

    /* A string for each file that a program or its names came from, or would have. */
    struct bytes inputs;

    char *fault;     /* why a source could not be assembled, which --watch outlives; or NULL */
    char *cut_short; /* a warning that a file seems so, which is yet to be given; or NULL */
};

/* Call given_close whether or not this succeeds. */
bool given_open(struct given_files *g, const struct options *o, struct in_use *in_use,
                struct diag *diag);
void given_close(struct given_files *g);

/* Each destination has its turn, as what goes to one may decide what another is. */
bool given_send(const struct given_files *g, struct session *s, enum destination to);

/* Say which image is for which slot. */
bool given_name_images(const struct given_files *g, const struct options *o, struct drives *drives);

#endif
