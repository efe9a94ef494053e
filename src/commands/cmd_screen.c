/* type, wait, screen: the machine as its user meets it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cards/cards.h"
#include "commands/command.h"
#include "guest/keymap.h"
#include "video/picture.h"
#include "video/scale.h"

enum {
    PATIENCE_SECONDS = 10,
    BLOCK_COLUMNS = 49, /* which makes a block 8 dots square */
};

static bool queue_keys(struct session *s, const struct bytes *codes)
{
    struct chord chord;

    for (size_t i = 0; i < codes->size; i++)
        if (!guest_chord(s->machine, codes->data[i], &chord))
            return diag_fail(&s->diag, "this keyboard has no keys for code %02X", codes->data[i]);
    for (size_t i = 0; i < codes->size; i++)
        guest_key(s->machine, codes->data[i], STROKE_TEXT);
    return true;
}

static bool type_run(struct session *s, const struct args *args)
{
    struct bytes codes = {0};
    bool ok = arg_codes(args->word[0], &codes, &s->diag) && queue_keys(s, &codes);

    bytes_free(&codes);
    return ok && runner_finish_typing(&s->runner);
}

static bool is_on_screen(const struct machine *m, void *context)
{
    const struct bytes *codes = context;
    struct screen screen;

    screen_capture(m, screen_active(m), &screen);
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
    bool ok = arg_codes(args->word[0], &codes, &s->diag) &&
              (args->count < 2 || arg_seconds(args->word[1], &seconds, &s->diag));

    if (ok) {
        enum run_end end = runner_run(&s->runner, seconds, is_on_screen, &codes);

        ok = end == RUN_REACHED ||
             (end == RUN_TIMED_OUT ? fail_with_screen(s, args->word[0], seconds)
                                   : runner_cut_short(&s->runner, end));
    }
    bytes_free(&codes);
    return ok;
}

static bool save_picture(struct session *s, struct word name)
{
    char *path = arg_path(name);
    struct raster raster = {0};
    struct bytes png = {0};

    screen_raster(s->machine, false, &raster);

    bool ok = picture_png(&raster, false, &png, &s->diag) &&
              in_use_write(&s->in_use, path, USE_PICTURE, &png, &s->diag);
    bytes_free(&png);
    bytes_free(&raster.dots);
    free(path);
    return ok;
}

/* False if no card has a picture of that name. */
static bool show_blocks(struct session *s, const char *name)
{
    const struct machine *m = s->machine;
    struct raster raster = {0};
    struct bytes lines = {0};

    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++)
        if (d->type->picture.name && strcmp(d->type->picture.name, name) == 0)
            d->type->picture.draw(d, &raster);
    if (raster.width == 0)
        return false;
    for (int row = 0; row < NASCOM_ROWS; row++) {
        for (int column = 0; column < BLOCK_COLUMNS; column++)
            bytes_push_utf8(&lines,
                            raster_colour_cell(&raster, BLOCK_COLUMNS, NASCOM_ROWS, column, row));
        bytes_push(&lines, '\n');
    }
    session_reply_with(s, &lines);
    bytes_free(&raster.dots);
    return true;
}

static void list_screen_words(const char **words)
{
    const struct device_type *type;

    for (size_t i = 0; (type = device_type_at(i)); i++)
        if (type->screen.name || type->picture.name)
            *words++ = type->screen.name ? type->screen.name : type->picture.name;
    *words = "png";
}

static bool find_screen(const struct machine *m, const char *name, unsigned *id, struct diag *diag)
{
    for (*id = 0; *id < MOST_SCREENS && m->screens[*id]; ++*id)
        if (strcmp(m->screens[*id]->type->screen.name, name) == 0)
            return true;

    char *card = copy_string(name);
    for (char *c = card; *c; c++)
        *c = (char)toupper((unsigned char)*c);
    diag_fail(diag, "this machine has no %s", card);
    free(card);
    return false;
}

static bool screen_run(struct session *s, const struct args *args)
{
    const char *words[MOST_KEYWORDS] = {0};
    unsigned id = screen_active(s->machine);
    struct bytes lines = {0};
    size_t which = 0;

    list_screen_words(words);
    if (args->count > 0 && !arg_choice(args->word[0], words, &which, &s->diag))
        return false;

    bool picture = !words[which + 1];
    if (picture != (args->count == 2))
        return command_misused("screen", &s->diag);
    if (picture && s->remote)
        return diag_fail(&s->diag, "a command from GDB may write no file");
    if (picture)
        return save_picture(s, args->word[1]);
    if (args->count > 0 && show_blocks(s, words[which]))
        return true;
    if (args->count > 0 && !find_screen(s->machine, words[which], &id, &s->diag))
        return false;
    session_screen(s, id, &lines);
    session_reply_with(s, &lines);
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
        .remote = true,
        .run = type_run,
    },
    {
        .name = "wait",
        .usage = "\"TEXT\" [SECONDS]",
        .summary = "Run until TEXT is on the screen.",
        .details = "After 10 of the guest's seconds, or as given, it fails and shows the screen.",
        .min_args = 1,
        .max_args = 2,
        .remote = true,
        .run = wait_run,
    },
    {
        .name = "screen",
        .usage = "[nascom|vfc|avc|png FILE]",
        .summary = "Show the screen as text, or save its exact dots.",
        .max_args = 2,
        .list_keywords = list_screen_words,
        .rest = COMPLETE_FILE,
        .remote = true,
        .run = screen_run,
    },
};

const struct family screen_commands = {"Keyboard and screen", commands, COUNT(commands)};
