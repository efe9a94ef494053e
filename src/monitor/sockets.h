/* Putting ROMs and fonts in their sockets. */
#ifndef MONITOR_SOCKETS_H
#define MONITOR_SOCKETS_H

#include "formats/open/rom_path.h"
#include "monitor/session.h"

/* `name` is for messages. */
bool socket_fit(struct session *s, const char *name, const struct rom *rom);

/* What --rom takes: a built-in, an original or a file, and perhaps @ADDR. */
bool socket_fit_named(struct session *s, struct rom_path *path, const char *spec);

/* Any file, as the character generator. */
bool socket_fit_font(struct session *s, struct rom_path *path, const char *name);

/* Give each socket that is still empty the model's original, or else the built-in. */
void sockets_fill(struct session *s, struct rom_path *path);

/* And the original BASIC, if it is on the path and nothing else in that socket. */
void sockets_add_basic(struct session *s, struct rom_path *path);

/* Cut a final @ADDR off `spec`, unless a file has that very name. -1 if there is none. */
int32_t cut_address(char *spec);

#endif
