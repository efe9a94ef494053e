/* Random sessions at the prompt: every command, with slips of the finger and cursor editing. */
#include <stdio.h>
#include <string.h>

#include "board/memory.h"
#include "guest/keymap.h"
#include "twins.h"

enum {
    LINES_A_SESSION = 40,
    REPORTS = 3,
    ECHO_DRIVER = 0x2100,
};

static unsigned data_address(struct twins *t)
{
    return DATA + 0x100 + twins_random(t, 0x100);
}

static unsigned code_address(struct twins *t)
{
    return CODE + twins_random(t, CODE_SIZE - 2);
}

/* Straight-line code that may be entered at any byte, and leaves its pointers within DATA. */
static void write_program(struct twins *t)
{
    for (unsigned at = CODE; at < CODE + CODE_SIZE; at++)
        twins_poke(t, at,
                   twins_pick(t, "\x03\x0B\x13\x1B\x23\x2B\x0C\x1D\x2C\x37\x3F\xB7\xBD"
                                 "\xB9\x7A\x7C\x77\xEB\x03\x13\x23\xE7"));
    twins_poke_word(t, CODE + CODE_SIZE - 2, twins_random(t, 2) ? 0x5BDF : 0xE7E7);
    for (unsigned at = RBC; at < RPC; at += 2)
        twins_poke_word(t, at, DATA + DATA_SIZE / 2 + twins_random(t, 0x100));
    twins_poke_word(t, RPC, CODE);
    for (unsigned at = DATA; at < DATA + DATA_SIZE; at++)
        twins_poke(t, at, twins_random(t, 256));

    twins_poke_word(t, ECHO_DRIVER, 0x80D3); /* OUT (80h),A */
    twins_poke(t, ECHO_DRIVER + 2, 0xC9);
    twins_poke_word(t, UOUT_TARGET, ECHO_DRIVER);
}

static void tabulate_line(struct twins *t, struct bytes *line)
{
    unsigned from = data_address(t);
    bytes_printf(line, "T%X %X %X", from, from + twins_random(t, 60) - 8, twins_random(t, 4));
    if (twins_random(t, 2))
        bytes_printf(line, " %X %X", (twins_random(t, 20) - 8) & 0xFF,
                     twins_random(t, 0x202) & 0x101);
}

/* What might be typed after M has shown a byte. */
static void modify_line(struct twins *t, struct bytes *line)
{
    for (unsigned items = twins_random(t, 5); items > 0; items--) {
        switch (twins_random(t, 8)) {
        case 0: bytes_printf(line, ",%c", ' ' + twins_random(t, 96)); break;
        case 1: bytes_printf(line, "%X", twins_random(t, 0x120)); break;
        case 2: bytes_push(line, twins_pick(t, " ,.:/G")); break;
        default: bytes_printf(line, "%X ", twins_random(t, 0x100)); break;
        }
    }
    switch (twins_random(t, 6)) {
    case 0: bytes_printf(line, "/%X", data_address(t)); break;
    case 1: bytes_push(line, ':'); break;
    case 2: bytes_push(line, '.'); break;
    default: break;
    }
}

/* A line of paper tape for L. */
static void paper_line(struct twins *t, struct bytes *line)
{
    unsigned address = data_address(t), sum = address + (address >> 8);
    bytes_printf(line, "%s%X", twins_random(t, 2) ? "  " : "", address);
    for (unsigned count = 8 - (twins_random(t, 8) == 0); count > 0; count--) {
        unsigned byte = twins_random(t, 0x104);
        bytes_printf(line, " %02X", byte);
        sum += byte;
    }
    bytes_printf(line, " %02X%s", (sum + (twins_random(t, 8) == 0)) & 0xFF,
                 twins_random(t, 2) ? "\b\b" : "");
}

static void perhaps(struct twins *t, struct bytes *line, unsigned number)
{
    if (twins_random(t, 2))
        bytes_printf(line, "%X", number);
}

static void command_line(struct twins *t, struct bytes *line)
{
    uint8_t letter = twins_pick(t, "AAABBCEEEFIKLMMMNNOPQRSSSTTTUVXX  AABCEIMSTGW");
    unsigned from = data_address(t), near = from + twins_random(t, 0x120) - 0x90;
    if (letter == 'T') {
        tabulate_line(t, line);
        return;
    }
    bytes_push(line, letter);
    switch (letter) {
    case 'A':
        bytes_printf(line, "%X %X", from, twins_random(t, 2) ? near : twins_random(t, 0x10000));
        break;
    case 'B': bytes_printf(line, "%X", twins_random(t, 4) ? code_address(t) : 0); break;
    case 'C':
    case 'I': bytes_printf(line, "%X %X %X", from, near, 1 + twins_random(t, 0x100)); break;
    case 'E':
    case 'S': perhaps(t, line, code_address(t)); break;
    case 'G':
    case 'W': bytes_printf(line, "%X %X %X", from, from + twins_random(t, 0x220) - 8, near); break;
    case 'K': bytes_printf(line, "%X", twins_random(t, 4) ? 0 : twins_random(t, 8)); break;
    case 'M': bytes_printf(line, "%X", from); break;
    case 'O':
    case 'Q':
        bytes_printf(line, "%X %X", 0x80 + twins_random(t, 16), twins_random(t, 0x200));
        break;
    case 'R':
    case 'V': perhaps(t, line, twins_random(t, 0x100)); break;
    case 'X': bytes_printf(line, "%X", twins_random(t, 0x100) & 0x33); break;
    default: break;
    }
}

static void any_line(struct twins *t, struct bytes *line)
{
    const struct machine *m = t->side[ORIGINAL].machine;
    uint8_t command = memory_peek(m, ARGX);
    bool loading = command == 'L' && machine_drive_led(m);
    if (twins_random(t, 8) == 0) {
        for (unsigned keys = twins_random(t, 60); keys > 0; keys--)
            bytes_push(line, twins_pick(t, "\b\n\x11\x11\x12\x13\x13\x14\x15\x16\x17\x18 12AF"));
    } else if (loading && twins_random(t, 4)) {
        paper_line(t, line);
    } else if (command == 'M' && twins_random(t, 4)) {
        modify_line(t, line);
    } else if (loading || (command == 'M' && twins_random(t, 2))) {
        bytes_push(line, '.');
    } else {
        command_line(t, line);
    }
}

static void add_slips(struct twins *t, const struct bytes *line, struct bytes *typed)
{
    for (size_t at = 0; at <= line->size; at++) {
        if (twins_random(t, 40) == 0)
            bytes_push(typed, twins_random(t, 2) ? (uint8_t)twins_random(t, 256)
                                                 : twins_pick(t, "\b\f\x1B\x11\x12\x13\x14 0F"));
        bytes_push(typed, at < line->size ? line->data[at] : CODE_ENTER);
    }
}

/* The keys that give `code` under the K option in force. */
static void press(struct twins *t, uint8_t code)
{
    uint8_t option = memory_peek(t->side[ORIGINAL].machine, KOPT);
    struct chord chord;
    if (option & 1 && (code | 0x20) >= 'a' && (code | 0x20) <= 'z')
        code ^= 0x20;
    if (!keymap_chord(KEYMAP_NASCOM2, option & 4 ? code ^ CODE_GRAPH : code, &chord))
        return;
    for (unsigned side = 0; side < SIDES; side++) {
        struct machine *m = t->side[side].machine;
        typist_add(&m->board.typist, chord, STROKE_TEXT, m->cpu.t);
    }
}

static void enter_line(struct twins *t, struct bytes *log)
{
    const struct machine *m = t->side[ORIGINAL].machine;
    struct bytes line = {0}, typed = {0};
    if (machine_drive_led(m) && memory_peek(m, ARGX) != 'L') {
        random_tape(t, &typed);
        twins_send(t, &typed);
        bytes_printf(log, "(a tape)\n");
    } else {
        bool by_serial = twins_random(t, 4) == 0;
        any_line(t, &line);
        add_slips(t, &line, &typed);
        if (by_serial)
            twins_send(t, &typed);
        for (size_t at = 0; at < typed.size; at++) {
            uint8_t code = typed.data[at];
            if (!by_serial)
                press(t, code);
            bytes_printf(log, code >= ' ' && code < 0x7F ? "%c" : "\\x%02X", code);
        }
        bytes_printf(log, by_serial ? " (by serial)\n" : "\n");
    }
    bytes_free(&line);
    bytes_free(&typed);
}

static bool in_data(const struct machine *m, uint16_t pointer)
{
    return (unsigned)memory_peek_word(m, pointer) - DATA < DATA_SIZE;
}

static bool in_code(const struct machine *m, uint16_t pointer)
{
    return (unsigned)memory_peek_word(m, pointer) - CODE <= CODE_SIZE;
}

/* A slip can aim a command at the ROM or the monitor's stack, where the two rightly differ. */
static bool has_strayed(const struct machine *m)
{
    bool short_copy = memory_peek_word(m, ARG3) - 1U < DATA_SIZE;
    switch (memory_peek(m, ARGX)) {
    case 'B': return memory_peek_word(m, BRKADR) && !in_code(m, BRKADR);
    case 'C':
    case 'I': return !in_data(m, ARG1) || !in_data(m, ARG2) || !short_copy;
    case 'E':
    case 'S': return !in_code(m, RPC) || (memory_peek(m, ARGN) && !in_code(m, ARG1));
    case 'G':
    case 'T':
    case 'W': return !in_data(m, ARG1) || !in_data(m, ARG2);
    case 'M': return !in_data(m, ARG1);
    case 'O':
    case 'Q': return memory_peek(m, ARG1) < 3;
    case 'R': return memory_peek(m, ARGN) && memory_peek_word(m, ARG1) > DATA_SIZE;
    case 'D':
    case 'J':
    case 'Y':
    case 'Z': return true;
    default: return false;
    }
}

/* Returns false if the two came to differ. `lines` counts those that were compared. */
static bool session(struct twins *t, struct bytes *log, unsigned *lines)
{
    /* NAS-SYS 1 passes every driver's number through ARGC, and has its stack where KCNT is. */
    const struct span ignored[] = {
        {KCNT, t->version == 1 ? MONSTK - KCNT : 2},
        {MONSTK, RBC - MONSTK},
        {ARGC, t->version == 1},
        {0},
    };
    write_program(t);
    t->side[ORIGINAL].strays = has_strayed;
    for (unsigned line = 0; line < LINES_A_SESSION; line++, ++*lines) {
        enter_line(t, log);
        bool settled = twins_settle(t);
        if (t->side[ORIGINAL].strayed || has_strayed(t->side[ORIGINAL].machine))
            break;
        if (!settled)
            bytes_printf(log, "One of them hangs. ");
        if (twins_differ(t, ignored, log) || !settled)
            return false;
    }
    return true;
}

unsigned compare_typing(struct twins *t, unsigned first_seed, unsigned sessions)
{
    unsigned failed = 0, lines = 0;
    for (unsigned seed = first_seed; seed < first_seed + sessions; seed++) {
        struct bytes log = {0};
        twins_start(t, seed);
        if (!session(t, &log, &lines)) {
            bytes_push(&log, '\n');
            if (failed++ < REPORTS)
                twins_show(t, &log);
            printf("Seed %u:\n%s", seed, bytes_text(&log));
        }
        twins_stop(t);
        bytes_free(&log);
    }
    printf("%u sessions, %u lines alike, %u sessions differ\n", sessions, lines, failed);
    return failed;
}
