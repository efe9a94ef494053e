/* A file that takes a stream of the guest's bytes. It is only ever added to. */
#ifndef SESSION_CAPTURE_H
#define SESSION_CAPTURE_H

#include "base/diag.h"
#include "board/machine.h"

/* All zeros is a closed one. */
struct capture {
    char *path;
    int fd;
    struct bytes pending; /* not in the file yet */
    uint64_t count;       /* of all that it has taken */
    bool failing;         /* the last write failed; `pending` is kept for the next */
    struct probe probe;
};

/*
 * Start taking the value of each such access. A file that cannot be opened changes nothing.
 * If the one before was failing, the new one starts with all that was meant for it.
 */
bool capture_open(struct capture *c, struct machine *m, enum access access, const char *path,
                  struct diag *diag);

/* Write out what is pending. A failure is reported once, and tried again at each flush. */
bool capture_flush(struct capture *c, struct diag *diag);

/* Append all that it has taken: what reached the file, if that can be read back, and the rest. */
void capture_recall(const struct capture *c, struct bytes *taken);

/* False if bytes were lost. */
bool capture_close(struct capture *c, struct machine *m, struct diag *diag);

#endif
