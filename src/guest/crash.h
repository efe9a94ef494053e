/*
 * Noticing that a program has crashed: it has gone where nothing has been loaded, or into a
 * built-in ROM where that has no entry. A program that works must never be accused, so whatever is
 * in doubt passes.
 *
 * Only the first few jumps into each page of RAM are looked at, and those from a program into the
 * ROMs, so only a program that does little but call the monitor is slowed.
 */
#ifndef GUEST_CRASH_H
#define GUEST_CRASH_H

#include "board/machine.h"
#include "formats/program/program.h"

enum crash_kind {
    CRASH_NONE,
    CRASH_EMPTY,      /* nothing is at the address */
    CRASH_NO_ENTRY,   /* it is inside a ROM */
    CRASH_NO_CALLER,  /* it was on the stack before the program began */
    CRASH_NO_ROUTINE, /* it is a number after SCAL */
};

struct crash {
    enum crash_kind kind;
    uint16_t address;
    int32_t from;    /* the instruction that led there; -1 if it ran off the end of its code */
    const char *rom; /* the name of the built-in ROM that it entered; NULL for an original */
};

/* All zeros is one that is not watching. */
struct crash_watch {
    struct machine *machine;
    struct program *program; /* as it was loaded */
    struct probe probe;
    uint16_t stack_top; /* as it began */
    uint64_t rom_pages;
    uint64_t trusted_pages;
    uint8_t visits[Z80_PAGES];
    uint16_t last_entry; /* that was found good */
    struct crash crash;  /* the first, after which it watches no more */
};

/* As it is about to start. `program` is copied, and is NULL if the guest has loaded its own. */
void crash_watch_start(struct crash_watch *w, struct machine *m, const struct program *program);
void crash_watch_stop(struct crash_watch *w);

/* Append "at 1000 it went to 4321, where ...". */
void crash_describe(const struct crash *crash, struct bytes *text);

/* A sentence that says what to try. */
void crash_advise(const struct crash *crash, struct bytes *text);

/* The name of the built-in monitor that has what the program asked for; or NULL. */
const char *crash_wants_monitor(const struct crash *crash);

/* Whether it asked for PolyDos or NAS-DOS, and so had been started in the right place. */
bool crash_wants_disk_system(const struct crash *crash);

#endif
