/* Which volumes a disk or an SD card has, and in which format. */
#ifndef FORMATS_FS_VOLUMES_H
#define FORMATS_FS_VOLUMES_H

#include "formats/fs/directory.h"

enum {
    SD_DISKS = 16, /* of each system */
    MOST_VOLUMES = 2 * SD_DISKS,
};

/* The evidence of a NAS-DOS side whose label's sector is just as formatting leaves it. */
enum {
    NASDOS_AS_FORMATTED = 2
};

extern const struct file_system polydos, nasdos, cpm;
extern const struct volume_format map80_48, map80_96, nascom_cpm_one_side, nascom_cpm_two_sides;

/* The places for them, formatted or not. Returns their number. */
size_t volumes_of(struct disk *disk, struct volume found[MOST_VOLUMES]);

static inline bool volume_is_formatted(const struct volume *v)
{
    return v->format->system->is_formatted(v);
}

/* The volume with that name; a floppy's first, for NULL. */
bool volumes_pick(struct disk *disk, const char *name, struct volume *v, struct diag *diag);

/* Fail unless it is formatted. */
bool volume_check_formatted(const struct volume *v, struct diag *diag);

/* The shape of a volume that has been taken out of an SD card, by its size; or NULL. */
const struct geometry *sd_volume_geometry(uint64_t size);

/* Whether that block of an SD card is in one of the places for PolyDos's volumes. */
bool sd_block_is_polydos(uint32_t block);

/* NAS-DOS does not format its last tracks. Those that are missing, and in no file, are not bad. */
void disk_excuse_spare_tracks(struct disk *disk);

/* Fill the empty `disk` with one that its system takes as formatted; an SD card, for NULL. */
void disk_format_new(const struct geometry *geometry, struct disk *disk);

#endif
