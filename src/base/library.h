/*
 * A shared library that is loaded when it is first wanted. Those for sound, zip files, pictures and
 * the prompt bring a dozen others with them, and would take longer to load than many runs take.
 *
 *     #define FUNCTIONS(X) X(zip_fread) X(zip_fclose)
 *     static struct { FUNCTIONS(LIBRARY_MEMBER) } libzip;
 *     library_load(LIBZIP, (const char *[]){FUNCTIONS(LIBRARY_NAME) NULL}, &libzip, diag);
 */
#ifndef BASE_LIBRARY_H
#define BASE_LIBRARY_H

#include "base/diag.h"

#define LIBRARY_STRING(function) #function
#define LIBRARY_NAME(function)   LIBRARY_STRING(function), /* as its header may have renamed it */
#define LIBRARY_MEMBER(function) __typeof__(function) *(function);

/* Fill `table`, a struct with a pointer for each of the `names`. Cheap, if that has been done. */
bool library_load(const char *soname, const char *const *names, void *table, struct diag *diag);

#endif
