/* From the command line to a request. */
#ifndef DISK_TOOL_OPTIONS_H
#define DISK_TOOL_OPTIONS_H

#include "disk_tool/request.h"

/* False for wrong usage. Free the request's `word` either way. */
bool request_parse(struct request *r, int argc, char **argv, struct diag *diag);

void request_help(struct bytes *out);

#endif
