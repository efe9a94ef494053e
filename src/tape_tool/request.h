/* The command line of nascom-tape, and the commands that answer it. */
#ifndef TAPE_TOOL_REQUEST_H
#define TAPE_TOOL_REQUEST_H

#include "tool/tool.h"

struct request {
    const char *const *tapes; /* takes of one cassette */
    size_t count;

    const char *output; /* a file, or "-"; NULL for ls and with `folder` */
    const char *folder; /* of --all */
    bool text, force;
};

bool run_ls(const struct request *r, struct diag *diag);
bool run_get(const struct request *r, struct diag *diag);
bool run_plot(const struct request *r, struct diag *diag);

#endif
