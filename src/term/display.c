#include "term/display.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

void display_write(struct session *s, const void *text, size_t size)
{
    if (s->output_lost || write_all(STDOUT_FILENO, text, size))
        return;
    s->output_lost = s->quit = true;
    if (errno != EPIPE && errno != EIO) {
        fprintf(stderr, "nascom: standard output: %s\n", strerror(errno));
        s->status = EXIT_FAILURE;
    }
}
