/*
 * The start of a NASCOM 4's SD card: the text of the boot menu, a profile for each letter, and the
 * blocks that the profiles load. Nothing but the profiles says which blocks are in use.
 */
#ifndef FORMATS_FS_SD_MENU_H
#define FORMATS_FS_SD_MENU_H

#include "formats/disk/disk.h"
#include "formats/program/program.h"

struct menu_entry {
    char letter;
    const char *title;
    const struct program *program; /* with its entry */
    uint8_t protect;               /* for the PROTECT register */
};

/* The SD card has to have SD_CLUE_SIZE bytes. Append the menu's lines, in printable ASCII. */
void sd_menu_text(const struct bytes *sd, struct bytes *text);

/* For an SD card of zeros: a menu that offers NAS-SYS. */
void sd_menu_format(struct bytes *sd);

/* Add an entry, or replace one. After a failure, the SD card is not to be kept. */
bool sd_menu_set(struct bytes *sd, const struct menu_entry *entry, struct diag *diag);

/* Add a string for each profile that cannot be obeyed. */
void sd_menu_check(const struct bytes *sd, struct bytes *damage);

/* The bits of PROTECT that cover a ROM. */
uint8_t sd_menu_protection(uint32_t address, uint32_t size);

#endif
