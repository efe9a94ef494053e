/*
 * Choosing the machine for what was given, and fitting its ROMs. What the user has named comes
 * first, and then what a program, a disk or an SD card needs.
 */
#ifndef HOST_OUTFIT_H
#define HOST_OUTFIT_H

#include "host/launch.h"

struct outfit {
    struct session *session;
    const struct options *options;
    const struct given_files *given;
    struct launch *launch;
    struct rom_path *rom_path;

    struct needs granted; /* those of the program's that have been met */
};

/* From power-on, with the images in their drives and the programs ready to go in. */
bool outfit_machine(struct outfit *f);

/* Only the ROMs that the user has named, for a machine that came from a snapshot. */
bool outfit_named_roms(const struct outfit *f);

#endif
