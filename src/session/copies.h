/* Whether a BASIC program is anywhere but in memory: in a file, on a tape or on a disk. */
#ifndef SESSION_COPIES_H
#define SESSION_COPIES_H

#include "drives/drives.h"
#include "formats/program/program.h"
#include "session/capture.h"

/* All zeros is one that knows of none. */
struct copies {
    struct bytes crcs; /* of each program that has been loaded or saved */
};

/* The BASIC program that is there, if any, has just been loaded or saved. */
void copies_note_memory(struct copies *c, const struct machine *m);
void copies_note_program(struct copies *c, const struct program *program);
void copies_note_tape(struct copies *c, const struct bytes *tape);
void copies_note_recording(struct copies *c, const struct capture *recorder);

/* `crc` is from basic_text_crc. */
bool copies_has(const struct copies *c, uint32_t crc);

/* This reads every disk and card. */
bool drives_hold_program(const struct drives *drives, const struct bytes *text);

#endif
