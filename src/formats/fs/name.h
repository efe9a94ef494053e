/* The space-padded fields in which disk systems keep names, and names for the host. */
#ifndef FORMATS_FS_NAME_H
#define FORMATS_FS_NAME_H

#include "formats/fs/directory.h"

/* Append a field, less its padding. Each byte is first ANDed with `mask`. */
void name_append(char name[NAME_ROOM], const uint8_t *field, size_t size, uint8_t mask);

/* Fill a field with `length` characters, which have to fit, and with spaces. */
void name_store(uint8_t *field, size_t size, const char *text, size_t length);

/* Fail if one of `length` characters is `barred`, or is no printable ASCII. */
bool name_check_characters(const char *text, size_t length, const char *barred, struct diag *diag);

/* Make it capitals, and return it. */
char *name_upper(char *text);

/* A name that is safe in a folder of the host: it has no slash, and starts with no dot or dash. */
char *name_for_host(const char *name);

#endif
