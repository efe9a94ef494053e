/* Putting files into the machine. A file that is refused leaves the machine as it was. */
#ifndef SESSION_LOAD_H
#define SESSION_LOAD_H

#include "formats/open/media_file.h"
#include "formats/tape/cas.h"
#include "session/session.h"

enum {
    OWN_ADDRESS = -1
};

/* Whatever it is, where it belongs; or, given an `address`, its bytes from there on. */
bool load_file(struct session *s, const char *path, int32_t address);

/* Fit it if it is a known ROM, and say whether it was. */
bool load_known_rom(struct session *s, const struct media_file *p, bool *known);

bool load_symbols(struct session *s, const struct media_file *p);

/* Fill the empty `program` from hex text, a tape or raw bytes. Nothing else has a CAS_ kind. */
bool load_unpack(const struct media_file *p, int32_t address, struct program *program,
                 enum cas_kind *kind, struct diag *diag);

/* Whether there is RAM for it, or ROM that holds the same. */
bool load_check(const struct machine *m, const char *path, const struct program *program,
                struct diag *diag);

/* Whether the monitor would spoil it, if it went in before that has started. */
bool load_needs_monitor(const struct machine *m, const struct program *program);

#endif
