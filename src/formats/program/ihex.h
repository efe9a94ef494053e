/* Intel hex, within the first 64K. A start address in it is ignored. */
#ifndef FORMATS_PROGRAM_IHEX_H
#define FORMATS_PROGRAM_IHEX_H

#include "base/bytes.h"
#include "base/diag.h"
#include "formats/program/program.h"

/* Whether it is meant as Intel hex, damaged or not. */
bool ihex_recognise(const struct bytes *file);

/* Add its bytes to `program`. `name` is for messages. */
bool ihex_parse(const char *name, const struct bytes *file, struct program *program,
                struct diag *diag);

void ihex_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size);

#endif
