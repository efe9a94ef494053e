/* What can follow a #, for completion. */
#ifndef FORMATS_OPEN_PICK_NAMES_H
#define FORMATS_OPEN_PICK_NAMES_H

#include "base/bytes.h"
#include "base/diag.h"

/*
 * Add a string for each NAME that `spec`#NAME can have: the files of a disk, an SD card, a zip file
 * or a tape. A zip file of one image or tape has that one's names too. A recording is not decoded.
 */
bool pick_names(const char *spec, struct bytes *names, struct diag *diag);

#endif
