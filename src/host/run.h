/* One run of the emulator, from the options to the exit status. */
#ifndef HOST_RUN_H
#define HOST_RUN_H

#include "host/options.h"

int run_emulator(struct options *o);

#endif
