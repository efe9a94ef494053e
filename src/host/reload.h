/*
 * Starting the command line's programs again, from the machine as it was before they first went
 * in. All is read and checked first, so a file that is refused leaves the old program running.
 */
#ifndef HOST_RELOAD_H
#define HOST_RELOAD_H

#include "host/launch.h"
#include "host/watch.h"

struct reload {
    struct session *session;
    const struct options *options;
    const struct launch *first;
    struct watch watch;

    struct bytes origin; /* the session's state */
    bool has_resumed;    /* from --state, so that is of a program that was running */
    struct start start;  /* the first, which a search may have chosen */

    struct bytes inputs; /* the files that were read last, as given_files has them */
    bool was_cut_short;  /* from the first, and so that is how its maker leaves it */

    /* For --watch, which lets the guest finish writing to a disk. */
    struct probe probe;
    bool has_written;
    int64_t written_at;
};

/* Before any file is read. `first` is yet to be filled in. */
void reload_init(struct reload *r, struct session *s, const struct options *o,
                 const struct launch *first);

/* Once the machine is ready for the first launch, which is made of those files. */
void reload_prepare(struct reload *r, const struct given_files *g, bool has_resumed);

/* For --watch, between commands: reload if it is time to. Returns when to call it again. */
int64_t reload_update(struct reload *r, int64_t now);

void reload_free(struct reload *r);

#endif
