/*
 * What "objdump -G" prints of a program that GNU as assembled with -g. A row is
 * "NUMBER TYPE OTHER LINE ADDRESS INDEX STRING": SO and SOL name a file, and SLINE is a line in it.
 */
#include <string.h>

#include "base/number.h"
#include "formats/lines/reader.h"

enum field {
    TYPE = 1,
    LINE = 3,
    ADDRESS,
    FIELDS = 6
};

enum {
    LONGEST_MACRO = 0x100
};

static bool read_stabs(struct reading *r)
{
    struct mark mark = {.longest = LONGEST_MACRO};

    for (char *row; (row = reading_row(r));) {
        const char *field[FIELDS];

        for (size_t i = 0; i < FIELDS; i++) {
            field[i] = row += strspn(row, " \t");
            row += strcspn(row, " \t");
            if (*row)
                *row++ = '\0';
        }

        const char *name = text_trim(row);
        if (strcmp(field[TYPE], "SLINE") == 0) {
            if (!parse_decimal(field[LINE], &mark.from.line) ||
                !parse_hex(field[ADDRESS], &mark.address))
                return reading_fail(r, "expected a line and an address");
            reading_mark(r, mark);
        } else if (starts_with(field[TYPE], "SO") && *name && name[strlen(name) - 1] != '/') {
            mark.from.source = reading_source(r, name);
        }
    }
    return true;
}

static bool owns(const char *row)
{
    return starts_with(row, "Contents of .stab section:");
}

const struct reader gnu_stabs = {.owns = owns, .read = read_stabs};
