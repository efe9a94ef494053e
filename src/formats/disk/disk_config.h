/* The .config file that describes a floppy image, as map80nascom and FlashFloppy have it. */
#ifndef FORMATS_DISK_DISK_CONFIG_H
#define FORMATS_DISK_DISK_CONFIG_H

#include "formats/disk/disk.h"

struct disk_config {
    char *image; /* as it is written there. Free it */
    struct geometry geometry;
    bool write_protected;
};

bool disk_config_recognise(const struct bytes *file);

/* The image that it names, however faulty the rest: "" if none, and NULL if it is no .config. */
char *disk_config_image(const struct bytes *file);

/* `name` is for messages. On failure there is nothing to free. */
bool disk_config_parse(const char *name, const struct bytes *file, struct disk_config *config,
                       struct diag *diag);

/* Append one for that image. */
void disk_config_write(const char *image, const struct geometry *g, struct bytes *file);

#endif
