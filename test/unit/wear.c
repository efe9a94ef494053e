#include "wear.h"

#include <math.h>
#include <string.h>

#include "formats/audio/audio_format.h"

enum {
    LEVEL = 3000,
    PARTS = 16, /* of a bit */
    ORIGIN = 0x1000,
};

static uint64_t draw(uint64_t *seed)
{
    uint64_t x = *seed += 0x9E3779B97F4A7C15U;

    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return x ^ x >> 31;
}

/* Box and Muller's, for the tails matter here. */
static float gaussian(uint64_t *seed)
{
    uint64_t x = draw(seed);

    return sqrtf(-2 * logf(((float)(x >> 32) + 1) / 0x1p32F)) *
           cosf((float)TURN * (float)(x & 0xFFFFFF) / 0x1p24F);
}

static void send(struct bytes *line, bool bit, size_t parts)
{
    memset(bytes_extend(line, parts), bit, parts);
}

/* The state of the UART's line in each part of a bit. */
static void send_tape(const struct bytes *tape, struct wear *w, struct bytes *line)
{
    size_t second = (size_t)audio_format_baud(w->format) / 2 * 2 * PARTS;

    send(line, 1, second);
    for (size_t i = 0; i < tape->size; i++) {
        for (int bit = 0; bit < FRAME_BITS; bit++)
            send(line, (tape->data[i] | 0x100) << 1 >> bit & 1, PARTS);
        send(line, 1, PARTS + draw(&w->seed) % (uint64_t)(w->most_gap + 1));
    }
    send(line, 1, second / 2);
}

static void append_number(struct bytes *wav, uint32_t value, int size)
{
    for (int i = 0; i < size; i++)
        bytes_push(wav, (uint8_t)(value >> 8 * i));
}

/* Its lengths are left open, as in a pipe. */
static void write_header(struct bytes *wav, int rate)
{
    bytes_append(wav, "RIFF\xFF\xFF\xFF\xFFWAVEfmt \x10\0\0\0\1\0\1\0", 24);
    append_number(wav, (uint32_t)rate, 4);
    append_number(wav, (uint32_t)rate * 2, 4);
    bytes_append(wav, "\2\0\x10\0data\xFF\xFF\xFF\xFF", 12);
}

void wear_record(const struct bytes *tape, struct wear w, struct bytes *wav)
{
    const struct modulation *m = &modulations[w.format];
    double noise = LEVEL * sqrt(w.rate / (4 * m->baud * w.speed) / pow(10, w.snr / 10));
    double true_step = m->baud * PARTS / w.rate * w.speed;
    struct bytes line = {0};
    size_t part = 0;
    double within = 0; /* that part */
    double cycles = 0; /* at its start */
    long faded_until = 0;

    send_tape(tape, &w, &line);
    write_header(wav, w.rate);
    for (long n = 0; part < line.size; n++) {
        int half_cycles = m->half_cycles[line.data[part]];
        float signal = sinf((float)(TURN * (cycles + within * half_cycles / (2 * PARTS))));
        double level = half_cycles == 0 ? 0 : n < faded_until ? 0.03 * LEVEL : LEVEL;
        double sample = level * signal + noise * gaussian(&w.seed);

        put_word(bytes_extend(wav, 2), (uint16_t)(int)MIN(MAX(sample, -32767), 32767));
        if (w.dropouts &&
            draw(&w.seed) % (uint64_t)((double)line.size / true_step) < (uint64_t)w.dropouts)
            faded_until = n + w.rate * 30 / 1000;
        within += true_step * (w.wow > 0 ? 1 + w.wow * sin(2 * TURN * (double)n / w.rate) : 1);
        while (within >= 1 && part < line.size) {
            cycles += m->half_cycles[line.data[part++]] / (2.0 * PARTS);
            cycles -= cycles >= 1 ? 1 : 0;
            within--;
        }
    }
    bytes_free(&line);
}

bool wear_add_take(struct takes *t, const struct bytes *tape, struct wear wear, struct diag *diag)
{
    struct input in = {.name = copy_string("worn.wav"), .kind = FILE_SOUND};

    wear_record(tape, wear, &in.bytes);

    bool ok = takes_add(t, &in, diag);
    input_close(&in);
    return ok;
}

void wear_make_tape(struct bytes *tape, uint8_t *data, size_t size, uint64_t seed)
{
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)draw(&seed);
    cas_write(tape, ORIGIN, data, size);
}

bool wear_block_is_right(const struct takes *t, size_t file, size_t index, const uint8_t *data,
                         size_t size)
{
    const struct cas_file *f = &t->cas.files[file];

    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
        size_t at = (size_t)b->address - ORIGIN;

        if (b->good && b->number == t->files[file].blocks[index].number)
            return at < size && b->length == MIN(size - at, CAS_BLOCK) &&
                   memcmp(t->tape.data + b->offset, data + at, b->length) == 0;
    }
    return false;
}
