#include "debug/gdb_stub.h"

#include <stdio.h>
#include <string.h>

#include "board/memory.h"
#include "debug/gdb_target.h"
#include "debug/reverse.h"
#include "debug/step.h"

enum {
    SIGNAL_INT = 2,
    SIGNAL_TRAP = 5,
};

static bool starts_with(const char *packet, const char *start)
{
    return strncmp(packet, start, strlen(start)) == 0;
}

/* Registers, memory and points */

static void describe_target(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    if (g->client == CLIENT_PLAIN)
        g->client = CLIENT_DEZOG;
    gdb_describe_target(text, reply);
}

static void read_registers(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    (void)text;
    gdb_read_registers(&g->runner->machine->cpu, reply);
}

static void write_registers(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_write_registers(&g->runner->machine->cpu, text, g->client != CLIENT_Z88DK, reply);
}

static void read_register(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_read_register(&g->runner->machine->cpu, text, reply);
}

static void write_register(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_write_register(&g->runner->machine->cpu, text, reply);
}

/* A client that has not asked for the limit does not expect to be answered in part. */
static void read_memory(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    bool limited = g->client == CLIENT_GDB || g->client == CLIENT_Z88DK;

    gdb_read_memory(g->runner->machine, text, limited ? GDB_MOST_BYTES : ADDRESS_SPACE, reply);
}

static void write_memory(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_write_memory(g->runner->machine, text, reply);
}

static void add_point(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_points_add(&g->points, g->runner->debugger, text, g->client != CLIENT_GDB, reply);
}

static void remove_point(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    gdb_points_remove(&g->points, g->runner->debugger, text, reply);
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
        gdb_append(reply, "swbreak:;");
    else if (watched != 0 && watched != UINT32_MAX)
        bytes_printf(reply, "%swatch:%x;",
                     watched == ACCESS_WRITE  ? ""
                     : watched == ACCESS_READ ? "r"
                                              : "a",
                     hit->where);
    gdb_append_pc(&d->machine->cpu, reply);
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

    if (*text && !gdb_take_number(&text, UINT16_MAX, '\0', &address)) {
        gdb_append(reply, GDB_MALFORMED);
        return false;
    }
    gdb_set_pc(&g->runner->machine->cpu, (uint16_t)address);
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
    const char *semicolon = strchr(text, ';');
    const char *address = semicolon ? semicolon + 1 : "";

    if (text[-1] == 'C')
        go(g, address, reply);
    else
        step(g, address, reply);
}

/* Its condition also keeps it apart from any breakpoint that the client has there. */
static struct point next_stop(struct gdb_stub *g)
{
    struct diag diag;

    return (struct point){
        .start = g->next_pc,
        .condition = expression_parse(g->next_condition, &g->runner->debugger->names, &diag)};
}

/*
 * z88dk-gdb's "nexti" gives the length of a call, or of any instruction with a prefix. A routine
 * that calls itself passes the same address on a deeper stack, and RETI and RETN never come to it.
 */
static void go_past(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    const struct machine *m = g->runner->machine;
    uint8_t opcode = memory_peek(m, m->cpu.pc);
    bool calls = opcode == 0xCD || (opcode & 0xC7) == 0xC4;
    uint32_t length;

    if (!gdb_take_number(&text, UINT8_MAX, '\0', &length)) {
        gdb_append(reply, GDB_MALFORMED);
    } else if (opcode == 0xED && (memory_peek(m, (uint16_t)(m->cpu.pc + 1)) & 0xC7) == 0x45) {
        step(g, "", reply);
    } else {
        g->next_pc = (uint16_t)(m->cpu.pc + length);
        snprintf(g->next_condition, sizeof g->next_condition, calls ? "((SP-0%X)&8000)==0" : "1",
                 m->cpu.sp);
        debugger_add_unnumbered(g->runner->debugger, next_stop(g));
        go(g, "", reply);
    }
}

static void forget_next_stop(struct gdb_stub *g)
{
    if (!*g->next_condition)
        return;

    struct point like = next_stop(g);
    debugger_remove_unnumbered(g->runner->debugger, &like);
    point_free(&like);
    *g->next_condition = '\0';
}

static void go_back(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct runner *r = g->runner;
    struct debugger *d = r->debugger;
    uint64_t from = r->machine->cpu.t;

    if (strcmp(text, "s") != 0 && strcmp(text, "c") != 0)
        return;
    if (!d->history.on) {
        gdb_append(reply, GDB_FAILED);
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
    g->client = *text ? CLIENT_GDB : CLIENT_Z88DK;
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
    gdb_append(reply, "OK");
}

static void monitor(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    struct bytes command = {0};
    struct bytes output = {0};
    bool ok =
        gdb_parse_hex(text, &command) && g->monitor(g->context, bytes_text(&command), &output);

    for (size_t at = 0; at < output.size; at += GDB_MOST_BYTES - 1) {
        gdb_append(reply, "O");
        gdb_append_hex(reply, output.data + at, MIN(GDB_MOST_BYTES - 1, output.size - at));
        gdb_send(&g->link, bytes_text(reply));
        bytes_truncate(reply, 0);
    }
    if (!ok && g->client == CLIENT_Z88DK) { /* which prints an error's number as hex text */
        gdb_append(reply, "E");
        gdb_append_hex(reply, "failed", strlen("failed"));
    } else {
        gdb_append(reply, ok ? "OK" : GDB_FAILED);
    }
    bytes_free(&output);
    bytes_free(&command);
}

/* The machine is the user's, so neither this nor a kill ends it. */
static void leave(struct gdb_stub *g, const char *text, struct bytes *reply)
{
    g->leaving = true;
    g->awaits_stop = false;
    g->was_paused &= text[-1] != 'D';
    gdb_append(reply, "OK");
}

static const struct request {
    const char *start;
    void (*handle)(struct gdb_stub *g, const char *text, struct bytes *reply);
    const char *reply; /* in place of that */
    bool needs_stop;   /* it is refused while the machine runs for the client */
} requests[] = {
    {"?", .handle = tell_why, .needs_stop = true},
    {"g", .handle = read_registers},
    {"G", .handle = write_registers},
    {"p", .handle = read_register},
    {"P", .handle = write_register},
    {"m", .handle = read_memory},
    {"M", .handle = write_memory},
    {"Z", .handle = add_point},
    {"z", .handle = remove_point},
    {"c", .handle = go, .needs_stop = true},
    {"s", .handle = step, .needs_stop = true},
    {"C", .handle = go_with_signal, .needs_stop = true},
    {"S", .handle = go_with_signal, .needs_stop = true},
    {"i", .handle = go_past, .needs_stop = true},
    {"b", .handle = go_back, .needs_stop = true},
    {"D", .handle = leave},
    {"k", .handle = leave},
    {"vKill", .handle = leave},
    {"H", .reply = "OK"},
    {"qAttached", .reply = "1"},
    {"qSupported", .handle = agree},
    {"QStartNoAckMode", .handle = stop_acknowledging},
    {"qXfer:features:read:target.xml:", .handle = describe_target},
    {"qRcmd,", .handle = monitor, .needs_stop = true},
    {"", .reply = ""}, /* which says that the packet is not known */
};

/* DeZog sets breakpoints, reads memory and leaves without stopping the machine first. */
static void handle(struct gdb_stub *g, const char *packet)
{
    const struct request *request = requests;
    struct bytes reply = {0};
    bool was_running = g->awaits_stop;

    while (!starts_with(packet, request->start))
        request++;
    if (!g->attached)
        g->was_paused = g->runner->paused;
    g->attached = true;
    g->runner->paused |= !was_running;
    g->answering = true;
    g->runner->interrupted |= g->link.closed;
    if (was_running && request->needs_stop)
        gdb_append(&reply, GDB_FAILED);
    else if (request->handle)
        request->handle(g, packet + strlen(request->start), &reply);
    else
        gdb_append(&reply, request->reply);
    g->answering = g->runner->interrupted = false;

    bool set_off = g->awaits_stop && !was_running;
    if (!set_off && strcmp(packet, "k") != 0)
        gdb_send(&g->link, bytes_text(&reply));
    g->last_said = was_running ? SAID_WHILE_RUNNING : SAID_AS_ASKED;
    bytes_free(&reply);
}

/*
 * DeZog takes one packet from each read of its socket, and waits for ever for a second that came
 * with it. A stop is the only packet that nothing has just asked for, so it is kept apart from the
 * replies on either side.
 */
static void keep_apart(struct gdb_stub *g)
{
    if (g->settle && g->client != CLIENT_GDB && g->client != CLIENT_Z88DK)
        g->settle(g->context);
}

/* Might it have been sent before the stop was read? DeZog's own answer to a stop is g or z1. */
static bool crosses_stop(const struct gdb_stub *g, const char *packet)
{
    return g->last_said == SAID_STOP_OVER_REQUEST ||
           (g->last_said == SAID_STOP && g->client == CLIENT_DEZOG && !starts_with(packet, "g") &&
            !starts_with(packet, "z1"));
}

static void tell_of_stop(struct gdb_stub *g)
{
    struct bytes reply = {0};

    if (g->last_said == SAID_WHILE_RUNNING)
        keep_apart(g);
    append_stop(g, SIGNAL_INT, "", &reply);
    gdb_send(&g->link, bytes_text(&reply));
    bytes_free(&reply);
    forget_next_stop(g);
    g->awaits_stop = false;
    g->last_said = strchr(bytes_text(&g->link.in), '$') ? SAID_STOP_OVER_REQUEST : SAID_STOP;
}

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
        if (packet.data && crosses_stop(g, bytes_text(&packet)))
            keep_apart(g);
        if (packet.data)
            handle(g, bytes_text(&packet));
        bytes_free(&packet);
    }
}

void gdb_stub_listen(struct gdb_stub *g)
{
    g->runner->interrupted |=
        (g->attached && gdb_take_interrupt(&g->link)) || (g->answering && g->link.closed);
}

void gdb_stub_drop(struct gdb_stub *g)
{
    debugger_remove_unnumbered(g->runner->debugger, NULL);
    if (g->attached)
        g->runner->paused &= g->was_paused;
    gdb_link_free(&g->link);
    *g = (struct gdb_stub){
        .runner = g->runner, .monitor = g->monitor, .settle = g->settle, .context = g->context};
}
