/*
 * Names for addresses, from three sources: the user's symbol files, then the manual's names while
 * a NAS-SYS is at 0000, then the labels of a built-in ROM while it is in the memory map.
 */
#ifndef MONITOR_NAMES_H
#define MONITOR_NAMES_H

#include "monitor/session.h"

/* In either case. The $ that starts some of NAS-SYS's names may be left out. */
bool names_value(struct session *s, const char *name, uint16_t *value);

/* NULL if it has none. */
const char *names_at(struct session *s, uint16_t address);

/* Call `visit` with every name that is in force, until it returns true. Returns what it did. */
typedef bool name_visitor(void *context, const char *name, uint16_t value);
bool names_visit(struct session *s, name_visitor *visit, void *context);

#endif
