/* nascom: the NASCOM microcomputers in a terminal. src/README.md is a map of the code. */
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "base/console.h"
#include "base/version.h"
#include "formats/open/pick_names.h"
#include "formats/open/rom_path.h"
#include "host/options.h"
#include "host/run.h"
#include "host/signals.h"

enum {
    EXIT_USAGE = 2
};

static bool list_picks(const char *spec, struct bytes *text)
{
    struct bytes names = {0};
    struct diag diag = {0};
    bool ok = pick_names(spec, &names, &diag);

    if (!ok)
        console_error("nascom: %s", diag.error);
    for (const char *name = NULL; (name = bytes_next_string(&names, name));)
        bytes_printf(text, "%s\n", name);
    bytes_free(&names);
    return ok;
}

/* For --help, --version, --list-roms and --picks. */
static int inform(const struct options *options)
{
    enum action action = options->action;
    struct rom_path path = {0};
    struct bytes text = {0};

    if (action == ACTION_LIST_PICKS && !list_picks(options->picks, &text))
        return EXIT_FAILURE;
    if (action == ACTION_LIST_ROMS)
        rom_path_list(&path, &text);
    else if (action == ACTION_HELP)
        options_help(&text);
    else if (action == ACTION_VERSION)
        bytes_printf(&text, "nascom " VERSION "\n");

    bool ok = console_write(bytes_text(&text)) || errno == EPIPE;
    if (!ok)
        console_error("nascom: standard output: %s", strerror(errno));
    rom_path_free(&path);
    bytes_free(&text);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    struct diag diag = {0};
    struct options options;
    int status = EXIT_USAGE;

    setlocale(LC_CTYPE, "");
    if (!options_parse(&options, argc, argv, &diag))
        console_error("nascom: %s\nTry \"nascom --help\".", diag.error);
    else
        status = options.action == ACTION_RUN ? run_emulator(&options) : inform(&options);
    options_free(&options);
    signals_finish();
    return status;
}
