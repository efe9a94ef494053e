/* Putting files into the machine. A file that is refused leaves the machine as it was. */
#ifndef SESSION_LOAD_H
#define SESSION_LOAD_H

#include "formats/open/media_file.h"
#include "formats/tape/cas.h"
#include "session/session.h"

enum {
    OWN_ADDRESS = -1
};

enum destination {
    TO_DEBUGGER, /* symbols */
    TO_MACHINE,  /* a snapshot */
    TO_DRIVE,
    TO_SOCKET,
    TO_DECK,
    TO_MEMORY,
};

/* Where a file belongs, from the command line or from the prompt. With an `address`, in memory. */
enum destination load_destination(const struct media_file *p, int32_t address);

/* Send it there now. A tape is read straight into memory. */
bool load_media(struct session *s, const struct media_file *p, enum destination to,
                int32_t address);
bool load_file(struct session *s, const char *path, int32_t address);

/* Fill the empty `program` from hex text, a tape or raw bytes. Nothing else has a CAS_ kind. */
bool load_unpack(const struct media_file *p, int32_t address, struct program *program,
                 enum cas_kind *kind, struct diag *diag);

/* Once it is in memory: take pasmo's `listing` of it, or with NULL, what lies beside its file. */
void load_lines(struct names *names, const char *path, const struct bytes *listing,
                const struct program *program, struct diag *diag);

/* Whether there is RAM for it, or ROM that holds the same. */
bool load_check(const struct machine *m, const char *path, const struct program *program,
                struct diag *diag);

/* Whether the monitor would spoil it, if it went in before that has started. */
bool load_needs_monitor(const struct machine *m, const struct program *program);

#endif
