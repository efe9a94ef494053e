#include "term/status.h"

#include <string.h>

enum {
    LONG_BACKLOG = 20 /* strokes, beyond which it is worth a word */
};

void status_activity(const struct scene *scene, struct bytes *words)
{
    const struct session *s = scene->session;
    size_t backlog = typist_backlog(&s->machine->board.typist, s->machine->cpu.t);

    if (s->runner.paused && !s->busy)
        bytes_printf(words, " paused ");
    if (s->machine->replaying)
        bytes_printf(words, " %.2f s back ",
                     (double)(history_last_t(&s->debugger.history) - s->machine->cpu.t) /
                         s->machine->config.clock_hz);
    if (s->line_stalled)
        bytes_printf(words, " pty full ");
    cassette_status(&s->cassette, words);
    if (backlog > LONG_BACKLOG)
        bytes_printf(words, " typing %zu ", backlog);
    if (scene->mapper->graph_lock || scene->mapper->graph_once)
        bytes_printf(words, " GRAPH ");
    if (scene->mapper->keep_case)
        bytes_printf(words, " Aa ");
    if (s->speed == SPEED_MAX)
        bytes_printf(words, " max ");
    else if (s->speed != 1)
        bytes_printf(words, " x%g ", s->speed);
}

static int paint_lamps(struct canvas *c, const struct machine *m, enum glyph_style glyphs, int row)
{
    static const uint32_t bulbs[2][2] = {{'.', '*'}, {L'○', L'●'}};
    int column = 0;

    for (const struct device *d = m->devices; d < m->devices + m->device_count; d++) {
        for (size_t i = 0; i < COUNT(d->type->lamps) && d->type->lamps[i].name; i++) {
            bool on = d->type->lamps[i].is_lit(d);
            enum ink ink = on ? INK_LAMP : INK_FAINT;

            column = canvas_put(c, row, column, bulbs[glyphs != GLYPHS_ASCII][on], ink);
            column = canvas_text(c, row, column + 1, d->type->lamps[i].name, ink) + 1;
        }
    }
    return column;
}

static const char *way_out(const struct scene *scene, int room)
{
    static const char *const prefixed[] = {"q quit  r reset  z suspend  ? more", "q quit  ? more"};
    static const char *const paused[] = {"Ctrl-] resume  Ctrl-\\ q quit  F1 help",
                                         "^] resume  ^\\q quit  F1 help", "^\\q quit"};
    static const char *const running[] = {"Ctrl-] prompt  Ctrl-\\ q quit  F1 help",
                                          "^] prompt  ^\\q quit  F1 help", "^\\q quit"};
    const char *const *forms = scene->prefixed                 ? prefixed
                               : scene->session->runner.paused ? paused
                                                               : running;
    size_t last = (scene->prefixed ? COUNT(prefixed) : COUNT(running)) - 1;
    size_t form = 0;

    while (form < last && (int)strlen(forms[form]) > room)
        form++;
    return forms[form];
}

void status_paint(struct canvas *c, const struct scene *scene, bool with_activity)
{
    const struct session *s = scene->session;
    int row = c->rows - 1;
    struct bytes words = {0};

    if (s->serial_name)
        bytes_printf(&words, " %s ", s->serial_name);
    if (with_activity)
        status_activity(scene, &words);
    canvas_fill(c, row, 0, c->columns, ' ', INK_PLAIN);

    int column = canvas_text(c, row, paint_lamps(c, s->machine, s->glyphs, row), bytes_text(&words),
                             INK_PLAIN);
    const char *keys = way_out(scene, c->columns - column - 1);
    int start = MAX(MIN(c->columns, MAX(column + 1 + (int)strlen(keys), SCREEN_MAX_COLUMNS)) - 1 -
                        (int)strlen(keys),
                    0);

    canvas_fill(c, row, start - 1, c->columns, ' ', INK_PLAIN);
    canvas_text(c, row, start, keys, scene->prefixed ? INK_BOLD : INK_PLAIN);
    bytes_free(&words);
}
