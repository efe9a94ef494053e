/*
 * E000-FFFF is RAM, as programs and scripts may rely on, until BASIC is wanted. It is then given
 * the original from the ROM path, or else the built-in one.
 */
#ifndef GUEST_BASIC_SOCKET_H
#define GUEST_BASIC_SOCKET_H

#include "board/machine.h"

enum {
    DISK_BASIC_BASE = 0xB000, /* where PolyDos loads its add-on, for any BASIC program */
};

/* All zeros is one that is not watching yet. */
struct basic_socket {
    struct machine *machine;
    struct diag *diag; /* is told why a J can start nothing */
    struct probe probe, polydos_probe;
};

/* Whether E000-FFFF holds the built-in BASIC, as it is or as it was released. */
bool basic_socket_holds_own(const struct machine *m);

bool polydos_is_running(const struct machine *m);

/* Fit one unless there is one. False, with the cause, if this machine cannot have any. */
bool basic_socket_fill(struct machine *m, struct diag *diag);

/* Whether a jump to that address is NAS-DOS's, to run a BASIC program that it has loaded. */
bool basic_socket_runs_from_disk(const struct machine *m, uint16_t address);

/*
 * Call between runs. If nothing is there, it has BASIC fitted as NAS-SYS's J or Z or NAS-DOS jumps
 * to it, or as PolyDos's Disk BASIC first looks for it.
 */
void basic_socket_watch(struct basic_socket *socket, struct machine *m, struct diag *diag);

#endif
