/* The sectors that a container holds, wherever they were found, and the disk that they make. */
#ifndef FORMATS_DISK_SURVEY_H
#define FORMATS_DISK_SURVEY_H

#include "formats/disk/sector.h"

/* All zeros is an empty one. */
struct survey {
    struct sighting *seen;
    size_t count;
    struct bytes data;
    uint32_t filled[UINT8_MAX][2]; /* the bytes seen so far on each track */
    size_t left_out;               /* good sectors that have no place */
    bool double_stepped;           /* a 48 tpi disk was read in a 96 tpi drive */

    /* A reader sets these if the file ends too soon. */
    bool cut_short;
    unsigned cut_at;            /* the cylinder */
    unsigned claimed_cylinders; /* by its header; or 0 */
};

/*
 * The head met that sector at `cylinder`, which is below 255, on `side`. One that is larger than
 * LARGEST_SECTOR, or more than a track could hold, is only counted; so memory is bounded.
 */
void survey_add(struct survey *s, uint8_t cylinder, uint8_t side, const struct sector *sector);

/* Fill the empty `disk` with the sectors of the format that most of the tracks have. */
void survey_make_disk(struct survey *s, struct disk *disk);

void survey_free(struct survey *s);

#endif
