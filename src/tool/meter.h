/* How far long work has got, shown once it has taken a second, and only on a terminal. */
#ifndef TOOL_METER_H
#define TOOL_METER_H

#include <stdbool.h>

enum {
    METER_TEXT = 64
};

struct meter {
    const char *program;   /* the rest starts as zeros */
    char text[METER_TEXT]; /* such as "side.wav: 42%"; empty when there is nothing to show */

    double started, told, changed; /* seconds on the host's clock */
    int shown;                     /* columns in use on standard error */
};

/* Take what diag_progress was given. True if it is time to show `text` again. */
bool meter_update(struct meter *m, const char *name, double fraction);

/* A `progress` function for a diag, which keeps `text` on a line of standard error. */
bool meter_show(void *meter, const char *name, double fraction);

/* Before anything else is written to the terminal. */
void meter_erase(struct meter *m);

#endif
