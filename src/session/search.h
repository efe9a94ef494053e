/* Finding how an unknown program starts, by trying it on copies of the machine. */
#ifndef SESSION_SEARCH_H
#define SESSION_SEARCH_H

#include "drives/drives.h"
#include "formats/open/rom_path.h"
#include "guest/crash.h"
#include "guest/start.h"

struct search {
    const struct drives *drives; /* of a machine that is fitted out, and has not run yet */
    struct rom_path *rom_path;
    const struct program *code;
    bool tries_monitors, tries_entries;
};

/*
 * If the program crashes as `start` has it, and lives with another monitor, with BASIC or from
 * another entry: change `start` to that, and return the crash. Else return one of CRASH_NONE.
 */
struct crash search_start(const struct search *search, struct start *start);

#endif
