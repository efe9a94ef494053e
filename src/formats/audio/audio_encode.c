/* Writing a recording. The NASCOM sends square waves; these are the sines that a tape keeps. */
#include <math.h>
#include <sndfile.h>

#include "formats/audio/audio_file.h"
#include "formats/audio/audio_format.h"

enum {
    RATE = 48000,
    SENT_BITS = FRAME_BITS + 1, /* a receiver that needs one stop bit accepts two */
    LONGEST_BIT = RATE / 200,   /* in samples */
};

static const double LEVEL = 0.7;
static const double LEAD_IN = 2; /* seconds of the idle tone, for a recorder's level control */
static const double LEAD_OUT = 0.5;

struct encoder {
    struct audio_file file;
    const struct modulation *modulation;
    long bits, samples; /* sent so far */
    bool inverted;      /* an odd number of half cycles has gone by */
};

static void send_bit(struct encoder *e, bool bit)
{
    int half_cycles = e->modulation->half_cycles[bit];
    float wave[LONGEST_BIT];
    int count = 0;

    for (;; e->samples++) {
        double part = (double)e->samples * e->modulation->baud / RATE - (double)e->bits;
        if (part >= 1)
            break;
        wave[count++] = (float)(LEVEL * sin((part * half_cycles + e->inverted) * TURN / 2));
    }
    sf_write_float(e->file.sound, wave, count);
    e->inverted ^= half_cycles & 1;
    e->bits++;
}

static void send_idle(struct encoder *e, double seconds)
{
    for (long n = lround(seconds * e->modulation->baud); n > 0; n--)
        send_bit(e, true);
}

static void send_byte(struct encoder *e, uint8_t byte)
{
    unsigned frame = (byte | ~0xFFU) << 1;

    for (int i = 0; i < SENT_BITS; i++)
        send_bit(e, frame >> i & 1);
}

bool audio_encode(const struct bytes *tape, enum audio_format format, struct bytes *wav,
                  struct diag *diag)
{
    struct encoder e = {.modulation = &modulations[format]};
    double minutes = (double)tape->size * SENT_BITS / e.modulation->baud / 60;

    if (minutes > AUDIO_ENCODE_MINUTES)
        return diag_fail(diag, "%zu bytes would play for %.0f minutes (%s), and the limit is %d",
                         tape->size, ceil(minutes), e.modulation->name, AUDIO_ENCODE_MINUTES);
    if (!audio_file_create(&e.file, RATE, wav, diag))
        return false;

    send_idle(&e, LEAD_IN);
    for (size_t i = 0; i < tape->size; i++)
        send_byte(&e, tape->data[i]);
    send_idle(&e, LEAD_OUT);
    audio_file_close(&e.file);
    return true;
}
