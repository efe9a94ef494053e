/* Putting files into the machine. A file that is refused leaves the machine as it was. */
#ifndef MONITOR_LOAD_H
#define MONITOR_LOAD_H

#include "monitor/session.h"

enum {
    OWN_ADDRESS = -1
};

/* A program into memory, at its own address or from `address` on. */
bool load_file(struct session *s, const char *path, int32_t address);

#endif
