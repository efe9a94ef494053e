#include "formats/program/system_program.h"

#include <ctype.h>

#include "formats/program/program.h"

enum {
    OP_CALL = 0xCD,
    OP_JP = 0xC3,
    OP_SCAL = 0xDF, /* RST 18: the number of a routine follows */

    CPM_BDOS = 0x0005,
    CPM_ORIGIN = 0x0100,
    CPM_RECORD = 128,

    NASSYS_FIRST_ROUTINE = 0x41,
    POLYDOS_SECTOR = 256,
    POLYDOS_FIRST_ROUTINE = 0x80,
    POLYDOS_LAST_ROUTINE = 0x8F,
    POLYDOS_OVERLAY_SIZE = 0x800,
    POLYDOS_OVERLAY_NAME = 4,
};

/* It calls the BDOS, and most of its calls make sense for code at 0100. */
static bool is_cpm_program(const struct bytes *file)
{
    unsigned to_bdos = 0;
    unsigned calls = 0;
    unsigned sound_calls = 0;

    for (size_t at = 0; at + 2 < file->size; at++) {
        uint8_t op = file->data[at];
        uint16_t target = get_word(file->data + at + 1);

        to_bdos += (op == OP_CALL || op == OP_JP) && target == CPM_BDOS;
        if (op == OP_CALL) {
            calls++;
            sound_calls +=
                target == CPM_BDOS || (target >= CPM_ORIGIN && target < CPM_ORIGIN + file->size);
        }
    }
    return to_bdos >= (file->size % CPM_RECORD == 0 ? 1 : 2) && 2 * sound_calls > calls;
}

/*
 * PolyDos adds routines to NAS-SYS's. In other code, most bytes after a DF name no routine, or the
 * two are one address that is often used.
 */
static bool calls_polydos(const struct bytes *file)
{
    bool is_called[POLYDOS_LAST_ROUTINE + 1] = {false};
    unsigned routines = 0;
    unsigned calls = 0;
    unsigned sound_calls = 0;
    unsigned to_polydos = 0;

    for (size_t at = 0; at + 1 < file->size; at++) {
        uint8_t routine = file->data[at + 1];

        if (file->data[at] != OP_SCAL)
            continue;
        calls++;
        if (routine >= NASSYS_FIRST_ROUTINE && routine <= POLYDOS_LAST_ROUTINE) {
            sound_calls++;
            to_polydos += routine >= POLYDOS_FIRST_ROUTINE;
            routines += !is_called[routine];
            is_called[routine] = true;
        }
    }
    return file->size % POLYDOS_SECTOR == 0 && to_polydos >= 2 && routines >= 3 &&
           3 * sound_calls > 2 * calls;
}

/* An overlay starts with its own name. */
static bool is_overlay(const struct bytes *file)
{
    for (size_t at = 0; at < POLYDOS_OVERLAY_NAME; at++)
        if (!isalnum(file->data[at]))
            return false;
    return file->size <= POLYDOS_OVERLAY_SIZE;
}

enum system_program system_program_recognise(const struct bytes *file)
{
    if (file->size > PROGRAM_SPACE - CPM_ORIGIN)
        return NO_SYSTEM_PROGRAM;
    if (is_cpm_program(file))
        return CPM_PROGRAM;
    if (calls_polydos(file))
        return is_overlay(file) ? POLYDOS_OVERLAY : POLYDOS_PROGRAM;
    return NO_SYSTEM_PROGRAM;
}
