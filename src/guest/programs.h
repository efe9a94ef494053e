/*
 * The programs that are known: where each starts, and what it needs. One is known by a few short
 * stretches of its code, so it is the same row as hex text, on a tape, padded on a disk, or dumped
 * after it has run.
 */
#ifndef GUEST_PROGRAMS_H
#define GUEST_PROGRAMS_H

#include "base/bytes.h"
#include "formats/program/program.h"

enum {
    PROGRAM_MARKS = 3,
    PROGRAM_MARK_SIZE = 32,
};

/* All zeros is the machine as it stands. */
struct needs {
    const char *model;
    const char *monitor; /* a built-in's name. Its original comes first, if there is a dump */
    const char *rom;     /* another, by a name that --rom takes */
    const char *font;    /* an original's name. There is no built-in for it */
    const char *card;
    const char *arguments; /* that follow the address in the E command */
    uint16_t ram_kb;
    bool no_basic; /* E000-FFFF is to be RAM */
    bool in_rom;   /* it spoils itself in RAM, as a guard against copying */
};

struct known_program {
    const char *title;
    uint16_t entry;

    uint16_t start; /* its lowest address, by which bare bytes are placed */
    uint16_t marks[PROGRAM_MARKS];
    uint32_t crc; /* of the bytes at those marks, one stretch after another */

    struct needs needs;
    const char *remark;  /* what its user has to know, such as hardware that is not emulated */
    const char *refusal; /* why it cannot be started at all */
};

extern const struct known_program known_programs[];
extern const size_t known_program_count;

/* Only those that need more than BASIC. They have no marks, and their `crc` is basic_text_crc's. */
extern const struct known_program known_basic_programs[];
extern const size_t known_basic_program_count;

/* NULL if it is not known. The second is for a file that has no addresses. */
const struct known_program *program_identify(const struct program *p);
const struct known_program *program_identify_bytes(const struct bytes *file);
const struct known_program *program_identify_basic(const struct program *saved);

/* Append, say, "a NASCOM 1, bug4 and 48K of RAM". False if there are none. */
bool needs_describe(const struct needs *needs, struct bytes *text);

#endif
