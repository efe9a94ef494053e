#include "monitor/tape.h"

#include <stdlib.h>

#include "base/file.h"

static void swap_tape(struct session *s, const char *name, struct bytes tape)
{
    serial_load_tape(&s->machine->serial, tape);
    free(s->tape_name);
    s->tape_name = name ? copy_string(name) : NULL;
}

bool tape_insert(struct session *s, const char *path)
{
    struct bytes tape = {0};

    if (!file_read(path, &tape, &s->diag))
        return false;
    swap_tape(s, path, tape);
    return true;
}

bool tape_record(struct session *s, const char *path)
{
    return capture_close(&s->recorder, s->machine, &s->diag) &&
           capture_open(&s->recorder, s->machine, ACCESS_TRANSMIT, path, &s->diag);
}

bool tape_eject(struct session *s)
{
    swap_tape(s, NULL, (struct bytes){0});
    return capture_close(&s->recorder, s->machine, &s->diag);
}
