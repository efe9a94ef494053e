/* nascom-disk: the files on a NASCOM's disks. It has the emulator's formats, and no machine. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "disk_tool/options.h"

static void fail_to_read(int number)
{
    static const char message[] = "nascom-disk: the image has shrunk, or its device has failed\n";

    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    struct request request = {.transfer = {.load = -1, .exec = -1}};

    signal(SIGBUS, fail_to_read);
    return tool_main(&disk_tool, &request, argc, argv);
}
