/* What the monitor knows of NAS-SYS: the addresses that its manual fixes. */
#ifndef MONITOR_NASSYS_H
#define MONITOR_NASSYS_H

#include "monitor/session.h"

enum {
    NASSYS_CONFLG = 0x0C26, /* nonzero while E is getting a program under way */
    NASSYS_CURSOR = 0x0C29,
    NASSYS_ARGX = 0x0C2B, /* the last command letter */
    NASSYS_RPC = 0x0C69,  /* the trapped program's PC */
    NASSYS_RSP = 0x0C6B,
    NASSYS_STAB = 0x0C71, /* the table of routines */
    NASSYS_NMI = 0x0C7D,  /* a JP to the NMI's handler */
    NASSYS_USER_RAM = 0x0C80,

    BASIC_BASE = 0xE000,
    BASIC_COLD_START = 0xFFFA, /* where J goes */
    BASIC_WARM_START = 0xFFFD, /* and Z */
};

/* Whether the monitor at 0000 is a NAS-SYS, by the test that ROM BASIC makes. */
bool nassys_is_fitted(const struct machine *m);

/* Whether there is anything for J to start. */
bool basic_is_fitted(const struct machine *m);

/* While there is not, watch for a J or a Z, to say how BASIC is fitted. Call between runs. */
void basic_hint_update(struct session *s);

#endif
