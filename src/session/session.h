/* A machine, the files and tools attached to it, and the person or script that drives it. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "debug/runner.h"
#include "drives/drives.h"
#include "drives/sd_folder.h"
#include "guest/basic_socket.h"
#include "guest/crash.h"
#include "guest/start.h"
#include "session/cassette.h"
#include "session/hint.h"
#include "session/roms.h"
#include "sound/listener.h"
#include "video/glyphs.h"
#include "video/view.h"

#define SPEED_MAX 0.0

/* Each part is given just what it uses of the others. */
struct session {
    struct machine *machine;
    struct sink sink;
    struct diag diag; /* why the last thing failed; its warnings become notices */
    struct debugger debugger;
    struct runner runner;

    struct in_use in_use;
    struct roms roms;
    struct cassette cassette;
    struct drives drives;
    struct capture printer;
    struct sd_folder sd_folder;
    struct basic_socket basic_socket;
    struct copies copies;
    struct hints hints;
    struct start start; /* of the program that was loaded last */
    struct crash_watch crash_watch;

    /* While someone wants the sound. They take what they will of its samples after each slice. */
    struct listener *listener;
    void (*take_sound)(void *context, struct bytes *samples);
    void *sound_context;

    /* The host's, which alone knows the command line. */
    bool (*reload)(void *context);
    void *reload_context;
    unsigned reloads; /* that have been tried. Each outdates what was said of the last */

    struct view view;
    enum glyph_style glyphs;
    double speed;            /* a multiple of real time, or SPEED_MAX */
    const char *serial_name; /* the pty, if there is one */
    bool keeps_time;         /* that speed was asked for, or something outside depends on it */
    bool batch;              /* time passes only inside commands */
    bool busy;               /* a command is under way */
    bool remote;             /* it came from GDB, and may touch no file */
    bool awaits_gdb;         /* so the end of standard input is not the end of the run */
    bool line_stalled;       /* the pty's client is not reading, so the machine has to wait */
    bool output_lost;        /* standard output takes no more */
    int status;              /* to exit with */

    unsigned script_depth;
    bool failure_placed; /* the innermost script has put its name and line in `diag` */
    char *repeat;        /* what an empty line at the prompt stands for */
};

/* The session owns the machine from here on. */
struct session *session_create(struct machine *m, struct sink sink);

/* False if something could not be saved; a notice has said what. */
bool session_destroy(struct session *s);

void session_reply(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);
void session_notice(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reply with `text`, which is then freed. */
void session_reply_with(struct session *s, struct bytes *text);

/* Append the screen's lines to `text`, in the session's glyphs. */
void session_screen(struct session *s, unsigned id, struct bytes *text);

/* As the machine is let go: if nstep has left a program trapped, say how it goes on. */
void session_mention_trap(struct session *s);

void session_reset(struct session *s, bool cold);

/* Put a program's bytes in memory. */
void session_store(struct session *s, const struct program *program);

/* A NULL `path` ends the trace. */
bool session_trace(struct session *s, const char *path);

/* Write out what the trace is holding. One that fails ends, and makes the exit status 1. */
void session_flush_trace(struct session *s);

#endif
