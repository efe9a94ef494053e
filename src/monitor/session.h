/* A machine, the files and tools attached to it, and the person or script that drives it. */
#ifndef MONITOR_SESSION_H
#define MONITOR_SESSION_H

#include "base/diag.h"
#include "board/machine.h"
#include "formats/program/symbols.h"
#include "formats/rom/firmware.h"
#include "monitor/basic_socket.h"
#include "monitor/capture.h"
#include "monitor/debugger.h"
#include "monitor/drives.h"
#include "monitor/hint.h"
#include "monitor/in_use.h"
#include "monitor/tape.h"
#include "monitor/trace.h"
#include "monitor/unsaved.h"
#include "video/glyphs.h"
#include "video/view.h"

/* Where words go. The monitor never writes to a terminal itself. */
struct sink {
    void (*reply)(void *context, const char *text);  /* a piece of a command's output, in UTF-8 */
    void (*notice)(void *context, const char *line); /* a warning or a hint, without a newline */
    void *context;
};

/* The event loop, for a command that takes guest time. */
struct pump {
    void (*turn)(void *context); /* called often: keeps pace, draws and reads input when due */
    void *context;
};

#define SPEED_MAX     0.0
#define SECONDS_LIMIT 1e8

enum {
    RUN_PATIENCE_SECONDS = 60 /* for a breakpoint or a return that may never come */
};

struct session {
    struct machine *machine;
    struct sink sink;
    struct pump pump;
    struct diag diag; /* why the last thing failed; its warnings become notices */
    enum glyph_style glyphs;

    double speed;            /* a multiple of real time, or SPEED_MAX */
    const char *serial_name; /* the pty, if there is one */
    bool batch;              /* time passes only inside commands */
    bool paused;
    bool busy;         /* a command is under way */
    bool hurry;        /* and is working the guest's keyboard for the user, flat out */
    bool interrupted;  /* set to cut that command short */
    bool line_stalled; /* the pty's client is not reading, so the machine has to wait */
    bool output_lost;  /* standard output takes no more */
    bool quit;
    int status; /* to exit with */

    unsigned script_depth;
    bool failure_placed; /* the innermost script has put its name and line in `diag` */
    char *repeat;        /* what an empty line at the prompt stands for */

    struct debugger debugger;
    struct trace trace;
    struct symbols symbols;                /* the user's */
    struct symbols labels[FIRMWARE_COUNT]; /* of each built-in ROM, once they are wanted */

    unsigned filled_sockets; /* a bit for each enum socket that has been given a ROM */
    struct in_use in_use;
    struct cassette cassette;
    struct drives drives;
    struct view view;
    struct capture printer;
    struct hints hints;
    struct basic_socket basic_socket;
    struct unsaved unsaved;
};

/* The session owns the machine from here on. */
struct session *session_create(struct machine *machine, struct sink sink);

/* False if something could not be saved; a notice has said what. */
bool session_destroy(struct session *s);

void session_reply(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);
void session_notice(struct session *s, const char *format, ...) PRINTF_LIKE(2, 3);

/* Append the screen's lines to `text`, in the session's glyphs. */
void session_screen(struct session *s, enum screen_id id, struct bytes *text);

bool session_write_file(struct session *s, const char *path, enum use use,
                        const struct bytes *contents);

void session_reset(struct session *s, bool cold);

/* Queue the keys for a NAS-SYS code. False if this keyboard and firmware have none. */
bool session_key(struct session *s, uint8_t code, enum stroke_kind kind);

/* Whether the guest has had all the input that there is, and waits for a key. */
bool session_is_waiting(const struct session *s);

/* Let the machine run up to the T-state `until`. False if the debugger paused it before. */
bool session_advance(struct session *s, uint64_t until);

enum run_end {
    RUN_REACHED,
    RUN_TIMED_OUT,
    RUN_STOPPED,     /* by a breakpoint or a watchpoint */
    RUN_INTERRUPTED, /* by the user */
};

typedef bool goal_fn(struct session *s, void *context);

/* For commands: run for `seconds` of guest time at most, until `goal` (if any) is reached. */
enum run_end session_run(struct session *s, double seconds, goal_fn *goal, void *context);

/* The same, but asking after every instruction, which is slower. */
enum run_end session_step(struct session *s, double seconds, arrival_fn *arrival, void *context);

/* Or until the guest is seen, afresh, to be waiting for a key. */
enum run_end session_run_to_prompt(struct session *s, double seconds);

/* Fail, for a goal that was missed because the run was stopped or interrupted. */
bool session_cut_short(struct session *s, enum run_end end);

/* Run until the guest has read every queued key, or a breakpoint is hit. Failing drops them. */
bool session_finish_typing(struct session *s);

#endif
