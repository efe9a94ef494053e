/* nascom: the NASCOM microcomputers in a terminal. src/README.md is a map of the code. */
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/loop.h"
#include "host/options.h"
#include "host/setup.h"
#include "host/signals.h"

#define VERSION "1.0"

#pragma weak window_open

enum {
    EXIT_USAGE = 2
};

static void print_reply(void *context, const char *text)
{
    (void)context;
    fputs(text, stdout);
}

static void print_notice(void *context, const char *line)
{
    (void)context;
    fflush(stdout);
    fprintf(stderr, "nascom: %s\n", line);
}

static const struct sink standard_sink = {print_reply, print_notice, NULL};

static bool operate(struct session *s, struct options *o)
{
    struct display *display = NULL;
    struct loop loop;

    if (!setup_session(s, o))
        return false;
    if (!signals_install(false))
        return diag_errno(&s->diag, "pipe");
    if (!o->batch && !(display = window_open(s, &o->window)))
        return false;

    loop_init(&loop, s, display);
    bool ok = setup_start(s, o) || s->quit; /* a signal is no failure of the command it cuts */
    if (ok && display)
        loop_run(&loop);

    signals_set_rescue(NULL, NULL);
    if (display)
        display->close(display);
    s->sink = standard_sink;
    return ok;
}

static int emulate(struct options *o)
{
    struct session *s = session_create(machine_create(&o->machine), standard_sink);
    bool ok = operate(s, o);
    int status = s->status;

    if (!ok)
        print_notice(NULL, s->diag.error);
    return session_destroy(s) && ok ? status : EXIT_FAILURE;
}

static int act(struct options *o)
{
    switch (o->action) {
    case ACTION_LIST_ROMS: setup_list_roms(stdout); return EXIT_SUCCESS;
    case ACTION_HELP: options_help(stdout); return EXIT_SUCCESS;
    case ACTION_VERSION: puts("nascom " VERSION); return EXIT_SUCCESS;
    default: return emulate(o);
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
