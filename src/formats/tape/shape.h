/*
 * What W writes between two blocks follows from either of them: zeros, a mark, and a header whose
 * address and number have moved on by one. So none of that need be heard well.
 */
#ifndef FORMATS_TAPE_SHAPE_H
#define FORMATS_TAPE_SHAPE_H

#include "formats/audio/heard.h"

/* Put right the leaders, gaps and headers of a recording where they were faint. Not the data. */
void shape_restore(struct heard *h);

#endif
