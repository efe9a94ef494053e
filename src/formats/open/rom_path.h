/* The folders in which a user keeps dumps of the original ROMs, under any name, in any format. */
#ifndef FORMATS_OPEN_ROM_PATH_H
#define FORMATS_OPEN_ROM_PATH_H

#include "formats/open/rom.h"

struct dump {
    char *path;
    bool in_image;
    struct rom rom; /* with no `known` if the file is no original */
};

/* All zeros is one that has not been searched yet. */
struct rom_path {
    bool searched;
    struct bytes folders; /* each ending in a NUL */
    struct dump *dumps;
    size_t count;
};

/* The best dump of the ROM that the catalogue calls `name`, or NULL. */
const struct rom *rom_path_find(struct rom_path *path, const char *name);

/* Say what is built in, what was found, what is missing and where it looked. */
void rom_path_list(struct rom_path *path, struct bytes *out);

void rom_path_free(struct rom_path *path);

#endif
