#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(const char *soname, const char *const *names, void *table, struct diag *diag)
{
    void *function;

    memcpy(&function, table, sizeof function);
    if (function)
        return true;

    void *library = dlopen(soname, RTLD_LAZY);
    size_t count = 0;
    while (names[count])
        count++;

    /* The first is filled last, as it stands for them all. */
    while (library && count > 0 && (function = dlsym(library, names[count - 1])))
        memcpy((char *)table + --count * sizeof function, &function, sizeof function);
    return count == 0 || diag_fail(diag, "it needs a library that is not installed: %s", dlerror());
}
