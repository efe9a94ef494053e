/* The framing of GDB's remote protocol: $text#sum, the acknowledgements, and the interrupt. */
#ifndef DEBUG_GDB_PACKET_H
#define DEBUG_GDB_PACKET_H

#include "base/bytes.h"

#define GDB_MALFORMED "E01"
#define GDB_NO_RAM    "E02"
#define GDB_FAILED    "E03"

enum {
    /* Bytes that may wait in either direction, before the other side has to. */
    GDB_BACKLOG = 0x10000,

    /* z88dk-gdb reads this hex number as decimal, so it has no letter; and it is under 1024. */
    GDB_PACKET_LIMIT = 0x390,
    GDB_MOST_BYTES = GDB_PACKET_LIMIT / 2, /* as hex, in such a packet */
};

/* All zeros is a new connection. */
struct gdb_link {
    struct bytes in, out;
    struct bytes last; /* packet that was sent, in case it is asked for again */
    bool no_acks;
    bool closed; /* by the client; what it sent before may still be in `in` */
};

/*
 * Take the next whole packet from `in`, as a string. Those that are faulty are refused on the way.
 */
bool gdb_receive(struct gdb_link *link, struct bytes *packet);

/* Take any interrupt that stands between packets in `in`. */
bool gdb_take_interrupt(struct gdb_link *link);

void gdb_send(struct gdb_link *link, const char *text);
void gdb_link_free(struct gdb_link *link);

void gdb_append(struct bytes *reply, const char *text);

/* Take a hex number that is at most `highest`, and the character after it. */
bool gdb_take_number(const char **text, uint32_t highest, char after, uint32_t *number);

/* Two digits for each byte. */
void gdb_append_hex(struct bytes *text, const void *data, size_t size);
bool gdb_parse_hex(const char *text, struct bytes *data);

#endif
