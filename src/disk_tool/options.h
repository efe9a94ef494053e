/* From the command line to a request. */
#ifndef DISK_TOOL_OPTIONS_H
#define DISK_TOOL_OPTIONS_H

#include "disk_tool/request.h"

extern const struct tool disk_tool;

#endif
