/* The command line of nascom-disk, and the commands that answer it. */
#ifndef DISK_TOOL_REQUEST_H
#define DISK_TOOL_REQUEST_H

#include "formats/open/image_file.h"
#include "formats/open/transfer.h"
#include "tool/tool.h"

struct request {
    const char **word; /* after the command's name; the image is the first */
    size_t count;

    bool all;
    const char *volume;
    const struct geometry *geometry; /* for new; NULL for an SD card */
    unsigned layout;                 /* for convert */
    struct transfer transfer;
};

bool run_ls(const struct request *r, struct diag *diag);
bool run_check(const struct request *r, struct diag *diag);
bool run_get(const struct request *r, struct diag *diag);
bool run_put(const struct request *r, struct diag *diag);
bool run_rm(const struct request *r, struct diag *diag);
bool run_new(const struct request *r, struct diag *diag);
bool run_menu(const struct request *r, struct diag *diag);
bool run_convert(const struct request *r, struct diag *diag);

#endif
