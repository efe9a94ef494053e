/* Reading a clean recording by the times between its zero crossings. */
#include <math.h>

#include "media/audio_file.h"
#include "media/audio_format.h"

enum {
    CHUNK = 4096
};

struct receiver {
    double time; /* of the last crossing, in bits from the start of the frame */
    int bit;     /* the next to be sampled, or -1 between frames */
    unsigned frame;
    size_t errors;
    struct bytes tape;
};

static void hear(struct receiver *r, const struct modulation *m, double seconds)
{
    bool level = seconds < 1 / 3200.0;

    if (r->bit < 0 && !level)
        *r = (struct receiver){.errors = r->errors, .tape = r->tape};
    r->time += seconds * m->baud;
    while (r->bit >= 0 && r->bit + 0.5 < r->time) {
        r->frame |= (unsigned)level << r->bit;
        if (++r->bit < FRAME_BITS)
            continue;
        r->bit = -1;
        r->errors += !level || (r->frame & 1);
        bytes_push(&r->tape, (uint8_t)(r->frame >> 1));
    }
}

static void listen(struct audio_file *f, struct receiver *receivers)
{
    float chunk[CHUNK];
    sf_count_t count;
    long run = 0;
    bool high = false;

    while ((count = sf_readf_float(f->sound, chunk, CHUNK / f->info.channels)) > 0)
        for (sf_count_t i = 0; i < count; i++, run++) {
            if (chunk[i * f->info.channels] * (high ? -1.0F : 1.0F) < 0.02F)
                continue;
            for (int k = 0; k < AUDIO_FORMATS; k++)
                hear(&receivers[k], &modulations[k], (double)run / f->info.samplerate);
            high = !high;
            run = 0;
        }
}

static double merit(const struct receiver *r, const struct modulation *m)
{
    return ((double)r->tape.size - 20.0 * (double)r->errors) / m->baud;
}

bool audio_decode(const char *name, const struct bytes *file, struct bytes *tape,
                  struct audio_report *report, struct diag *diag)
{
    struct receiver receivers[AUDIO_FORMATS] = {{.bit = -1}, {.bit = -1}, {.bit = -1}, {.bit = -1}};
    enum audio_format best = 0;
    struct audio_file f;

    if (!audio_file_open(&f, name, file, diag))
        return false;
    listen(&f, receivers);
    audio_file_close(&f);
    for (enum audio_format k = 0; k < AUDIO_FORMATS; k++)
        if (merit(&receivers[k], &modulations[k]) > merit(&receivers[best], &modulations[best]))
            best = k;
    *report = (struct audio_report){best, (double)f.info.frames / f.info.samplerate, 1,
                                    receivers[best].errors};
    bytes_append(tape, receivers[best].tape.data, receivers[best].tape.size);
    for (int k = 0; k < AUDIO_FORMATS; k++)
        bytes_free(&receivers[k].tape);
    return tape->size > 0 || diag_fail(diag, "%s: no NASCOM tape signal was found", name);
}
