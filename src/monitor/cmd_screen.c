/* type, wait, screen: the machine as its user meets it. */
#include <stdlib.h>

#include "monitor/command.h"
#include "video/picture.h"

enum {
    PATIENCE_SECONDS = 10
};

static bool queue_keys(struct session *s, const struct bytes *codes)
{
    struct chord chord;

    for (size_t i = 0; i < codes->size; i++)
        if (!machine_chord(s->machine, codes->data[i], &chord))
            return diag_fail(&s->diag, "this keyboard has no keys for code %02X", codes->data[i]);
    for (size_t i = 0; i < codes->size; i++)
        session_key(s, codes->data[i], STROKE_TEXT);
    return true;
}

static bool type_run(struct session *s, const struct args *args)
{
    struct bytes codes = {0};
    bool ok = arg_codes(s, args->word[0], &codes) && queue_keys(s, &codes);

    bytes_free(&codes);
    return ok && session_finish_typing(s);
}

static bool is_on_screen(struct session *s, void *context)
{
    const struct bytes *codes = context;
    struct screen screen;

    screen_capture(s->machine, screen_active(s->machine), &screen);
    return screen_contains(&screen, codes->data, codes->size);
}

static bool fail_with_screen(struct session *s, struct word text, double seconds)
{
    struct bytes lines = {0};

    session_screen(s, screen_active(s->machine), &lines);
    bytes_truncate(&lines, lines.size - 1);
    diag_fail(&s->diag, "\"%.100s\" did not appear in %g second%s. The screen shows:\n%s",
              text.text, seconds, seconds == 1 ? "" : "s", bytes_text(&lines));
    bytes_free(&lines);
    return false;
}

static bool wait_run(struct session *s, const struct args *args)
{
    struct bytes codes = {0};
    double seconds = PATIENCE_SECONDS;
    bool ok = arg_codes(s, args->word[0], &codes) &&
              (args->count < 2 || arg_seconds(s, args->word[1], &seconds));

    if (ok) {
        enum run_end end = session_run(s, seconds, is_on_screen, &codes);

        ok = end == RUN_REACHED ||
             (end == RUN_TIMED_OUT ? fail_with_screen(s, args->word[0], seconds)
                                   : session_cut_short(s, end));
    }
    bytes_free(&codes);
    return ok;
}

static bool save_picture(struct session *s, enum screen_id id, struct word name)
{
    char *path = arg_path(name);
    struct bytes dots = {0};
    struct bytes png = {0};
    struct screen screen;

    screen_capture(s->machine, id, &screen);
    screen_dots(s->machine, &screen, &dots);

    bool ok =
        picture_png(dots.data, screen.columns * 8, screen.rows * screen.dot_rows, &png, &s->diag) &&
        session_write_file(s, path, USE_PICTURE, &png);
    bytes_free(&png);
    bytes_free(&dots);
    free(path);
    return ok;
}

/* The first two are in the order of enum screen_id. */
static const char *const screen_keywords[] = {"nascom", "vfc", "png", NULL};

static bool screen_run(struct session *s, const struct args *args)
{
    enum screen_id id = screen_active(s->machine);
    struct bytes lines = {0};
    size_t which = id;

    if (args->count > 0 && !arg_choice(s, args->word[0], screen_keywords, &which))
        return false;
    if ((which == SCREENS) != (args->count == 2))
        return command_misused(s, "screen");
    if (which == SCREENS)
        return save_picture(s, id, args->word[1]);
    if (!screen_exists(s->machine, (enum screen_id)which))
        return diag_fail(&s->diag, "this machine has no VFC");
    session_screen(s, (enum screen_id)which, &lines);
    session_reply(s, "%s", bytes_text(&lines));
    bytes_free(&lines);
    return true;
}

static const struct command commands[] = {
    {
        .name = "type",
        .usage = "\"TEXT\"",
        .summary = "Press keys, and run until the guest has read them.",
        .details =
            "\\r and \\n are ENTER, \\b backspace, \\e ESC, \\f clear screen, \\xHH any code.\n"
            "It fails if the guest reads no key for 10 seconds. A breakpoint ends it\n"
            "early, and the rest is typed when the machine runs again.",
        .min_args = 1,
        .max_args = 1,
        .run = type_run,
    },
    {
        .name = "wait",
        .usage = "\"TEXT\" [SECONDS]",
        .summary = "Run until TEXT is on the screen.",
        .details = "After 10 of the guest's seconds, or as given, it fails and shows the screen.",
        .min_args = 1,
        .max_args = 2,
        .run = wait_run,
    },
    {
        .name = "screen",
        .usage = "[nascom|vfc|png FILE]",
        .summary = "Show the screen as text, or save its exact dots.",
        .max_args = 2,
        .keywords = screen_keywords,
        .rest = COMPLETE_FILE,
        .run = screen_run,
    },
};

const struct family screen_commands = {"Keyboard and screen", commands, COUNT(commands)};
