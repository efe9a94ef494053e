/*
 * Hex text (.nas): what NAS-SYS 1's T command prints and its L command reads. Each line has an
 * address, eight bytes and their sum, which two backspaces then rub out; a full stop ends it.
 * A capture of NAS-SYS 3's T is read too.
 */
#ifndef FORMATS_PROGRAM_NAS_H
#define FORMATS_PROGRAM_NAS_H

#include "base/bytes.h"
#include "base/diag.h"
#include "formats/program/program.h"

/* Whether it is meant as hex text, damaged or not. */
bool nas_recognise(const struct bytes *file);

/* Add its bytes to `program`. `name` is for messages. */
bool nas_parse(const char *name, const struct bytes *file, struct program *program,
               struct diag *diag);

/* A last line of fewer than eight bytes has no sum. */
void nas_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size);

#endif
