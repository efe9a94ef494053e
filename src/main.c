/* nascom: the NASCOM microcomputers in a terminal. src/README.md is a map of the code. */
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/options.h"
#include "host/run.h"
#include "host/signals.h"
#include "media/rom_path.h"

#define VERSION "1.0"

enum {
    EXIT_USAGE = 2
};

static int list_roms(void)
{
    struct rom_path path = {0};

    rom_path_list(&path, stdout);
    rom_path_free(&path);
    return EXIT_SUCCESS;
}

static int act(struct options *o)
{
    switch (o->action) {
    case ACTION_LIST_ROMS: return list_roms();
    case ACTION_HELP: options_help(stdout); return EXIT_SUCCESS;
    case ACTION_VERSION: puts("nascom " VERSION); return EXIT_SUCCESS;
    default: return run_emulator(o);
    }
}

int main(int argc, char **argv)
{
    struct diag diag = {0};
    struct options options;
    int status = EXIT_USAGE;

    setlocale(LC_CTYPE, "");
    if (options_parse(&options, argc, argv, &diag))
        status = act(&options);
    else
        fprintf(stderr, "nascom: %s\nTry \"nascom --help\".\n", diag.error);
    options_free(&options);

    if (fflush(stdout) != 0 && errno != EPIPE) {
        fprintf(stderr, "nascom: standard output: %s\n", strerror(errno));
        status = EXIT_FAILURE;
    }
    signals_finish();
    return status;
}
