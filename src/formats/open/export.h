/* The format that a file's name calls for, when memory is written to it. */
#ifndef FORMATS_OPEN_EXPORT_H
#define FORMATS_OPEN_EXPORT_H

#include "base/bytes.h"
#include "base/diag.h"

typedef void export_fn(struct bytes *file, uint16_t address, const uint8_t *data, size_t size);

/* NULL, with the cause, if it calls for none. Sound has cas_write, and is then to be encoded. */
export_fn *export_by_name(const char *path, struct diag *diag);

/* The bytes, as they are. */
export_fn raw_write;

bool is_sound_name(const char *path);
bool is_listing_name(const char *path);

#endif
