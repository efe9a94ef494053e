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

char *own_path(void)
{
    return realpath("/proc/self/exe", NULL);
}

#endif
