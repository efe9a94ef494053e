/* Programs that run under a disk system, found loose: known by how they call it. */
#ifndef FORMATS_PROGRAM_SYSTEM_PROGRAM_H
#define FORMATS_PROGRAM_SYSTEM_PROGRAM_H

#include "base/bytes.h"

enum system_program {
    NO_SYSTEM_PROGRAM,
    CPM_PROGRAM,     /* .COM */
    POLYDOS_PROGRAM, /* .GO */
    POLYDOS_OVERLAY, /* .OV */
};

/* Ask only of raw bytes: a file that no format has claimed. */
enum system_program system_program_recognise(const struct bytes *file);

#endif
