/*
 * usage: worn SIDES SEED [ROW]: how many blocks of 32 come back from worn recordings, how often
 * each mark is wrong, and how many blocks minimodem gets from the first take of the same sound.
 */
#include <stdio.h>
#include <stdlib.h>

#include "../../unit/wear.h"

enum {
    BLOCKS = 32,
    SIZE = BLOCKS * CAS_BLOCK,
    MARKS = MARK_MISSING + 1,
    MINIMODEM_SIDES = 4,
};

static const struct row {
    const char *title;
    int takes;
    struct wear wear;
} rows[] = {
    {"12 dB", 1, {AUDIO_1200, 12, 1, 0, 0, 0, 22050, 0}},
    {"14 dB, 2% wow", 1, {AUDIO_1200, 14, 1, 0.02, 0, 0, 22050, 0}},
    {"three takes at 10 dB", 3, {AUDIO_1200, 10, 1, 0, 0, 0, 22050, 0}},
    {"11 dB", 1, {AUDIO_1200, 11, 1, 0, 0, 0, 22050, 0}},
    {"10 dB", 1, {AUDIO_1200, 10, 1, 0, 0, 0, 22050, 0}},
    {"two takes at 9 dB", 2, {AUDIO_1200, 9, 1, 0, 0, 0, 22050, 0}},
    {"16 dB, 16 dropouts", 1, {AUDIO_1200, 16, 1, 0.01, 16, 0, 22050, 0}},
    {"two takes of that", 2, {AUDIO_1200, 16, 1, 0.01, 16, 0, 22050, 0}},
    {"16 dB, uneven gaps", 1, {AUDIO_1200, 16, 1, 0, 0, 40, 22050, 0}},
    {"14 dB, half speed", 1, {AUDIO_1200, 14, 0.5, 0.01, 0, 0, 11025, 0}},
    {"14 dB, double speed", 1, {AUDIO_1200, 14, 2, 0.01, 0, 0, 44100, 0}},
    {"300 baud, 14 dB, 1% wow", 1, {AUDIO_300, 14, 1, 0.01, 0, 0, 11025, 0}},
    {"2400 baud, 14 dB, 1% wow", 1, {AUDIO_2400, 14, 1, 0.01, 0, 0, 22050, 0}},
    {"NASCOM 1, 18 dB, 1% wow", 1, {AUDIO_NASCOM1, 18, 1, 0.01, 0, 0, 11025, 0}},
};

struct count {
    unsigned marked[MARKS], wrong[MARKS];
    unsigned right;
};

static void count_blocks(const struct takes *t, const uint8_t *data, struct count *c)
{
    for (size_t file = 0; file < t->cas.file_count; file++) {
        for (size_t i = 0; i < t->files[file].block_count; i++) {
            enum block_mark mark = t->files[file].blocks[i].mark;
            bool is_right = wear_block_is_right(t, file, i, data, SIZE);

            c->marked[mark]++;
            c->wrong[mark] += !is_right;
            c->right += is_right;
        }
    }
}

static void hear_with_minimodem(const struct bytes *tape, struct wear wear, const uint8_t *data,
                                struct count *c)
{
    char path[] = "/tmp/worn-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "wb");
    struct input in = {.name = copy_string("minimodem"), .kind = FILE_TAPE};
    struct bytes wav = {0};
    struct takes t = {0};
    struct diag diag = {0};

    if (!file)
        exit(1);
    wear_record(tape, wear, &wav);
    fwrite(wav.data, 1, wav.size, file);
    fclose(file);

    char *command = format_string("minimodem --rx -q -8 --stopbits 2 -M %.0f -S %.0f -f %s %.0f",
                                  2400 * wear.speed, 1200 * wear.speed, path,
                                  audio_format_baud(wear.format) * wear.speed);
    FILE *pipe = popen(command, "r"); /* NOLINT(cert-env33-c) */
    for (int byte; pipe && (byte = getc(pipe)) != EOF;)
        bytes_push(&in.bytes, (uint8_t)byte);
    if (!pipe || pclose(pipe) != 0)
        fputs("worn: minimodem failed\n", stderr);
    if (takes_add(&t, &in, &diag) && takes_merge(&t, &diag))
        count_blocks(&t, data, c);
    remove(path);
    free(command);
    takes_close(&t);
    input_close(&in);
    bytes_free(&wav);
}

static void play_side(const struct row *row, uint64_t seed, struct count *ours,
                      struct count *theirs)
{
    static const double speeds[] = {1, 0.96, 1.05};
    struct bytes tape = {0};
    struct takes t = {0};
    struct diag diag = {0};
    uint8_t data[SIZE];
    bool ok = true;

    wear_make_tape(&tape, data, SIZE, seed);
    for (int i = 0; i < row->takes; i++) {
        struct wear wear = row->wear;

        wear.speed *= speeds[(size_t)i % COUNT(speeds)];
        wear.seed = seed * COUNT(speeds) + (uint64_t)i;
        ok = ok && wear_add_take(&t, &tape, wear, &diag);
        if (i == 0 && theirs)
            hear_with_minimodem(&tape, wear, data, theirs);
    }
    if (ok && takes_merge(&t, &diag))
        count_blocks(&t, data, ours);
    takes_close(&t);
    bytes_free(&tape);
}

static void print_marks(const struct count *c)
{
    for (enum block_mark mark = 0; mark < MARK_BAD; mark++)
        printf(" %5u/%-6u", c->wrong[mark], c->marked[mark]);
    putchar('\n');
}

static void measure(const struct row *row, unsigned sides, uint64_t seed, struct count *all)
{
    bool suits_minimodem = row->wear.format == AUDIO_1200 || row->wear.format == AUDIO_300;
    struct count ours = {0};
    struct count theirs = {0};

    for (unsigned i = 0; i < sides; i++)
        play_side(row, seed + i, &ours, suits_minimodem && i < MINIMODEM_SIDES ? &theirs : NULL);
    printf("%-26s %5.1f", row->title, (double)ours.right / sides);
    if (suits_minimodem)
        printf(" %9.1f", (double)theirs.right / MIN(sides, MINIMODEM_SIDES));
    else
        printf(" %9s", "-");
    print_marks(&ours);
    fflush(stdout);
    for (size_t mark = 0; mark < MARKS; mark++) {
        all->marked[mark] += ours.marked[mark];
        all->wrong[mark] += ours.wrong[mark];
    }
}

int main(int argc, char **argv)
{
    struct count all = {0};

    if (argc < 3)
        return 2;
    printf("%-26s %5s %9s   Wrong, of: good, merged, doubtful, mended\n", "Right blocks of 32",
           "ours", "minimodem");
    for (size_t i = 0; i < COUNT(rows); i++)
        if (argc == 3 || strtoul(argv[3], NULL, 10) == i + 1)
            measure(&rows[i], (unsigned)strtoul(argv[1], NULL, 10), strtoul(argv[2], NULL, 10),
                    &all);
    printf("%-42s", "In all");
    print_marks(&all);
    return 0;
}
