/* Putting ROMs and fonts in their sockets. */
#ifndef SESSION_ROMS_H
#define SESSION_ROMS_H

#include "board/machine.h"
#include "formats/open/in_use.h"
#include "formats/open/rom_path.h"

struct roms {
    struct machine *machine;
    struct in_use *in_use;
    struct diag *diag;
    unsigned filled; /* a bit for each enum socket that has been given a ROM */
};

/* `name` is for messages. */
bool roms_fit(struct roms *r, const char *name, const struct rom *rom);

/* What --rom takes: a built-in, an original or a file, and perhaps @ADDR. */
bool roms_fit_named(struct roms *r, struct rom_path *path, const char *spec);

/*
 * What a program needs, by the name of a built-in or of an original. A built-in's original comes
 * first, if it is on the ROM path. Returns the name of the one that it fitted; or NULL, with no
 * cause.
 */
const char *roms_fit_best(struct roms *r, struct rom_path *path, const char *name);

/* Where that goes. */
uint16_t roms_address(const char *name);

/* The original that such a `spec` stands for, or NULL. */
const struct known_rom *roms_identify(const char *spec);

/* Any file, as the character generator. */
bool roms_fit_font(struct roms *r, struct rom_path *path, const char *name);

/* Give each socket that is still empty the model's original, or else the built-in. */
void roms_fill(struct roms *r, struct rom_path *path);

/* And the original BASIC, if it is on the path and nothing else in that socket. */
void roms_add_basic(struct roms *r, struct rom_path *path);

#endif
