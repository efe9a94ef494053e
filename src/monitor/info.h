/* What the info command has to say of each device. Looking changes nothing. */
#ifndef MONITOR_INFO_H
#define MONITOR_INFO_H

#include "monitor/session.h"

/* Ending in NULL. */
extern const char *const info_devices[];

/* By its place in that list. False, with the cause, if it is not fitted. */
bool info_device(struct session *s, size_t index);

void info_all(struct session *s);

#endif
