/* From the options to a machine with its ROMs and files in place. */
#ifndef HOST_SETUP_H
#define HOST_SETUP_H

#include "host/reload.h"

/* Read every file that the options name, so that a bad one is refused before anything runs. */
bool setup_session(struct session *s, struct options *o, struct launch *launch,
                   struct reload *reload);

/* Run -e and --script, in order, up to the first that fails. */
bool setup_run_commands(struct session *s, const struct options *o);

#endif
