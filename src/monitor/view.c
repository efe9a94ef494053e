#include "monitor/view.h"

#include "monitor/session.h"

void view_capture(struct session *s, struct screen *screen)
{
    screen_capture(s->machine, screen);
}
