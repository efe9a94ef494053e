/* The framing of GDB's remote protocol: $text#sum, the acknowledgements, and the interrupt. */
#ifndef DEBUG_GDB_PACKET_H
#define DEBUG_GDB_PACKET_H

#include "base/bytes.h"

enum {
    GDB_BACKLOG =
        0x10000, /* bytes that may wait in either direction, before the other side has to */
    GDB_PACKET_LIMIT = 1000, /* z88dk-gdb takes no reply of 1024 bytes */
};

/* All zeros is a new connection. */
struct gdb_link {
    struct bytes in, out;
    struct bytes last; /* packet that was sent, in case it is asked for again */
    bool no_acks;
};

/* Take the next whole packet from `in`, as a string. Those that are faulty are refused on the way.
 */
bool gdb_receive(struct gdb_link *link, struct bytes *packet);

/* Take any interrupt that stands between packets in `in`. */
bool gdb_take_interrupt(struct gdb_link *link);

void gdb_send(struct gdb_link *link, const char *text);
void gdb_link_free(struct gdb_link *link);

/* Two digits for each byte. */
void gdb_append_hex(struct bytes *text, const void *data, size_t size);
bool gdb_parse_hex(const char *text, struct bytes *data);

#endif
