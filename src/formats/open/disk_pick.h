/* DISK#NAME and CARD#VOLUME/NAME: one file of an image, which is only read. */
#ifndef FORMATS_OPEN_DISK_PICK_H
#define FORMATS_OPEN_DISK_PICK_H

#include "formats/open/input.h"

/*
 * As input_open, but it goes on into a disk or an SD card. `as_stored` is for a copy, which keeps
 * its padding.
 */
bool disk_pick_open(struct input *in, const char *spec, unsigned wanted, bool as_stored,
                    struct diag *diag);

/* As input_read, likewise. */
bool disk_pick_read(const char *spec, unsigned wanted, struct bytes *contents, struct diag *diag);

/*
 * Append, say, "its programs are A.GO, B.BS; start one as in --run a.dsk#A.GO". False, and nothing,
 * if the image has none or cannot be read.
 */
bool disk_list_programs(const char *spec, struct bytes *text);

#endif
