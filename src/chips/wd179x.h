/*
 * The WD179x and WD279x floppy disk controllers, with four drives. A transfer goes at the CPU's
 * pace: DRQ waits for it, and data is lost only if it stops altogether. Seeks are quicker than any
 * drive's. Not modelled: deleted data marks, which an image cannot hold. Times are in T-states.
 */
#ifndef CHIPS_WD179X_H
#define CHIPS_WD179X_H

#include "chips/track.h"

enum {
    FLOPPY_DRIVES = 4,
    NO_DRIVE = FLOPPY_DRIVES,
};

enum wd179x_register {
    WD_STATUS, /* written, the command */
    WD_TRACK,
    WD_SECTOR,
    WD_DATA,
};

/* The status register. Some bits mean one thing after a seek and another after a transfer. */
enum {
    WD_BUSY = 0x01,
    WD_INDEX = 0x02,
    WD_DRQ = 0x02,
    WD_TRACK_0 = 0x04,
    WD_LOST_DATA = 0x04,
    WD_CRC_ERROR = 0x08,
    WD_NOT_FOUND = 0x10,
    WD_HEAD_LOADED = 0x20,
    WD_WRITE_FAULT = 0x20,
    WD_WRITE_PROTECT = 0x40,
    WD_NOT_READY = 0x80,
};

enum wd179x_phase {
    WD_IDLE,
    WD_SEEKING,
    WD_SEARCHING,
    WD_READING,
    WD_WRITING,
    WD_AWAITING_INDEX, /* idle, but to interrupt at each index pulse */
};

struct floppy_drive {
    struct medium *disk; /* or NULL */
    uint8_t cylinder;    /* where its head is */
};

struct wd179x {
    uint32_t millisecond;
    bool selects_side; /* a 2797, whose commands do; a 1793 only compares it */

    /* What the board sets. */
    struct floppy_drive drive[FLOPPY_DRIVES];
    uint8_t selected; /* or NO_DRIVE */
    uint8_t side;
    bool single_density;

    uint8_t command, errors, track, sector, data;
    bool intrq;
    uint8_t conditions; /* for an interrupt, from the last Force Interrupt */
    bool seek_status;   /* the status register has the meanings of a type I command */
    bool stepping_in;
    uint8_t next_id;   /* the sector that Read Address comes to next */
    uint64_t index_at; /* when some index pulse began */

    uint8_t phase;
    uint64_t due_at; /* when that phase ends, if the CPU does nothing */
    uint16_t position, length;
    uint8_t buffer[LONGEST_TRACK];
};

void wd179x_init(struct wd179x *w, uint32_t clock_hz, bool selects_side);
void wd179x_reset(struct wd179x *w);

/* Catch up. Call it before any of the others. */
void wd179x_advance(struct wd179x *w, uint64_t now);

void wd179x_write(struct wd179x *w, unsigned reg, uint8_t value, uint64_t now);
uint8_t wd179x_read(struct wd179x *w, unsigned reg, uint64_t now);
uint8_t wd179x_peek(const struct wd179x *w, unsigned reg, uint64_t now);

/* These two end a transfer that is using the drive before, so that it cannot go astray. */
void wd179x_select(struct wd179x *w, uint8_t drive);
void wd179x_insert(struct wd179x *w, uint8_t drive, struct medium *disk);

bool wd179x_drq(const struct wd179x *w);
bool wd179x_ready(const struct wd179x *w);

#endif
