/*
 * Prints a row for src/guest/program_table.c. Each COPY is run from ENTRY, with some keys, and the
 * marks are chosen from code that ran, that nothing wrote to, and on which all the copies agree.
 * At least one of them differs from each OTHER, which is a version that needs a row of its own.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/number.h"
#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"
#include "guest/programs.h"
#include "session/load.h"
#include "session/operator.h"
#include "session/roms.h"

#define USAGE "usage: row [-r ROM]... [-a ARGUMENTS] [-x OTHER]... TITLE ENTRY COPY[@ADDR]..."

#define SECONDS_A_KEY 0.5

enum {
    MOST_OPTIONS = 16,
    ENTRY_REACH = 256,
    LEAST_VALUES = 12, /* different ones in a mark, so that it is not padding */
};

struct request {
    const char *roms[MOST_OPTIONS];
    const char *others[MOST_OPTIONS];
    size_t rom_count, other_count;
    const char *arguments;
    uint16_t entry;
};

struct tally {
    struct program first;
    bool ran[PROGRAM_SPACE]; /* an instruction began there */
    bool varies[PROGRAM_SPACE];
    uint16_t marks[PROGRAM_MARKS];
    size_t mark_count;
};

static _Noreturn void fail(const char *text)
{
    fprintf(stderr, "row: %s\n", text);
    exit(1);
}

static void read_program(const char *spec, struct program *program)
{
    char *path = copy_string(spec);
    int32_t address = cut_address(path);
    struct media_file file = {0};
    struct diag diag = {0};
    enum cas_kind kind;

    memset(program, 0, sizeof *program);
    if (!media_file_open(&file, path, &diag) || !load_unpack(&file, address, program, &kind, &diag))
        fail(diag.error);
    media_file_close(&file);
    free(path);
}

/* Running a copy */

static bool note_instruction(const struct machine *m, void *tally)
{
    ((struct tally *)tally)->ran[m->cpu.pc] = true;
    return false;
}

static void note_write(void *tally, enum access access, uint16_t address, uint8_t value)
{
    struct tally *s = tally;

    (void)access;
    s->varies[address] |= value != s->first.data[address];
}

static void play(struct tally *s, struct runner *runner)
{
    static const char *const keys[] = {"", "", "\n", " ", "1\n", "N\n", "Y\n"};
    struct probe writes = {ACCESS_WRITE, .write_pages = UINT64_MAX, .notify = note_write,
                           .context = s};

    machine_attach(runner->machine, &writes);
    note_instruction(runner->machine, s);
    for (size_t i = 0; i < COUNT(keys); i++) {
        operator_queue(runner->machine, keys[i]);
        runner_step(runner, SECONDS_A_KEY, note_instruction, s);
    }
    machine_detach(runner->machine, &writes);
}

static void run_copy(struct tally *s, const struct request *request, const struct program *copy)
{
    struct machine_config config = config_standard(&nascom2);
    struct machine *m = config_build(&config);
    struct rom_path path = {0};
    struct in_use in_use = {0};
    struct diag diag = {0};
    struct debugger debugger;
    struct roms roms = {.machine = m, .in_use = &in_use, .diag = &diag};
    struct runner runner = {.machine = m, .debugger = &debugger, .diag = &diag};

    debugger_init(&debugger, m, &(const struct sink){0}, &diag);
    for (size_t i = 0; i < request->rom_count; i++)
        if (!roms_fit_named(&roms, &path, request->roms[i]))
            fail(diag.error);
    roms_fill(&roms, &path);
    if (!operator_execute(&runner, request->entry, request->arguments))
        fail(diag.error);
    memory_store_program(m, copy);
    play(s, &runner);
    debugger_free(&debugger);
    machine_destroy(m);
    rom_path_free(&path);
}

static void tally_copy(struct tally *s, const struct request *request, const char *spec)
{
    static struct program copy;

    read_program(spec, &copy);
    for (size_t at = 0; at < PROGRAM_SPACE; at++)
        s->varies[at] |= !copy.present[at] || copy.data[at] != s->first.data[at];
    run_copy(s, request, &copy);
}

/* Choosing the marks */

/* The instructions that ran in a mark at `start`; or -1 if there can be none there. */
static int merit(const struct tally *s, uint32_t start)
{
    bool seen[UINT8_MAX + 1] = {0};
    int values = 0, instructions = 0;

    for (size_t i = 0; i < s->mark_count; i++)
        if (abs((int)start - s->marks[i]) < PROGRAM_MARK_SIZE)
            return -1;
    for (uint32_t at = start; at < start + PROGRAM_MARK_SIZE; at++) {
        if (s->varies[at])
            return -1;
        values += !seen[s->first.data[at]];
        seen[s->first.data[at]] = true;
        instructions += s->ran[at];
    }
    return values >= LEAST_VALUES ? instructions : -1;
}

static bool differs(const struct tally *s, const struct program *other, uint32_t start)
{
    return memcmp(s->first.data + start, other->data + start, PROGRAM_MARK_SIZE) != 0;
}

/* The best from `from` up to `to`, if it has `least` merit and differs from any `other`. */
static bool add_mark(struct tally *s, uint32_t from, uint32_t to, int least,
                     const struct program *other)
{
    int best = least - 1;

    if (s->mark_count == PROGRAM_MARKS)
        return false;
    for (uint32_t at = from; at < to && at + PROGRAM_MARK_SIZE <= s->first.end; at++) {
        if (merit(s, at) > best && (!other || differs(s, other, at))) {
            best = merit(s, at);
            s->marks[s->mark_count] = (uint16_t)at;
        }
    }
    s->mark_count += best >= least;
    return best >= least;
}

static void tell_apart(struct tally *s, const char *spec)
{
    static struct program other;

    read_program(spec, &other);
    for (size_t i = 0; i < s->mark_count; i++)
        if (differs(s, &other, s->marks[i]))
            return;
    if (!add_mark(s, s->first.start, s->first.end, 0, &other))
        fail(format_string("no mark tells it from %s", spec));
}

/*
 * One is at the entry, since many a dump has the remains of another program behind it. The others
 * are spread out, since two programs may share a library.
 */
static void choose_marks(struct tally *s, uint16_t entry)
{
    uint32_t start = s->first.start;
    uint32_t middle = (start + s->first.end) / 2;

    for (uint32_t at = entry; at - entry < ENTRY_REACH; at++)
        if (add_mark(s, at, at + 1, 1, NULL))
            break;
    add_mark(s, start, middle, 1, NULL);
    add_mark(s, middle, s->first.end, 1, NULL);
    while (s->mark_count < PROGRAM_MARKS) {
        if (add_mark(s, start, s->first.end, 1, NULL))
            continue;
        if (!add_mark(s, start, s->first.end, 0, NULL))
            fail("too little of it stays the same");
        fprintf(stderr, "row: nothing ran in the mark at %04X\n", s->marks[s->mark_count - 1]);
    }
}

static void print_row(const struct tally *s, const char *title, uint16_t entry)
{
    uLong crc = 0;

    printf("    {\"%s\", 0x%04X, 0x%04X, {", title, entry, s->first.start);
    for (size_t i = 0; i < PROGRAM_MARKS; i++) {
        printf("%s0x%04X", i ? ", " : "", s->marks[i]);
        crc = crc32(crc, s->first.data + s->marks[i], PROGRAM_MARK_SIZE);
    }
    printf("}, .crc = 0x%08lX},\n", crc);
}

static void read_options(int argc, char **argv, struct request *request)
{
    uint32_t entry;

    for (int option; (option = getopt(argc, argv, "r:a:x:")) != -1;) {
        if (option == 'r' && request->rom_count < MOST_OPTIONS)
            request->roms[request->rom_count++] = optarg;
        else if (option == 'x' && request->other_count < MOST_OPTIONS)
            request->others[request->other_count++] = optarg;
        else if (option == 'a')
            request->arguments = optarg;
        else
            fail(USAGE);
    }
    if (argc - optind < 3 || !parse_hex(argv[optind + 1], &entry) || entry > UINT16_MAX)
        fail(USAGE);
    request->entry = (uint16_t)entry;
}

int main(int argc, char **argv)
{
    static struct tally tally;
    struct request request = {0};

    read_options(argc, argv, &request);
    read_program(argv[optind + 2], &tally.first);
    for (int i = optind + 2; i < argc; i++)
        tally_copy(&tally, &request, argv[i]);
    for (size_t i = 0; i < request.other_count; i++)
        tell_apart(&tally, request.others[i]);
    choose_marks(&tally, request.entry);
    print_row(&tally, argv[optind], request.entry);
    return 0;
}
