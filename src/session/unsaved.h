/* Whether the BASIC program in memory is anywhere else: in a file, on a tape or on a disk. */
#ifndef SESSION_UNSAVED_H
#define SESSION_UNSAVED_H

#include "session/capture.h"
#include "session/drives.h"

/* All zeros is one that knows of no copies. */
struct unsaved {
    struct bytes copies;    /* the CRC-32 of each program that has been loaded or saved */
    struct bytes displaced; /* the listings of unsaved programs that were loaded over, as strings */
};

/* The program in memory, or those on a tape, have just been loaded or saved. */
void unsaved_note_memory(struct unsaved *u, const struct machine *m);
void unsaved_note_tape(struct unsaved *u, const struct bytes *tape);
void unsaved_note_recording(struct unsaved *u, const struct capture *recorder);

/* If there is a program, and no copy of it is known or in a drive, append its listing. */
void unsaved_listing(const struct unsaved *u, const struct machine *m, const struct drives *drives,
                     struct bytes *listing);

/* Something is about to be loaded over the program in memory: keep its listing, if it needs that.
 */
void unsaved_displace(struct unsaved *u, const struct machine *m, const struct drives *drives);

#endif
