#include "base/own_path.h"

#include <limits.h>
#include <stdlib.h>

#if defined __APPLE__
#include <mach-o/dyld.h>

char *own_path(void)
{
    char path[PATH_MAX];
    uint32_t size = sizeof path;

    return _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
}

#elif defined __FreeBSD__
#include <sys/auxv.h>

char *own_path(void)
{
    char path[PATH_MAX];

    return elf_aux_info(AT_EXECPATH, path, sizeof path) == 0 ? realpath(path, NULL) : NULL;
}

#else
#include <string.h>
#include <unistd.h>

/* Once the program has been replaced, the link leads nowhere, but still names its folder. */
char *own_path(void)
{
    char path[PATH_MAX] = "";

    return readlink("/proc/self/exe", path, sizeof path - 1) > 0 ? strdup(path) : NULL;
}

#endif
