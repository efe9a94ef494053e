/*
 * usage: vectors FILE...
 * Run test cases in the JSON form of SingleStepTests/z80, gzipped or not. Each gives the state
 * before and after one instruction, its port accesses and its T-states.
 */
#include <cjson/cJSON.h>
#include <errno.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "z80/z80.h"

#define FIELD(name, member)                                                                        \
    {                                                                                              \
        name, offsetof(struct z80, member), sizeof((struct z80){0}.member)                         \
    }

static const struct field {
    const char *name;
    size_t offset, size;
} fields[] = {
    FIELD("a", a),
    FIELD("f", f),
    FIELD("b", b),
    FIELD("c", c),
    FIELD("d", d),
    FIELD("e", e),
    FIELD("h", h),
    FIELD("l", l),
    FIELD("ix", ix),
    FIELD("iy", iy),
    FIELD("sp", sp),
    FIELD("pc", pc),
    FIELD("af_", af2),
    FIELD("bc_", bc2),
    FIELD("de_", de2),
    FIELD("hl_", hl2),
    FIELD("wz", wz),
    FIELD("i", i),
    FIELD("r", r),
    FIELD("q", q),
    FIELD("im", im),
    FIELD("iff1", iff1),
    FIELD("iff2", iff2),
    FIELD("ei", after_ei),
    FIELD("p", after_ld_air),
};

enum {
    FIELDS = sizeof fields / sizeof *fields,
    READ_SIZE = 1 << 20,
};

struct trial {
    struct z80 cpu;
    uint8_t memory[0x10000]; /* all zero between cases, so that a stray write shows */
    const char *name;
    const cJSON *next_port; /* [port, value, "r" or "w"] */
    bool failed;
};

static int item(const cJSON *array, int index)
{
    return (int)cJSON_GetNumberValue(cJSON_GetArrayItem(array, index));
}

static const cJSON *member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

static void expect(struct trial *trial, const char *what, int got, int wanted)
{
    if (got != wanted) {
        printf("%s: %s is %X, not %X\n", trial->name, what, (unsigned)got, (unsigned)wanted);
        trial->failed = true;
    }
}

/* Check an access against the next one listed, and return the value listed. */
static int port_access(struct trial *trial, uint16_t port, char direction)
{
    const cJSON *access = trial->next_port;

    expect(trial, "an unlisted port access", access == NULL, false);
    if (!access)
        return 0;
    trial->next_port = access->next;
    expect(trial, "the port", port, item(access, 0));
    expect(trial, "the direction", direction, *cJSON_GetStringValue(cJSON_GetArrayItem(access, 2)));
    return item(access, 1);
}

static uint8_t in(void *context, uint16_t port)
{
    return (uint8_t)port_access(context, port, 'r');
}

static void out(void *context, uint16_t port, uint8_t value)
{
    expect(context, "the output", value, port_access(context, port, 'w'));
}

static void reti(void *context)
{
    (void)context;
}

static void set_state(struct trial *trial, const cJSON *state)
{
    struct z80 *cpu = &trial->cpu;

    *cpu = (struct z80){.bus = {.context = trial, .in = in, .out = out, .reti = reti}};
    for (int page = 0; page < Z80_PAGES; page++)
        cpu->bus.read_page[page] = cpu->bus.write_page[page] = &trial->memory[page * Z80_PAGE_SIZE];

    for (const struct field *field = fields; field < fields + FIELDS; field++) {
        uint16_t word = (uint16_t)cJSON_GetNumberValue(member(state, field->name));
        uint8_t byte = (uint8_t)word;

        memcpy((char *)cpu + field->offset, field->size == 1 ? (void *)&byte : &word, field->size);
    }
    for (const cJSON *cell = member(state, "ram")->child; cell; cell = cell->next)
        trial->memory[(uint16_t)item(cell, 0)] = (uint8_t)item(cell, 1);
}

static void check_state(struct trial *trial, const cJSON *state)
{
    static const uint8_t blank[sizeof trial->memory];

    for (const struct field *field = fields; field < fields + FIELDS; field++) {
        uint16_t word = 0;
        uint8_t byte = 0;

        memcpy(field->size == 1 ? (void *)&byte : &word, (char *)&trial->cpu + field->offset,
               field->size);
        expect(trial, field->name, word | byte,
               (int)cJSON_GetNumberValue(member(state, field->name)));
    }
    for (const cJSON *cell = member(state, "ram")->child; cell; cell = cell->next) {
        uint8_t *byte = &trial->memory[(uint16_t)item(cell, 0)];

        expect(trial, "memory", *byte, item(cell, 1));
        *byte = 0;
    }
    expect(trial, "a stray write", memcmp(trial->memory, blank, sizeof blank) != 0, false);
    if (trial->failed)
        memset(trial->memory, 0, sizeof trial->memory);
}

static bool passes(struct trial *trial, const cJSON *test)
{
    trial->name = cJSON_GetStringValue(member(test, "name"));
    trial->next_port = cJSON_GetArrayItem(member(test, "ports"), 0);
    trial->failed = false;

    set_state(trial, member(test, "initial"));
    z80_step(&trial->cpu);
    expect(trial, "t", (int)trial->cpu.t, cJSON_GetArraySize(member(test, "cycles")));
    expect(trial, "a missing port access", trial->next_port != NULL, false);
    check_state(trial, member(test, "final"));
    return !trial->failed;
}

static _Noreturn void give_up(const char *path, const char *cause)
{
    fprintf(stderr, "vectors: %s: %s\n", path, cause);
    exit(EXIT_FAILURE);
}

static cJSON *read_cases(const char *path)
{
    gzFile file = gzopen(path, "rb");
    char *text = NULL;
    size_t size = 0;
    int count;

    if (!file)
        give_up(path, strerror(errno));
    do {
        char *larger = realloc(text, size + READ_SIZE);

        if (!larger)
            give_up(path, strerror(errno));
        text = larger;
        count = gzread(file, text + size, READ_SIZE);
        if (count < 0)
            give_up(path, "cannot be read");
        size += (size_t)count;
    } while (count > 0);
    gzclose(file);

    cJSON *cases = cJSON_ParseWithLength(text, size);

    free(text);
    if (!member(member(cJSON_GetArrayItem(cases, 0), "initial"), "ram"))
        give_up(path, "not a JSON array of test cases");
    return cases;
}

int main(int argc, char **argv)
{
    static struct trial trial;
    long total = 0;
    long passed = 0;

    for (int i = 1; i < argc; i++) {
        cJSON *cases = read_cases(argv[i]);

        for (const cJSON *test = cases->child; test; test = test->next) {
            total++;
            passed += passes(&trial, test);
        }
        cJSON_Delete(cases);
    }
    printf("Z80 vectors: %ld of %ld cases pass\n", passed, total);
    return total > 0 && passed == total ? EXIT_SUCCESS : EXIT_FAILURE;
}
