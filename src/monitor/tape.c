#include "monitor/tape.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"
#include "monitor/save.h"

enum {
    PARITY = 0x80
};

static void hear_uart(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct session *s = context;
    struct cassette *c = &s->cassette;
    struct bytes *tape = &s->machine->serial.deck.tape;

    (void)access;
    (void)where;
    if (!c->recorder.path)
        keeper_take(&c->keeper, value, machine_drive_led(s->machine));
    else if (c->plays_recording && tape->size < FILE_LIMIT)
        bytes_push(tape, value);
}

void tape_connect(struct session *s)
{
    s->cassette.probe =
        (struct probe){.accesses = ACCESS_TRANSMIT, .notify = hear_uart, .context = s};
    machine_attach(s->machine, &s->cassette.probe);
}

static bool is_recorded_to(const struct cassette *c, const char *spec)
{
    char *file = input_file(spec);
    bool same = c->recorder.path && is_same_file(file, c->recorder.path);

    free(file);
    return same;
}

/* While the deck plays the file that it records to, what is recorded can be played back at once. */
static void follow_files(struct session *s)
{
    struct cassette *c = &s->cassette;

    in_use_drop(&s->in_use, c);
    if (c->name)
        in_use_add(&s->in_use, c, c->name, USE_TAPE);
    if (c->recorder.path)
        in_use_add(&s->in_use, c, c->recorder.path, USE_RECORDING);
    c->plays_recording = c->name && is_recorded_to(c, c->name);
}

void tape_rename(struct session *s, const char *name)
{
    free(s->cassette.name);
    s->cassette.name = name ? copy_string(name) : NULL;
    s->cassette.sound = (struct audio_report){0};
    follow_files(s);
}

static void warn_of_losses(struct session *s, const struct media_file *p)
{
    struct cas cas;

    cas_scan(&p->bytes, &cas);
    for (size_t i = 0; i < cas.file_count; i++) {
        struct bytes losses = {0};

        cas_describe_losses(&cas.files[i], &losses);
        if (losses.size > 0)
            session_notice(s, "%s: file %zu is incomplete, with %u of %u blocks good: %s", p->path,
                           i + 1, cas_file_good_blocks(&cas.files[i]),
                           cas.files[i].first_number + 1U, bytes_text(&losses));
        else if (cas.files[i].kind == CAS_HEADLESS_BASIC)
            session_notice(s,
                           "%s: file %zu is BASIC that has lost its header, so CLOAD cannot find "
                           "it; \"load\" can",
                           p->path, i + 1);
        bytes_free(&losses);
    }
    cas_free(&cas);
}

/* The L command needs a CR to end each line, and an editor may have left only LF. */
static void mend_paper_tape(struct bytes *tape)
{
    if (tape->size > 0 && !memchr(tape->data, '\r', tape->size) &&
        !memchr(tape->data, '\r' | PARITY, tape->size) && nas_recognise(tape))
        for (size_t i = 0; i < tape->size; i++)
            tape->data[i] = tape->data[i] == '\n' ? '\r' : tape->data[i];
}

void tape_take(struct session *s, const struct media_file *p)
{
    struct bytes tape = {0};

    bytes_append(&tape, p->bytes.data, p->bytes.size);
    mend_paper_tape(&tape);
    serial_load_tape(&s->machine->serial, tape);
    tape_rename(s, p->path);
    s->cassette.sound = p->sound;
    s->cassette.keeper.newest = false;
    unsaved_note_tape(&s->unsaved, &p->bytes);
    warn_of_losses(s, p);
}

bool tape_insert(struct session *s, const char *path)
{
    struct media_file p = {0};
    bool ok =
        capture_flush(&s->cassette.recorder, &s->diag) && media_file_open_tape(&p, path, &s->diag);

    if (ok)
        tape_take(s, &p);
    media_file_close(&p);
    return ok;
}

bool tape_record(struct session *s, const char *path)
{
    if (is_sound_name(path))
        return diag_fail(&s->diag,
                         "%s: a recording is bytes, not sound; record to a .cas file, "
                         "then \"tape load\" it and \"tape save\" it as .wav",
                         path);

    unsaved_note_recording(&s->unsaved, &s->cassette.recorder);

    bool ok = in_use_allows(&s->in_use, path, USE_RECORDING, &s->diag) &&
              capture_open(&s->cassette.recorder, s->machine, ACCESS_TRANSMIT, path, &s->diag);
    follow_files(s);
    return ok;
}

bool tape_eject(struct session *s)
{
    unsaved_note_recording(&s->unsaved, &s->cassette.recorder);

    bool ok = capture_close(&s->cassette.recorder, s->machine, &s->diag);

    serial_load_tape(&s->machine->serial, (struct bytes){0});
    tape_rename(s, NULL);
    return ok;
}

static bool kept_is_meant(const struct cassette *c)
{
    return c->keeper.tape.size > 0 && (c->keeper.newest || !c->name);
}

bool tape_save(struct session *s, const char *path, const struct word *sound)
{
    struct cassette *c = &s->cassette;
    const struct bytes *tape = kept_is_meant(c) ? &c->keeper.tape : &s->machine->serial.deck.tape;

    if (!save_tape(s, path, tape, sound))
        return false;
    c->keeper.saved |= kept_is_meant(c);
    unsaved_note_tape(&s->unsaved, tape);
    return true;
}

void tape_play_kept(struct session *s)
{
    const struct bytes *kept = &s->cassette.keeper.tape;
    struct bytes tape = {0};

    if (kept->size == 0 || s->cassette.name)
        return;
    bytes_append(&tape, kept->data, kept->size);
    serial_load_tape(&s->machine->serial, tape);
}

void tape_status(const struct session *s, struct bytes *text)
{
    const struct deck *deck = &s->machine->serial.deck;

    if (deck->tape.size > 0)
        bytes_printf(text, " tape %zu%% ", deck->position * 100 / deck->tape.size);
    if (s->cassette.recorder.path)
        bytes_printf(text, " REC ");
}

static void describe_file(struct session *s, const struct cas_file *f, size_t number)
{
    static const char *const kinds[] = {"W", "G, self-loading", "BASIC", "BASIC with no header",
                                        "Pascal source"};
    struct bytes line = {0};
    unsigned low = UINT16_MAX;
    unsigned high = 0;

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
        low = MIN(low, b->address);
        high = MAX(high, b->address + b->length - 1U);
    }
    bytes_printf(&line, "File %zu at byte %zu: %s", number, f->start, kinds[f->kind]);
    if (f->name[0])
        bytes_printf(&line, " \"%s\"", f->name);
    bytes_printf(&line, ", %04X-%04X", low, high);
    if (f->has_entry)
        bytes_printf(&line, ", entry %04X", f->entry);
    bytes_printf(&line, ", %u of %u blocks good", cas_file_good_blocks(f), f->first_number + 1U);
    if (!cas_file_is_whole(f))
        bytes_printf(&line, ": ");
    cas_describe_losses(f, &line);
    session_reply(s, "%s\n", bytes_text(&line));
    bytes_free(&line);

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++)
        if (!b->good)
            session_reply(s, "  block %02X, for %04X, at byte %zu: bad sum\n", b->number,
                          b->address, b->offset);
}

void tape_info(struct session *s)
{
    const struct deck *deck = &s->machine->serial.deck;
    const struct capture *recorder = &s->cassette.recorder;
    const struct bytes *kept = &s->cassette.keeper.tape;
    struct cas cas;

    if (s->cassette.name)
        session_reply(s, "%s: at byte %zu of %zu, %s\n", s->cassette.name, deck->position,
                      deck->tape.size,
                      deck_moving(deck, machine_drive_led(s->machine)) ? "moving" : "stopped");
    else
        session_reply(s, "No tape.\n");
    if (s->cassette.sound.speed > 0)
        session_reply(s, "Heard as %s, at %.0f%% of true speed; %zu bytes were doubtful\n",
                      audio_format_name(s->cassette.sound.format), 100 * s->cassette.sound.speed,
                      s->cassette.sound.doubtful_bytes);
    cas_scan(&deck->tape, &cas);
    for (size_t i = 0; i < cas.file_count; i++)
        describe_file(s, &cas.files[i], i + 1);
    if (s->cassette.name && cas.file_count == 0)
        session_reply(s, "It has no blocks.\n");
    cas_free(&cas);
    if (kept->size > 0)
        session_reply(s, "Kept while nothing was recording: %zu bytes, %s\n", kept->size,
                      s->cassette.keeper.saved ? "saved" : "not saved yet");
    if (recorder->path)
        session_reply(s, "Recording to %s: %llu bytes\n", recorder->path,
                      (unsigned long long)recorder->count);
}
