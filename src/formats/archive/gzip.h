/* A gzip file, through zlib. */
#ifndef FORMATS_ARCHIVE_GZIP_H
#define FORMATS_ARCHIVE_GZIP_H

#include "base/bytes.h"
#include "base/diag.h"

bool gzip_recognise(const uint8_t *start, size_t size);

/* Put its contents in its place. It fails as soon as they pass `limit`. `name` is for messages. */
bool gzip_unpack(const char *name, struct bytes *file, size_t limit, struct diag *diag);

#endif
