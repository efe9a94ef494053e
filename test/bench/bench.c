/*
 * usage: bench [--basic ROM] WORKLOAD.bin...
 * Print how many times as fast as bare libz80ex each engine runs each workload. The two take turns
 * at the same instructions, and the figure is the median ratio of their processor times, so that
 * other work on the host affects both alike.
 */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "engine.h"

static const struct engine *const engines[] = {
    &engine_nascom2,
    &engine_nascom4,
    &engine_breakpoints,
};

enum {
    ENGINES = sizeof engines / sizeof engines[0],
    TURNS = 41,
    M1_CYCLES_A_TURN = 1000000,
    COLUMN = 14,
};

static _Noreturn void give_up(const char *subject, const char *cause)
{
    fprintf(stderr, "bench: %s: %s\n", subject, cause);
    exit(EXIT_FAILURE);
}

static double processor_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int compare_doubles(const void *one, const void *other)
{
    double a = *(const double *)one;
    double b = *(const double *)other;

    return (a > b) - (a < b);
}

static double speed_ratio(const struct engine *engine, const struct workload *workload)
{
    const struct engine *yardstick = &engine_z80ex;
    void *ours = engine->start(workload);
    void *theirs = yardstick->start(workload);
    double ratios[TURNS];
    uint64_t m1_cycles = 0;

    if (!ours || !theirs)
        give_up(engine->name, strerror(ENOMEM));
    for (int turn = 0; turn < TURNS; turn++) {
        double start = processor_seconds();

        m1_cycles = engine->run(ours, m1_cycles + M1_CYCLES_A_TURN);

        double middle = processor_seconds();

        yardstick->run(theirs, m1_cycles);
        ratios[turn] = (processor_seconds() - middle) / (middle - start);
    }
    for (unsigned address = RESULTS; address < RESULTS_END; address++)
        if (engine->peek(ours, (uint16_t)address) != yardstick->peek(theirs, (uint16_t)address))
            give_up(engine->name, "its results are not those of libz80ex");
    engine->stop(ours);
    yardstick->stop(theirs);

    qsort(ratios, TURNS, sizeof *ratios, compare_doubles);
    return ratios[TURNS / 2];
}

static void print_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;

    printf("%-*.*s", COLUMN, (int)strcspn(name, "."), name);
}

static void measure(const char *path, bool basic, double log_sums[ENGINES])
{
    struct workload *workload = allocate(sizeof *workload);
    struct diag diag = {0};

    if (!(basic ? workload_from_basic : workload_from_code)(workload, path, &diag))
        give_up("workload", diag.error);
    print_name(basic ? "ROM BASIC" : path);
    for (int e = 0; e < ENGINES; e++) {
        double ratio = speed_ratio(engines[e], workload);

        log_sums[e] += log(ratio);
        printf("%*.2f", COLUMN, ratio);
    }
    putchar('\n');
    free(workload);
}

int main(int argc, char **argv)
{
    double log_sums[ENGINES] = {0};
    bool basic = argc > 2 && strcmp(argv[1], "--basic") == 0;
    int first = basic ? 3 : 1;

    if (argc <= first)
        give_up("usage", "bench [--basic ROM] WORKLOAD.bin...");

    printf("Speed, as a multiple of bare libz80ex's\n%*s", COLUMN, "");
    for (int e = 0; e < ENGINES; e++)
        printf("%*s", COLUMN, engines[e]->name);
    putchar('\n');
    for (int i = first; i < argc; i++)
        measure(argv[i], false, log_sums);

    printf("%-*s", COLUMN, "geometric mean");
    for (int e = 0; e < ENGINES; e++)
        printf("%*.2f", COLUMN, exp(log_sums[e] / (argc - first)));
    putchar('\n');
    if (basic)
        measure(argv[2], true, log_sums);
    return EXIT_SUCCESS;
}
