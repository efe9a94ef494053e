#include "monitor/tape.h"

#include <stdlib.h>

#include "base/file.h"
#include "monitor/session.h"

static void swap_tape(struct session *s, const char *name, struct bytes tape)
{
    serial_load_tape(&s->machine->serial, tape);
    free(s->cassette.name);
    s->cassette.name = name ? copy_string(name) : NULL;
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
    return capture_close(&s->cassette.recorder, s->machine, &s->diag) &&
           capture_open(&s->cassette.recorder, s->machine, ACCESS_TRANSMIT, path, &s->diag);
}

bool tape_eject(struct session *s)
{
    swap_tape(s, NULL, (struct bytes){0});
    return capture_close(&s->cassette.recorder, s->machine, &s->diag);
}

bool tape_update(struct session *s)
{
    return capture_flush(&s->cassette.recorder, &s->diag);
}

void tape_status(const struct session *s, struct bytes *text)
{
    const struct deck *deck = &s->machine->serial.deck;

    if (deck->tape.size > 0)
        bytes_printf(text, " tape %zu%% ", deck->position * 100 / deck->tape.size);
}

void tape_info(struct session *s)
{
    const struct deck *deck = &s->machine->serial.deck;

    if (s->cassette.name)
        session_reply(s, "%s: at byte %zu of %zu\n", s->cassette.name, deck->position,
                      deck->tape.size);
    else
        session_reply(s, "No tape.\n");
}
