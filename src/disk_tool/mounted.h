/* What the commands share: the volume that a request names, and their output. */
#ifndef DISK_TOOL_MOUNTED_H
#define DISK_TOOL_MOUNTED_H

#include "disk_tool/request.h"
#include "formats/fs/volumes.h"

struct mounted {
    struct image_file image;
    struct volume volume;
    struct directory dir;
    char *place; /* for messages: the image, and the volume if one was named */
};

/* Call unmount whether or not this succeeds. */
bool mount(struct mounted *m, const struct request *r, enum image_mode mode, struct diag *diag);

/* The part of that which follows the opening of the image. */
bool mount_volume(struct mounted *m, const char *volume, struct diag *diag);

void unmount(struct mounted *m);

/* A flag, to be freed, for each file: whether one of the names stands for it. NULL on failure. */
bool *choose_files(const struct mounted *m, const char *const *names, size_t count,
                   struct diag *diag);

/* Warn of each string in `damage`. True if there is none; else the cause is left empty. */
bool report_damage(const char *place, const struct bytes *damage, struct diag *diag);

/* Warn if no volume was named, and the other side of the disk has files. */
void mention_other_side(struct mounted *m, const struct request *r, struct diag *diag);

#endif
