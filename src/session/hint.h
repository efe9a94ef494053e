/* Telling someone why the machine is not doing what they meant: no tape, recorder or card. */
#ifndef SESSION_HINT_H
#define SESSION_HINT_H

#include "session/cassette.h"

/* With nothing but its first three members, it has nothing to say. */
struct hints {
    struct machine *machine;
    const struct cassette *cassette;
    struct diag *diag;

    uint64_t searched_at; /* for code that needs the original BASIC */
    bool told_of_basic;

    /* While the DRIVE lamp is lit. A script works the deck for itself, and is not told. */
    bool about_tapes;
    struct probe deck;
    unsigned empty_polls;
    bool sent, told;

    /* Polls of a floppy controller that is not fitted, since the last long break in them. */
    struct probe floppy;
    unsigned floppy_polls;
    uint64_t floppy_polled_at;
    bool wants_lucas, told_of_floppy;

    /* Reads of an AVC that is not fitted. */
    struct probe avc;
    bool done_with_avc;

    /* While the PIO offers a nascom_sdcard its first byte. */
    struct probe sd_board;
    unsigned sd_board_polls;
    bool told_of_sd_board;
};

/* Call between runs. */
void hint_update(struct hints *h);

/* Whether the guest is listening to a deck that has nothing more to give. */
bool hint_wants_tape(const struct hints *h);

/* Whether it is waiting for an answer from a nascom_sdcard board, which will never come. */
bool hint_wants_sd_board(const struct hints *h);

#endif
