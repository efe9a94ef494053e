/* nascom-disk: the files on a NASCOM's disks. It has the emulator's formats, and no machine. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/console.h"
#include "base/file.h"
#include "base/version.h"
#include "disk_tool/mounted.h"
#include "disk_tool/options.h"

enum {
    EXIT_USAGE = 2
};

static void warn(void *context, const char *text)
{
    (void)context;
    console_error("nascom-disk: %s", text);
}

static void fail_to_read(int number)
{
    static const char message[] = "nascom-disk: the image has shrunk, or its device has failed\n";

    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_FAILURE);
}

static bool inform(const struct request *r, struct diag *diag)
{
    struct bytes text = {0};

    if (r->wants_version)
        bytes_printf(&text, "nascom-disk " VERSION "\n");
    else
        request_help(&text);
    return print_and_free(&text, diag);
}

int main(int argc, char **argv)
{
    struct diag diag = {.warn = warn};
    struct request request;
    int status = EXIT_USAGE;

    fill_standard_descriptors();
    signal(SIGXFSZ, SIG_IGN); /* so that the write fails, and is tidied up */
    signal(SIGBUS, fail_to_read);
    if (!request_parse(&request, argc, argv, &diag))
        console_error("nascom-disk: %s\nTry \"nascom-disk --help\".", diag.error);
    else if ((request.command ? request.command->run : inform)(&request, &diag))
        status = EXIT_SUCCESS;
    else
        status = EXIT_FAILURE;
    if (status == EXIT_FAILURE && diag.error[0])
        warn(NULL, diag.error);
    free(request.word);
    return status;
}
