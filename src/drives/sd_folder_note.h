/* What a snapshot says of a nascom_sdcard's folder, and how the board is put back. */
#ifndef DRIVES_SD_FOLDER_NOTE_H
#define DRIVES_SD_FOLDER_NOTE_H

#include "drives/image_note.h"
#include "drives/sd_folder.h"

/* Nothing, if there is no folder. */
void sd_folder_note_write(struct sd_folder *f, struct bytes *file);

/*
 * Plug the board into the machine, which has come from that snapshot. A folder that is open already
 * is used; else the noted one, if it is beside the snapshot or below it.
 */
void sd_folder_restore(struct sd_folder *f, const struct bytes *file, struct move move);

#endif
