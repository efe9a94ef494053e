/* A disk brings its machine: the controller, the ROM and the reset jump that its system needs. */
#ifndef HOST_BOOT_H
#define HOST_BOOT_H

#include "debug/runner.h"
#include "drives/drives.h"
#include "session/roms.h"

/* All zeros is no disk to boot. */
struct boot {
    const struct disk_system *system;
    char *path;
    int drive;
    bool wants_avc, lacks_ram;
    const char *flaw; /* why it will not start by itself; or NULL */
    char keys[4];     /* that start it, once its ROM waits for them */
};

/*
 * Recognise the disk in the first drive that has a known one. `roms` has a string for each original
 * that the command line names.
 */
void boot_recognise(struct boot *b, const struct slot *floppies, const struct bytes *roms,
                    struct rom_path *path);

/* Add its cards. If it `starts` the machine, the reset jump goes to its ROM too. */
void boot_configure(const struct boot *b, bool starts, struct machine_config *config);

/* Note it as a flaw if the machine lacks the RAM that the system works in. */
void boot_check_ram(struct boot *b, const struct machine *m);

/* Fit its ROM, unless that socket is full. The original comes before the built-in one. */
bool boot_fit_rom(const struct boot *b, bool starts, struct roms *roms, struct rom_path *path);

/* The build of the PolyDos ROM that "poly" stands for, on this machine with these disks. */
const char *boot_poly_build(const struct machine *m, const struct slot *floppies,
                            struct rom_path *path);

/* For --run. This takes guest time. */
bool boot_start(const struct boot *b, struct runner *r);

#endif
