#include "monitor/drives.h"

#include "monitor/session.h"

bool drives_close(struct session *s)
{
    s->drives = (struct drives){0};
    return true;
}
