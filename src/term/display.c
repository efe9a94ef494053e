#include "term/display.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/console.h"

void display_write(struct session *s, const char *text)
{
    if (s->output_lost || console_write(text))
        return;
    s->output_lost = s->runner.quit = true;
    if (errno != EPIPE && errno != EIO) {
        console_error("nascom: standard output: %s", strerror(errno));
        s->status = EXIT_FAILURE;
    }
}
