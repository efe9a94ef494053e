#include "session/cassette.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "formats/open/export.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"

enum {
    PARITY = 0x80
};

static void hear_uart(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct cassette *c = context;

    (void)access;
    (void)where;
    if (!c->recorder.path || c->recorder_failed)
        keeper_take(&c->keeper, value, machine_drive_led(c->machine));
}

void cassette_connect(struct cassette *c)
{
    c->probe = (struct probe){.accesses = ACCESS_TRANSMIT, .notify = hear_uart, .context = c};
    machine_attach(c->machine, &c->probe);
}

static bool is_recorded_to(const struct cassette *c, const char *spec)
{
    char *file = input_file(spec);
    bool same = c->recorder.path && is_same_file(file, c->recorder.path);

    free(file);
    return same;
}

/* While the deck plays the file that it records to, what is recorded can be played back at once. */
static void follow_files(struct cassette *c)
{
    in_use_drop(c->in_use, c);
    if (c->name)
        in_use_add(c->in_use, c, c->name, USE_TAPE);
    if (c->recorder.path)
        in_use_add(c->in_use, c, c->recorder.path, USE_RECORDING);
    c->machine->board.serial.deck.loops = c->name && is_recorded_to(c, c->name);
}

void cassette_follow_deck(struct cassette *c)
{
    struct deck *deck = &c->machine->board.serial.deck;
    bool looped = deck->loops;

    if (strcmp(c->name ? c->name : "", bytes_text(&deck->label)) == 0)
        return;
    free(c->name);
    c->name = deck->label.size > 0 ? copy_string(bytes_text(&deck->label)) : NULL;
    c->sound = (struct audio_report){0};
    follow_files(c);
    deck->loops = looped;
}

void cassette_rename(struct cassette *c, const char *name)
{
    struct bytes *label = &c->machine->board.serial.deck.label;

    bytes_truncate(label, 0);
    bytes_printf(label, "%s", name ? name : "");
    cassette_follow_deck(c);
    c->sound = (struct audio_report){0};
    c->machine->edited = true;
    follow_files(c);
}

static void warn_of_losses(struct cassette *c, const struct media_file *p)
{
    struct cas cas;

    cas_scan(&p->bytes, &cas);
    for (size_t i = 0; i < cas.file_count; i++) {
        struct bytes losses = {0};

        cas_describe_losses(&cas.files[i], &losses);
        if (losses.size > 0)
            diag_warn(c->diag, "%s: file %zu is incomplete, with %u of %u blocks good: %s", p->path,
                      i + 1, cas_file_good_blocks(&cas.files[i]), cas.files[i].first_number + 1U,
                      bytes_text(&losses));
        else if (cas.files[i].kind == CAS_HEADLESS_BASIC)
            diag_warn(c->diag,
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

void cassette_take(struct cassette *c, const struct media_file *p)
{
    struct bytes tape = {0};

    bytes_append(&tape, p->bytes.data, p->bytes.size);
    mend_paper_tape(&tape);
    serial_load_tape(&c->machine->board.serial, tape);
    cassette_rename(c, p->path);
    c->sound = p->sound;
    c->keeper.newest = false;
    copies_note_tape(c->copies, &p->bytes);
    warn_of_losses(c, p);
}

void cassette_flush(struct cassette *c)
{
    if (!c->recorder.path)
        return;

    struct diag cause = {0};
    struct bytes taken = {0};
    if (capture_flush(&c->recorder, &cause))
        return;
    diag_warn(c->diag, "%s", cause.error);
    if (c->recorder_failed)
        return;
    c->recorder_failed = true;
    capture_recall(&c->recorder, &taken);
    keeper_add(&c->keeper, &taken);
    bytes_free(&taken);
    diag_warn(c->diag,
              "The deck is keeping the recording. \"tape save FILE\" writes it elsewhere.");
}

bool cassette_insert(struct cassette *c, const char *path)
{
    struct media_file p = {0};

    cassette_flush(c);

    bool ok = media_file_open_tape(&p, path, c->diag);
    if (ok)
        cassette_take(c, &p);
    media_file_close(&p);
    return ok;
}

static enum audio_format usual_sound(const struct machine *m)
{
    return m->board.serial.baud == 300        ? AUDIO_300
           : m->board.serial.baud == 2400     ? AUDIO_2400
           : m->config.model->tone_burst_tape ? AUDIO_NASCOM1
                                              : AUDIO_1200;
}

bool cassette_write(const struct cassette *c, const char *path, const struct bytes *tape, int sound)
{
    enum audio_format format =
        sound == USUAL_SOUND ? usual_sound(c->machine) : (enum audio_format)sound;
    struct bytes wav = {0};

    if (!is_sound_name(path))
        return (sound == USUAL_SOUND ||
                diag_fail(c->diag, "%s: only a .wav file has a baud rate", path)) &&
               in_use_write(c->in_use, path, USE_SAVE, tape, c->diag);

    bool ok = (audio_encode(tape, format, &wav, c->diag) || diag_prefix(c->diag, "%s", path)) &&
              in_use_write(c->in_use, path, USE_SAVE, &wav, c->diag);
    bytes_free(&wav);
    return ok;
}

bool cassette_record(struct cassette *c, const char *path)
{
    if (is_sound_name(path))
        return diag_fail(c->diag,
                         "%s: a recording is bytes, not sound; record to a .cas file, "
                         "then \"tape load\" it and \"tape save\" it as .wav",
                         path);

    copies_note_recording(c->copies, &c->recorder);

    bool ok = in_use_allows(c->in_use, path, USE_RECORDING, c->diag) &&
              capture_open(&c->recorder, c->machine, ACCESS_TRANSMIT, path, c->diag);
    c->recorder_failed &= !ok;
    follow_files(c);
    return ok;
}

bool cassette_eject(struct cassette *c)
{
    copies_note_recording(c->copies, &c->recorder);

    bool ok = capture_close(&c->recorder, c->machine, c->diag);

    serial_load_tape(&c->machine->board.serial, (struct bytes){0});
    cassette_rename(c, NULL);
    return ok;
}

static bool kept_is_meant(const struct cassette *c)
{
    return c->keeper.tape.size > 0 && (c->keeper.newest || !c->name);
}

bool cassette_save(struct cassette *c, const char *path, int sound)
{
    const struct bytes *tape =
        kept_is_meant(c) ? &c->keeper.tape : &c->machine->board.serial.deck.tape;

    if (!cassette_write(c, path, tape, sound))
        return false;
    c->keeper.saved |= kept_is_meant(c);
    copies_note_tape(c->copies, tape);
    return true;
}

void cassette_play_kept(struct cassette *c)
{
    const struct bytes *kept = &c->keeper.tape;
    struct bytes tape = {0};

    if (kept->size == 0 || c->name)
        return;
    bytes_append(&tape, kept->data, kept->size);
    serial_load_tape(&c->machine->board.serial, tape);
}

bool cassette_wind(struct cassette *c, size_t number)
{
    struct serial *serial = &c->machine->board.serial;
    struct bytes files = {0};
    struct cas cas;

    cas_scan(&serial->deck.tape, &cas);
    cas_list_files(&cas, 0, &files);

    bool found = number <= cas.file_count;
    if (found) {
        serial_unread_tape(serial);
        serial->deck.playing = false;
        serial->deck.position = cas.files[number - 1].start;
    } else {
        diag_fail(c->diag, "the tape has no file #%zu; it has %s", number,
                  files.size > 0 ? bytes_text(&files) : "no blocks");
    }
    bytes_free(&files);
    cas_free(&cas);
    return found;
}

void cassette_status(const struct cassette *c, struct bytes *text)
{
    const struct deck *deck = &c->machine->board.serial.deck;

    if (deck->tape.size > 0)
        bytes_printf(text, " tape %zu%% ", deck->position * 100 / deck->tape.size);
    if (c->recorder.path)
        bytes_printf(text, " REC ");
}

static void describe_file(const struct cas_file *f, size_t number, struct bytes *text)
{
    static const char *const kinds[] = {"W", "G, self-loading", "BASIC", "BASIC with no header",
                                        "Pascal source"};
    unsigned low = UINT16_MAX;
    unsigned high = 0;

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
        low = MIN(low, b->address);
        high = MAX(high, b->address + b->length - 1U);
    }
    bytes_printf(text, "File %zu at byte %zu: %s", number, f->start, kinds[f->kind]);
    if (f->name[0])
        bytes_printf(text, " \"%s\"", f->name);
    bytes_printf(text, ", %04X-%04X", low, high);
    if (f->has_entry)
        bytes_printf(text, ", entry %04X", f->entry);
    bytes_printf(text, ", %u of %u blocks good", cas_file_good_blocks(f), f->first_number + 1U);
    if (!cas_file_is_whole(f))
        bytes_printf(text, ": ");
    cas_describe_losses(f, text);
    bytes_push(text, '\n');

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++)
        if (!b->good)
            bytes_printf(text, "  block %02X, for %04X, at byte %zu: bad sum\n", b->number,
                         b->address, b->offset);
}

void cassette_describe(const struct cassette *c, struct bytes *text)
{
    const struct deck *deck = &c->machine->board.serial.deck;
    const struct capture *recorder = &c->recorder;
    const struct bytes *kept = &c->keeper.tape;
    struct cas cas;

    if (c->name)
        bytes_printf(text, "%s: at byte %zu of %zu, %s\n", c->name, deck->position, deck->tape.size,
                     deck_moving(deck, machine_drive_led(c->machine)) ? "moving" : "stopped");
    else if (deck->tape.size > 0)
        bytes_printf(text, "What was kept: at byte %zu of %zu\n", deck->position, deck->tape.size);
    else
        bytes_printf(text, "No tape.\n");
    if (c->sound.speed > 0)
        bytes_printf(text, "Heard as %s, at %.0f%% of true speed; %zu bytes were doubtful\n",
                     audio_format_name(c->sound.format), 100 * c->sound.speed,
                     c->sound.doubtful_bytes);
    cas_scan(&deck->tape, &cas);
    for (size_t i = 0; i < cas.file_count; i++)
        describe_file(&cas.files[i], i + 1, text);
    if (c->name && cas.file_count == 0)
        bytes_printf(text, "It has no blocks.\n");
    cas_free(&cas);
    if (kept->size > 0)
        bytes_printf(text, "Kept while nothing was recording: %zu bytes, %s\n", kept->size,
                     c->keeper.saved ? "saved" : "not saved yet");
    if (recorder->path)
        bytes_printf(text, "Recording to %s: %llu bytes\n", recorder->path,
                     (unsigned long long)recorder->count);
}
