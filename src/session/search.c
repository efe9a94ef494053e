#include "session/search.h"

#include <string.h>

#include "board/memory.h"
#include "guest/entries.h"
#include "guest/nassys.h"
#include "session/operator.h"
#include "session/roms.h"
#include "session/scratch.h"

/* Guest time, before the keys and after them. */
#define FIRST_SECONDS  1.5
#define SECOND_SECONDS 0.5

enum {
    MOST_ENTRIES = 16,
    STACK_REACH = 64, /* in bytes, within which a program's call is looked for */
    NASBUG_CALLS = 3,
    NASBUG_USER_RAM = 0x0C50,
    NASSYS_USER_RAM = 0x0C80,
    OPCODE_LD_SP = 0x31,
};

/* What became of one way of starting. */
struct outcome {
    struct crash crash;
    bool crashed_at_keys; /* which may only have been the wrong ones */
    bool shows;           /* something on the screen */
    bool reads_keys;
    bool stays; /* it has not gone back to the monitor, nor halted */
};

static bool has_crashed_or_waits(const struct machine *m, void *watch)
{
    return ((const struct crash_watch *)watch)->crash.kind != CRASH_NONE || machine_is_waiting(m);
}

static bool has_crashed(const struct machine *m, void *watch)
{
    (void)m;
    return ((const struct crash_watch *)watch)->crash.kind != CRASH_NONE;
}

static bool is_in_program(const struct machine *m, const struct program *code)
{
    const struct z80 *cpu = &m->cpu;

    for (unsigned depth = 0; depth < STACK_REACH; depth++) {
        uint16_t slot = (uint16_t)(cpu->sp + depth);
        uint16_t back = cpu->calls[slot % Z80_CALLS];

        if (back == memory_peek_word(m, slot) && back >= MONITOR_SIZE && code->present[back])
            return true;
    }
    return code->present[cpu->pc] && !cpu->halted;
}

/* One that was meant for NASBUG may ask for a key before it calls anything that NAS-SYS lacks. */
static void observe(struct scratch *trial, const struct program *code, struct outcome *result)
{
    struct machine *m = trial->machine;
    struct crash_watch watch = {0};
    uint64_t scanned_at = m->board.typist.scan_at;
    uint8_t screen[VIDEO_SIZE];

    memcpy(screen, m->memory.video, sizeof screen);
    crash_watch_start(&watch, m, code);
    typist_forget_scans(&m->board.typist);
    runner_run(&trial->runner, FIRST_SECONDS, has_crashed_or_waits, &watch);
    result->stays = is_in_program(m, code);
    result->reads_keys = m->board.typist.scan_at != scanned_at;
    result->shows = memcmp(screen, m->memory.video, sizeof screen) != 0;
    if (result->stays && watch.crash.kind == CRASH_NONE) {
        operator_queue(m, " \n");
        result->crashed_at_keys =
            runner_run(&trial->runner, SECOND_SECONDS, has_crashed, &watch) == RUN_REACHED;
        result->shows |= memcmp(screen, m->memory.video, sizeof screen) != 0;
    }
    result->crash = watch.crash;
    crash_watch_stop(&watch);
}

static struct outcome try(const struct search *search, const struct needs *needs, uint16_t entry)
{
    struct scratch *trial = scratch_create(search->drives);
    struct roms roms = {.machine = trial->machine, .diag = &trial->diag};
    struct outcome result = {0};

    if (needs->monitor)
        roms_fit_best(&roms, search->rom_path, needs->monitor);
    if (needs->rom)
        roms_fit_best(&roms, search->rom_path, needs->rom);
    if (operator_execute(&trial->runner, entry, NULL)) {
        memory_store_program(trial->machine, search->code);
        observe(trial, search->code, &result);
    }
    scratch_destroy(trial);
    return result;
}

/* Likely entries */

struct entries {
    uint16_t address[MOST_ENTRIES];
    size_t count;
};

static void offer(struct entries *e, const struct program *code, uint32_t address)
{
    for (size_t i = 0; i < e->count; i++)
        if (e->address[i] == address)
            return;
    if (e->count < MOST_ENTRIES && address >= WORKSPACE_BASE && code->present[address] &&
        code->data[address] != 0 && code->data[address] != UNPROGRAMMED)
        e->address[e->count++] = (uint16_t)address;
}

/* Few programs set the stack pointer but as they start, and they choose a round number. */
static bool sets_stack(const struct program *code, uint32_t at)
{
    uint16_t top = (uint16_t)(code->data[at + 1] | code->data[at + 2] << 8);
    bool is_round = top % 0x80 == 0 || top % 0x100 == 0xFF;

    return code->data[at] == OPCODE_LD_SP && top >= WORKSPACE_BASE && (is_round || top == 0x0C33);
}

static bool follows_padding(const struct program *code, uint32_t at)
{
    const uint8_t *before = code->data + at - 3;

    return at % 0x10 == 0 && at >= code->start + 3 &&
           (before[0] == 0 || before[0] == UNPROGRAMMED) && before[1] == before[0] &&
           before[2] == before[0];
}

static void find_entries(const struct program *code, struct entries *e)
{
    static const uint16_t usual[] = {0x1000, 0x0D00, NASSYS_USER_RAM, NASBUG_USER_RAM, 0x0C60};

    offer(e, code, usual[0]);
    for (uint32_t at = code->start; at + 2 < code->end; at++)
        if (sets_stack(code, at))
            offer(e, code, at);
    for (size_t i = 1; i < COUNT(usual); i++)
        offer(e, code, usual[i]);
    for (uint32_t at = code->start + 1; at < code->end; at++)
        if (!code->present[at - 1] || at % 0x1000 == 0 || follows_padding(code, at))
            offer(e, code, at);
}

/* The search */

static bool basic_would_fit(const struct search *search)
{
    const struct machine *m = search->drives->machine;

    return !(m->board.rom_pages >> memory_page(BASIC_BASE)) && search->code->end <= BASIC_BASE;
}

/* The monitor goes there only when the stack or its workspace has been spoilt. */
static bool calls_basic(const struct crash *crash)
{
    return crash->kind == CRASH_EMPTY && crash->address >= BASIC_BASE &&
           crash->from >= MONITOR_SIZE;
}

/* From a wrong entry it may seem to live on NAS-SYS, having come to none of these calls. */
static bool calls_nasbug(const struct program *code)
{
    unsigned calls = 0;

    for (uint32_t at = code->start; at + 2 < code->end; at++)
        calls += code->data[at] == OPCODE_CALL &&
                 entries_only_nasbug_has((uint16_t)(code->data[at + 1] | code->data[at + 2] << 8));
    return calls >= NASBUG_CALLS;
}

/* NAS-SYS has its workspace where NASBUG lets a program begin. */
static bool looks_like_nasbugs(const struct program *code)
{
    return (code->start >= NASBUG_USER_RAM && code->start < NASSYS_USER_RAM) || calls_nasbug(code);
}

/* What a crash says is missing. False if it says nothing, or nothing that can be changed. */
static bool learn(const struct search *search, const struct crash *crash, struct needs *needs)
{
    const char *monitor = crash_wants_monitor(crash);

    if (monitor && search->tries_monitors && !needs->monitor) {
        needs->monitor = monitor;
        return true;
    }
    if (calls_basic(crash) && !needs->rom && basic_would_fit(search)) {
        needs->rom = "basic8k";
        return true;
    }
    return false;
}

enum life {
    DEAD,
    ALIVE,
    LIVELY /* it reads the keyboard too */
};

/* From its own entry a program may do its work and end. From a guess, that is no proof. */
static enum life life_of(const struct outcome *result, bool is_own_entry)
{
    if (result->crash.kind != CRASH_NONE)
        return DEAD;
    if (result->stays && result->reads_keys && (result->shows || is_own_entry))
        return LIVELY;
    if (is_own_entry)
        return result->stays || result->shows ? ALIVE : DEAD;
    return result->stays && result->shows ? ALIVE : DEAD;
}

/* From one entry, adding to `needs` whatever each crash calls for. */
static struct outcome settle(const struct search *search, uint16_t entry, struct outcome result,
                             struct needs *needs)
{
    while (result.crash.kind != CRASH_NONE && learn(search, &result.crash, needs))
        result = try(search, needs, entry);
    return result;
}

struct crash search_start(const struct search *search, struct start *start)
{
    struct outcome plain = try(search, &(struct needs){0}, start->entry);
    struct entries entries = {{start->entry}, 1};
    enum life best = DEAD;

    if (plain.crash.kind == CRASH_NONE || crash_wants_disk_system(&plain.crash) ||
        (plain.crashed_at_keys && !crash_wants_monitor(&plain.crash)))
        return (struct crash){0};

    const char *likely_monitor =
        search->tries_monitors && looks_like_nasbugs(search->code) ? "bug4" : NULL;
    if (search->tries_entries)
        find_entries(search->code, &entries);
    for (size_t i = 0; i < entries.count && best != LIVELY; i++) {
        uint16_t entry = entries.address[i];
        struct needs needs = {.monitor = likely_monitor};
        struct outcome first = i == 0 && !likely_monitor ? plain : try(search, &needs, entry);
        struct outcome result = settle(search, entry, first, &needs);
        enum life life = life_of(&result, i == 0);

        if (life > best) {
            best = i == 0 ? LIVELY : life;
            start->entry = entry;
            start->needs = needs;
        }
    }
    return best == DEAD ? (struct crash){0} : plain.crash;
}
