/* A folder of the host as a nascom_sdcard's SD card. The guest reaches only plain files directly in
 * it. */
#ifndef DRIVES_SD_FOLDER_H
#define DRIVES_SD_FOLDER_H

#include "cards/sd_board.h"
#include "formats/open/in_use.h"

/* With nothing but `machine`, `in_use`, `diag` and `read_only`, it is no folder. */
struct sd_folder {
    struct sd_board_folder calls; /* first, so that its callbacks can find the rest */
    struct machine *machine;
    struct in_use *in_use;
    struct diag *diag;

    char *path; /* NULL if there is none */
    bool read_only;
    bool stale; /* its files are not what the guest remembers, so are protected until a reset */
    struct sd_file {
        char name[SD_BOARD_NAME_SIZE]; /* "" if this is unused */
        int fd;
        const char *locked_out; /* why it cannot be written, or NULL */
        bool told;
    } file[SD_BOARD_FILES];

    /* As the guest last asked for it. */
    struct sd_listing {
        struct sd_entry {
            char name[SD_BOARD_NAME_SIZE]; /* as the guest would give it */
            char host_name[SD_BOARD_NAME_SIZE];
            uint32_t size;
        } * entry;
        size_t count;
    } listing;
};

bool sd_folder_open(struct sd_folder *f, const char *path);

/* False if what was written may not be safe. */
bool sd_folder_close(struct sd_folder *f);

/* Give the folder to the machine's board, which is plugged in if it is not there. */
void sd_folder_plug(struct sd_folder *f);

/* The CRC-32 of the files that the board has open. */
uint32_t sd_folder_fingerprint(struct sd_folder *f);

#endif
