/* Tapes to sound and back, by way of a simulated cassette recorder. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/audio/audio_file.h"
#include "formats/audio/audio_format.h"
#include "formats/open/takes.h"
#include "suite.h"

enum {
    WAV_HEADER = 44,
    CLEAN_RATE = 48000,
};

/* Levels are fractions of the signal's peak. */
static const struct recorder {
    int rate, channels; /* with two, the signal is in the second */
    double gain;        /* negative to invert */
    double speed, wow;
    double noise, hum, offset;
    double dullness; /* a low-pass filter's pole */
} recorders[] = {
    {48000, 1, 1, 1, 0, 0, 0, 0, 0},
    {44100, 2, -0.3, 1.04, 0.01, 0.1, 0.5, 0.3, 0},
    {22050, 1, 0.02, 0.92, 0.03, 0.1, 0, 0, 0},
    {8000, 1, -0.5, 1, 0.01, 0.03, 0, 0.2, 0},
    {11025, 2, 0.3, 1.08, 0, 0.05, 1, 0, 0},
    {96000, 1, 0.4, 0.98, 0.02, 0.2, 0.2, 0, 0.7},
};

static double gaussian(uint64_t *seed)
{
    double sum = 0;

    for (int i = 0; i < 12; i++)
        sum += next_random(seed) / 4294967296.0;
    return sum - 6;
}

static void append_number(struct bytes *wav, uint32_t value, int size)
{
    for (int i = 0; i < size; i++)
        bytes_push(wav, (uint8_t)(value >> 8 * i));
}

static void wrap(const struct recorder *r, const struct bytes *samples, struct bytes *wav)
{
    bytes_append(wav, "RIFF", 4);
    append_number(wav, (uint32_t)samples->size + WAV_HEADER - 8, 4);
    bytes_append(wav, "WAVEfmt \x10\0\0\0\1\0", 14);
    append_number(wav, (uint32_t)r->channels, 2);
    append_number(wav, (uint32_t)r->rate, 4);
    append_number(wav, (uint32_t)(r->rate * r->channels * 2), 4);
    append_number(wav, (uint32_t)r->channels * 2, 2);
    bytes_append(wav, "\x10\0data", 6);
    append_number(wav, (uint32_t)samples->size, 4);
    bytes_append(wav, samples->data, samples->size);
}

/* There is a second of the recorder's own noise before and after. */
static void record(const struct recorder *r, const struct bytes *clean, uint64_t seed,
                   struct bytes *wav)
{
    const uint8_t *source = clean->data + WAV_HEADER;
    double length = (double)clean->size - WAV_HEADER - 2;
    struct bytes samples = {0};
    double filtered = 0;
    double at = -CLEAN_RATE;

    for (long n = 0; at < length + CLEAN_RATE; n++) {
        double t = (double)n / r->rate;
        size_t i = (size_t)MAX(at, 0);
        double part = at - (double)i;
        double signal =
            at < 0 || at >= length ? 0 : source[i] * (1 - part) + source[i + 1] * part - 128;

        filtered = filtered * r->dullness + signal / 90 * (1 - r->dullness);
        for (int channel = 1; channel <= r->channels; channel++) {
            double level = (channel == r->channels ? filtered : 0) + r->noise * gaussian(&seed) +
                           r->hum * sin(TURN * 50 * t) + r->offset;

            append_number(&samples, (uint32_t)lround(level * r->gain * 30000), 2);
        }
        at += r->speed * (1 + r->wow * sin(TURN * 0.7 * t)) * CLEAN_RATE / r->rate;
    }
    wrap(r, &samples, wav);
    bytes_free(&samples);
}

static bool hear(const char *name, const struct bytes *wav, struct bytes *heard,
                 struct audio_report *report, struct diag *diag)
{
    struct input in = {.name = copy_string(name), .kind = FILE_SOUND};
    struct takes t = {0};

    bytes_append(&in.bytes, wav->data, wav->size);

    bool ok = takes_add(&t, &in, diag) && takes_merge(&t, diag);
    bytes_append(heard, t.tape.data, t.tape.size);
    *report = t.take->sound;
    takes_close(&t);
    input_close(&in);
    return ok;
}

START_TEST(every_format_survives_every_recorder)
{
    enum audio_format format = (enum audio_format)(_i % AUDIO_FORMATS);
    const struct recorder *recorder = &recorders[_i / AUDIO_FORMATS];
    struct bytes tape = {0}, clean = {0}, wav = {0}, heard = {0};
    struct program *program = allocate(sizeof *program);
    struct audio_report report;
    struct diag diag = {0};
    uint64_t seed = (uint64_t)_i;
    uint8_t data[300];
    enum cas_kind kind;

    for (size_t i = 0; i < sizeof data; i++)
        data[i] = (uint8_t)next_random(&seed);
    cas_write(&tape, 0x1000, data, sizeof data);
    bytes_drop(&tape, CAS_LEADER - 40);
    ck_assert(audio_encode(&tape, format, &clean, &diag));
    record(recorder, &clean, seed, &wav);

    ck_assert_msg(hear("wav", &wav, &heard, &report, &diag), "%s", diag.error);
    ck_assert_int_eq(report.format, format);
    ck_assert_double_eq_tol(report.speed, recorder->speed, 0.02);
    ck_assert_msg(cas_program("wav", &heard, program, &kind, &diag), "%s", diag.error);
    ck_assert_mem_eq(program->data + 0x1000, data, sizeof data);
    ck_assert_uint_le(heard.size, tape.size + 2); /* the noise around it is not taken for bytes */
    bytes_free(&tape), bytes_free(&clean), bytes_free(&wav), bytes_free(&heard);
    free(program);
}
END_TEST

START_TEST(bytes_that_are_no_blocks_come_back_exactly)
{
    struct bytes tape = {0}, wav = {0}, heard = {0};
    struct audio_report report;
    struct diag diag = {0};

    for (int byte = 0; byte < 256; byte++)
        bytes_push(&tape, (uint8_t)(byte * 7 + 1));
    ck_assert(audio_encode(&tape, (enum audio_format)_i, &wav, &diag));
    ck_assert(hear("wav", &wav, &heard, &report, &diag));
    ck_assert_uint_eq(heard.size, tape.size);
    ck_assert_mem_eq(heard.data, tape.data, tape.size);
    bytes_free(&tape), bytes_free(&wav), bytes_free(&heard);
}
END_TEST

START_TEST(a_byte_or_three_are_enough)
{
    struct bytes tape = {0}, wav = {0}, heard = {0};
    struct audio_report report;
    struct diag diag = {0};

    bytes_printf(&tape, "%s", _i < AUDIO_FORMATS ? "A" : "NAS");
    ck_assert(audio_encode(&tape, (enum audio_format)(_i % AUDIO_FORMATS), &wav, &diag));
    ck_assert_msg(hear("wav", &wav, &heard, &report, &diag), "%s", diag.error);
    ck_assert_str_eq(bytes_text(&heard), bytes_text(&tape));
    bytes_free(&tape), bytes_free(&wav), bytes_free(&heard);
}
END_TEST

START_TEST(noise_alone_is_refused)
{
    struct bytes silence = {0}, wav = {0}, heard = {0};
    struct audio_report report;
    struct diag diag = {0};

    for (int i = 0; i < 10 * CLEAN_RATE; i++)
        bytes_push(&silence, 128);
    record(&recorders[_i], &silence, 1, &wav);
    ck_assert(!hear("hiss.wav", &wav, &heard, &report, &diag));
    ck_assert_ptr_nonnull(strstr(diag.error, "hiss.wav: no NASCOM tape is heard"));
    bytes_free(&silence), bytes_free(&wav), bytes_free(&heard);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_survives_every_recorder, 0,
                        AUDIO_FORMATS * COUNT(recorders));
    tcase_add_loop_test(tests, bytes_that_are_no_blocks_come_back_exactly, 0, AUDIO_FORMATS);
    tcase_add_loop_test(tests, a_byte_or_three_are_enough, 0, 2 * AUDIO_FORMATS);
    tcase_add_loop_test(tests, noise_alone_is_refused, 0, COUNT(recorders));
}
