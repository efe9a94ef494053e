/* What the info command has to say of each device. Looking changes nothing. */
#ifndef COMMANDS_INFO_H
#define COMMANDS_INFO_H

#include "session/session.h"

/* The name of each topic that any machine may have, in order. */
void info_list_topics(const char **names);

/* False, with the cause, if that is not fitted. */
bool info_show(struct session *s, const char *name);

void info_show_all(struct session *s);

#endif
