/*
 * The start of a NASCOM 4's card: the text of the boot menu, a profile for each letter, and the
 * blocks that the profiles load. Nothing but the profiles says which blocks are in use.
 */
#ifndef FORMATS_FS_CARD_MENU_H
#define FORMATS_FS_CARD_MENU_H

#include "formats/disk/disk.h"
#include "formats/program/program.h"

struct menu_entry {
    char letter;
    const char *title;
    const struct program *program; /* with its entry */
    uint8_t protect;               /* for the PROTECT register */
};

/* The card has to have CARD_CLUE_SIZE bytes. Append the menu's lines, in printable ASCII. */
void card_menu_text(const struct bytes *card, struct bytes *text);

/* For a card of zeros: a menu that offers NAS-SYS. */
void card_menu_format(struct bytes *card);

/* Add an entry, or replace one. After a failure, the card is not to be kept. */
bool card_menu_set(struct bytes *card, const struct menu_entry *entry, struct diag *diag);

/* Add a string for each profile that cannot be obeyed. */
void card_menu_check(const struct bytes *card, struct bytes *damage);

/* The bits of PROTECT that cover a ROM. */
uint8_t card_protection(uint32_t address, uint32_t size);

#endif
