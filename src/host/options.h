/* The command line. */
#ifndef HOST_OPTIONS_H
#define HOST_OPTIONS_H

#include <time.h>

#include "host/pty.h"
#include "term/display.h"

enum action {
    ACTION_RUN,
    ACTION_LIST_ROMS,
    ACTION_LIST_PICKS,
    ACTION_HELP,
    ACTION_VERSION,
};

enum display_choice {
    DISPLAY_CURSES,
    DISPLAY_STREAM,
    DISPLAY_NONE,
    DISPLAY_AUTO,
};

/* Words of the command line, in the order given. */
struct words {
    const char **word;
    size_t count;
};

/* A -e or a --script. */
struct startup_command {
    const char *text; /* the command, or the script's name */
    bool is_script;
    struct bytes script; /* once it has been read */
};

struct options {
    enum action action;
    struct machine_config machine;
    struct words roms;
    const char *font;
    const char *picks; /* the file whose names are to be listed */
    struct words files;
    int32_t run_address;  /* -1 unless it was given */
    const char *run_name; /* or a symbol or a line was, in its place */
    const char *tape;
    const char *record;
    struct words disks; /* each [N:]FILE */
    const char *sd;
    const char *sd_folder;
    const char *printer;
    const char *state;
    const char *gdb;
    const char *sound;
    int speaker;
    struct tm date;
    struct pty_options serial;
    uint32_t baud; /* 0 if the line is not paced */

    enum display_choice display;
    struct window_options window;
    double speed;
    struct startup_command *commands;
    size_t command_count;

    bool run, watch, read_only, batch, paused;

    /* Whether these were given, and so are not to be chosen for the user. */
    bool has_model, has_ram, has_clock, has_boot, has_date, has_speed;
};

/* False for wrong usage. Call options_free either way. */
bool options_parse(struct options *o, int argc, char **argv, struct diag *diag);
void options_free(struct options *o);

void options_help(struct bytes *out);

#endif
