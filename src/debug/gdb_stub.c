#include "debug/gdb_stub.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "board/memory.h"
#include "debug/registers.h"
#include "debug/reverse.h"
#include "debug/step.h"

#define MALFORMED "E01"
#define NO_RAM    "E02"
#define FAILED    "E03"

enum {
    SIGNAL_INT = 2,
    SIGNAL_TRAP = 5,
    PC_NUMBER = 11,
    IR_NUMBER = 12,
    MOST_POINTS = 1024,
    MOST_BYTES = GDB_PACKET_LIMIT / 2 - 1, /* in one reply */
};

/* The order that suits GDB, z88dk-gdb and DeZog alike. */
static const char *const register_names[] = {"af",  "bc", "de", "hl", "af'", "bc'", "de'",
                                             "hl'", "ix", "iy", "sp", "pc",  "ir"};

/* Take a hex number that is at most `highest`, and the character after it. */
static bool take_number(const char **text, uint32_t highest, char after, uint32_t *number)
{
    const char *start = *text;
    uint64_t value = 0;

    for (; hex_digit(**text) >= 0 && value <= highest; ++*text)
        value = value * 16 + (unsigned)hex_digit(**text);
    *number = (uint32_t)value;
    if (*text == start || value > highest || **text != after)
        return false;
    *text += after != '\0';
    return true;
}

static void answer(struct bytes *reply, const char *text)
{
    bytes_printf(reply, "%s", text);
}

/* Registers */

static uint16_t read_register(const struct z80 *cpu, size_t number)
{
    return number == IR_NUMBER ? (uint16_t)(cpu->i << 8 | cpu->r)
                               : register_get(cpu, register_find(register_names[number]));
}

/* Setting the PC ends a HALT, so one that is the same is left alone. */
static void write_register(struct z80 *cpu, size_t number, uint16_t value)
{
    if (number == IR_NUMBER) {
        cpu->i = (uint8_t)(value >> 8);
        cpu->r = (uint8_t)value;
    } else if (value != read_register(cpu, number)) {
        register_set(cpu, register_find(register_names[number]), value);
    }
}

static void append_register(struct bytes *reply, const struct z80 *cpu, size_t number)
{
    uint16_t value = read_register(cpu, number);

    bytes_printf(reply, "%02x%02x", value & 0xFF, value >> 8);
}

static void read_registers(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    (void)text;
    for (size_t i = 0; i < COUNT(register_names); i++)
        append_register(reply, &g->runner->machine->cpu, i);
}

static void read_one_register(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    uint32_t number;

    if (take_number(&text, IR_NUMBER, '\0', &number))
        append_register(reply, &g->runner->machine->cpu, number);
    else
        answer(reply, MALFORMED);
}

static void write_from(struct gdb_stub *g, size_t first, size_t count, const char *text,
                       struct bytes *reply)
{
    struct bytes data = {0};
    bool ok = gdb_parse_hex(text, &data) && data.size == 2 * count;

    for (size_t i = 0; ok && i < count; i++)
        write_register(&g->runner->machine->cpu, first + i, get_word(data.data + 2 * i));
    answer(reply, ok ? "OK" : MALFORMED);
    bytes_free(&data);
}

static void write_registers(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    write_from(g, 0, COUNT(register_names), text, reply);
}

static void write_one_register(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    uint32_t number;

    if (take_number(&text, IR_NUMBER, '=', &number))
        write_from(g, number, 1, text, reply);
    else
        answer(reply, MALFORMED);
}

static void describe_target(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct bytes xml = {0};
    uint32_t offset;
    uint32_t length;

    (void)g;
    bytes_printf(
        &xml,
        "<?xml version=\"1.0\"?>\n<target version=\"1.0\">\n<architecture>z80</architecture>\n"
        "<feature name=\"org.gnu.gdb.z80.cpu\">\n");
    for (size_t i = 0; i < COUNT(register_names); i++)
        bytes_printf(&xml, "<reg name=\"%s\" bitsize=\"16\" type=\"%s\"/>\n", register_names[i],
                     i == PC_NUMBER       ? "code_ptr"
                     : i == PC_NUMBER - 1 ? "data_ptr"
                                          : "int");
    bytes_printf(&xml, "</feature>\n</target>\n");
    if (take_number(&text, (uint32_t)xml.size, ',', &offset) &&
        take_number(&text, INT32_MAX, '\0', &length))
        bytes_printf(reply, "%c%.*s", offset + length < xml.size ? 'm' : 'l', (int)length,
                     bytes_text(&xml) + offset);
    else
        answer(reply, MALFORMED);
    bytes_free(&xml);
}

/* Memory */

/* A long read is answered in part, as the protocol allows. GDB's unwinder needs one to wrap. */
static void read_memory(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    uint32_t address;
    uint32_t length;

    if (!take_number(&text, UINT16_MAX, ',', &address) ||
        !take_number(&text, UINT32_MAX, '\0', &length)) {
        answer(reply, MALFORMED);
        return;
    }
    for (uint32_t i = 0; i < MIN(length, MOST_BYTES); i++)
        bytes_printf(reply, "%02x", memory_peek(g->runner->machine, (uint16_t)(address + i)));
}

static void write_memory(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct bytes data = {0};
    struct diag diag;
    uint32_t address;
    uint32_t length;

    if (!take_number(&text, UINT16_MAX, ',', &address) ||
        !take_number(&text, ADDRESS_SPACE - address, ':', &length) || !gdb_parse_hex(text, &data) ||
        data.size != length)
        answer(reply, MALFORMED);
    else
        answer(reply,
               memory_store(g->runner->machine, (uint16_t)address, &data, &diag) ? "OK" : NO_RAM);
    bytes_free(&data);
}

/* Points */

static void change_point(struct gdb_stub *g, const char *text, bool adds, struct bytes *reply)
{
    static const unsigned accesses[] = {0, 0, ACCESS_WRITE, ACCESS_READ,
                                        ACCESS_READ | ACCESS_WRITE};
    struct debugger *d = g->runner->debugger;
    uint32_t kind;
    uint32_t address;
    uint32_t length;

    if (!take_number(&text, COUNT(accesses) - 1, ',', &kind))
        return;
    if (!take_number(&text, UINT16_MAX, ',', &address) ||
        !take_number(&text, ADDRESS_SPACE, '\0', &length) || (accesses[kind] && length == 0) ||
        (adds && d->count >= MOST_POINTS)) {
        answer(reply, MALFORMED);
        return;
    }

    struct point point = {.accesses = accesses[kind],
                          .start = (uint16_t)address,
                          .length = accesses[kind] ? length : 0};
    if (adds)
        debugger_add_unnumbered(d, point);
    else
        debugger_remove_unnumbered(d, &point);
    answer(reply, "OK");
}

static void add_point(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    change_point(g, text, true, reply);
}

static void remove_point(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    change_point(g, text, false, reply);
}

/* Running */

/* DeZog needs the PC, and any watch before it. */
static void append_stop(const struct gdb_stub *g, int signal, const char *reason,
                        struct bytes *reply)
{
    const struct debugger *d = g->runner->debugger;
    const struct hit *hit = &d->last_hit;
    unsigned watched = d->was_hit && hit->point < d->count && d->points[hit->point].number == 0
                           ? d->points[hit->point].accesses
                           : UINT32_MAX;

    bytes_printf(reply, "T%02x%s", d->was_hit ? SIGNAL_TRAP : signal, reason);
    if (watched == 0 && g->takes_swbreak)
        answer(reply, "swbreak:;");
    else if (watched != 0 && watched != UINT32_MAX)
        bytes_printf(reply, "%swatch:%x;",
                     watched == ACCESS_WRITE  ? ""
                     : watched == ACCESS_READ ? "r"
                                              : "a",
                     hit->where);
    bytes_printf(reply, "%02x:", PC_NUMBER);
    append_register(reply, &d->machine->cpu, PC_NUMBER);
    answer(reply, ";");
}

static void tell_why(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    (void)text;
    g->runner->debugger->was_hit = false;
    append_stop(g, SIGNAL_TRAP, "", reply);
}

/* [ADDR] */
static bool take_start(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    uint32_t address = g->runner->machine->cpu.pc;

    if (*text && !take_number(&text, UINT16_MAX, '\0', &address)) {
        answer(reply, MALFORMED);
        return false;
    }
    write_register(&g->runner->machine->cpu, PC_NUMBER, (uint16_t)address);
    g->runner->debugger->was_hit = false;
    return true;
}

static void go(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    if (!take_start(g, text, reply))
        return;
    debugger_pass(g->runner->debugger);
    g->runner->paused = false;
    g->awaits_stop = true;
}

static void step(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    if (take_start(g, text, reply))
        append_stop(g, step_by(g->runner, 1) ? SIGNAL_TRAP : SIGNAL_INT, "", reply);
}

/* There are no signals to deliver. */
static void go_with_signal(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    (text[-1] == 'C' ? go : step)(g, strchr(text, ';') ? strchr(text, ';') + 1 : "", reply);
}

static void go_past(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    uint32_t length;

    if (!take_number(&text, UINT8_MAX, '\0', &length)) {
        answer(reply, MALFORMED);
        return;
    }
    g->next_stop =
        (struct point){.start = (uint16_t)(g->runner->machine->cpu.pc + length), .length = 1};
    debugger_add_unnumbered(g->runner->debugger, g->next_stop);
    go(g, "", reply);
}

static void go_back(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct runner *r = g->runner;
    struct debugger *d = r->debugger;
    uint64_t from = r->machine->cpu.t;

    if (strcmp(text, "s") != 0 && strcmp(text, "c") != 0)
        return;
    if (!d->history.on) {
        answer(reply, FAILED);
        return;
    }
    d->was_hit = false;

    bool whole = *text == 's' ? reverse_step(r, 1) : reverse_continue(r);
    bool at_start = whole && (*text == 's' ? r->machine->cpu.t == from : !d->was_hit);
    append_stop(g, whole ? SIGNAL_TRAP : SIGNAL_INT, at_start ? "replaylog:begin;" : "", reply);
}

/* The rest */

static void agree(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    g->takes_swbreak = strstr(text, "swbreak+");
    bytes_printf(reply,
                 "PacketSize=%x;qXfer:features:read+;swbreak+;QStartNoAckMode+;ReverseStep+;"
                 "ReverseContinue+",
                 GDB_PACKET_LIMIT);
}

static void stop_acknowledging(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    (void)text;
    g->link.no_acks = true;
    answer(reply, "OK");
}

static void monitor(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct bytes command = {0};
    struct bytes output = {0};
    bool ok =
        gdb_parse_hex(text, &command) && g->monitor(g->context, bytes_text(&command), &output);

    for (size_t at = 0; at < output.size; at += MOST_BYTES) {
        answer(reply, "O");
        gdb_append_hex(reply, output.data + at, MIN(MOST_BYTES, output.size - at));
        gdb_send(&g->link, bytes_text(reply));
        bytes_truncate(reply, 0);
    }
    answer(reply, ok ? "OK" : FAILED);
    bytes_free(&output);
    bytes_free(&command);
}

/* The machine is the user's, so neither this nor a kill ends it. */
static void leave(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    g->leaving = true;
    g->was_paused &= text[-1] != 'D';
    answer(reply, "OK");
}

static const struct {
    const char *start;
    void (*handle)(struct gdb_stub *g, const char *text, struct bytes *reply);
    const char *reply; /* in place of that */
} packets[] = {
    {"?", tell_why, NULL},
    {"g", read_registers, NULL},
    {"G", write_registers, NULL},
    {"p", read_one_register, NULL},
    {"P", write_one_register, NULL},
    {"m", read_memory, NULL},
    {"M", write_memory, NULL},
    {"Z", add_point, NULL},
    {"z", remove_point, NULL},
    {"c", go, NULL},
    {"s", step, NULL},
    {"C", go_with_signal, NULL},
    {"S", go_with_signal, NULL},
    {"i", go_past, NULL},
    {"b", go_back, NULL},
    {"D", leave, NULL},
    {"k", leave, NULL},
    {"vKill", leave, NULL},
    {"H", NULL, "OK"},
    {"qAttached", NULL, "1"},
    {"qSupported", agree, NULL},
    {"QStartNoAckMode", stop_acknowledging, NULL},
    {"qXfer:features:read:target.xml:", describe_target, NULL},
    {"qRcmd,", monitor, NULL},
};

/* An empty reply means that the packet is not known. */
static void handle(struct gdb_stub *g, const char *packet)
{
    struct bytes reply = {0};

    if (!g->attached)
        g->was_paused = g->runner->paused;
    g->attached = g->runner->paused = true;
    for (size_t i = 0; i < COUNT(packets); i++) {
        size_t length = strlen(packets[i].start);

        if (strncmp(packet, packets[i].start, length) == 0 && packets[i].handle)
            packets[i].handle(g, packet + length, &reply);
        else if (strncmp(packet, packets[i].start, length) == 0)
            answer(&reply, packets[i].reply);
    }
    if (!g->awaits_stop && strcmp(packet, "k") != 0)
        gdb_send(&g->link, bytes_text(&reply));
    g->runner->interrupted = false;
    bytes_free(&reply);
}

static void tell_of_stop(struct gdb_stub *g)
{
    struct bytes reply = {0};

    append_stop(g, SIGNAL_INT, "", &reply);
    gdb_send(&g->link, bytes_text(&reply));
    bytes_free(&reply);
    if (g->next_stop.length > 0)
        debugger_remove_unnumbered(g->runner->debugger, &g->next_stop);
    g->next_stop.length = 0;
    g->awaits_stop = false;
}

/* While the machine runs for it, a client has nothing to say but "stop". */
void gdb_stub_serve(struct gdb_stub *g)
{
    struct bytes packet = {0};

    while (!g->leaving && g->link.out.size < GDB_BACKLOG) {
        bool interrupted = gdb_take_interrupt(&g->link);

        g->runner->paused |= interrupted && g->awaits_stop;
        if (g->awaits_stop && g->runner->paused)
            tell_of_stop(g);
        if (interrupted)
            continue;

        size_t before = g->link.in.size;
        if (!gdb_receive(&g->link, &packet) && g->link.in.size == before)
            break;
        if (packet.data && g->awaits_stop)
            gdb_send(&g->link, FAILED);
        else if (packet.data)
            handle(g, bytes_text(&packet));
        bytes_free(&packet);
    }
}

void gdb_stub_listen(struct gdb_stub *g)
{
    g->runner->interrupted |= g->attached && gdb_take_interrupt(&g->link);
}

void gdb_stub_drop(struct gdb_stub *g)
{
    debugger_remove_unnumbered(g->runner->debugger, NULL);
    if (g->attached)
        g->runner->paused &= g->was_paused;
    gdb_link_free(&g->link);
    *g = (struct gdb_stub){.runner = g->runner, .monitor = g->monitor, .context = g->context};
}
