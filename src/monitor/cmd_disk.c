/* disk */
#include "monitor/command.h"

const struct family disk_commands = {"Disks", NULL, 0};
