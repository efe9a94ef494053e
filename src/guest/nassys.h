/* What the debugger knows of NAS-SYS and NASBUG: the names and addresses that their manuals fix. */
#ifndef GUEST_NASSYS_H
#define GUEST_NASSYS_H

#include "board/machine.h"

enum {
    NASSYS_CONFLG = 0x0C26, /* nonzero while E is getting a program under way */
    NASSYS_KOPT = 0x0C27,   /* the K command's option */
    NASSYS_ARGX = 0x0C2B,   /* the last command letter */
    NASSYS_STAB = 0x0C71,   /* points to the table of routines */

    OPCODE_JP = 0xC3,
    OPCODE_CALL = 0xCD,
    NASSYS_RCAL = 0xD7, /* the restarts that are followed by bytes of their own */
    NASSYS_SCAL = 0xDF,
    NASSYS_PRS = 0xEF,

    BASIC_BASE = 0xE000,
    BASIC_COLD_START = 0xFFFA, /* where J goes */
    BASIC_WARM_START = 0xFFFD, /* and Z */
};

/* Where a family of monitors keeps things. */
struct workspace {
    const char *family;
    uint16_t stack_top;
    uint16_t saved_pc; /* of the program that it has trapped */
    uint16_t nmi_jump; /* 0066 leads here, to a JP that a program may change */
    uint16_t end;      /* the first address that is the user's */
};

/* That of the monitor at 0000. NULL if it is neither a NAS-SYS nor a NASBUG. */
const struct workspace *workspace_in_use(const struct machine *m);

bool nassys_is_fitted(const struct machine *m);
bool nassys_is_version_3(const struct machine *m);

/* The modifiers whose effect the monitor's K option, or NASCOM CP/M's, has reversed. */
uint8_t monitor_reversed_modifiers(const struct machine *m);

/* Whether there is anything for J to start. */
bool basic_is_fitted(const struct machine *m);

/* The name of the routine that SCAL calls by that number, or NULL. Commands have none. */
const char *nassys_routine(uint8_t number);

/*
 * Each name in turn, from index 0, with its address in the NAS-SYS that is running: the restarts,
 * the workspace, and the routines as its table gives them. NULL after the last.
 */
const char *nassys_symbol(const struct machine *m, size_t index, uint16_t *address);

#endif
