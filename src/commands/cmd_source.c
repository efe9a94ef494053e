/* list, where, until, vars */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands/command.h"
#include "debug/c_vars.h"
#include "debug/code_lines.h"
#include "debug/step_line.h"

enum {
    USUAL_LINES = 10
};

/* Before any line has run, it is the start of the first file. */
static bool find_focus(struct debugger *d, struct place *place)
{
    *place = sources_focus(&d->sources);
    for (size_t i = 0; !place->source && line_sources[i]; i++)
        if (line_sources[i]->file_name(&d->sources, 0))
            *place = (struct place){line_sources[i], 0, 0};
    return sources_exist(&d->sources, d->diag);
}

static bool find_named(struct debugger *d, struct word word, struct place *place)
{
    uint16_t address;

    if (is_place(word.text))
        return sources_parse(&d->sources, word.text, place, d->diag);
    if (!sources_exist(&d->sources, d->diag) || !arg_own_address(d, word, &address))
        return false;
    *place = code_line_at(&d->sources, address);
    return place->source ||
           diag_fail(d->diag, "no line is known for %04X; \"dis\" shows what is there", address);
}

static bool list_run(struct session *s, const struct args *args)
{
    struct debugger *d = &s->debugger;
    uint32_t count = USUAL_LINES;
    struct bytes text = {0};
    struct place place;

    if (!(args->count > 0 ? find_named(d, args->word[0], &place) : find_focus(d, &place)) ||
        (args->count > 1 && !arg_count(args->word[1], &count, &s->diag)))
        return false;

    const char *file = place.source->file_name(&d->sources, place.file);
    const struct source_text *source = place.source->text(&d->sources, place.file, &s->diag);
    if (!source)
        return false;

    size_t first = source_text_seek(source, place.line);
    if (first == source->count && (args->count > 0 || first == 0))
        return diag_fail(&s->diag, "%s:%u: the file ends before that line", file, place.line);
    if (args->count == 0)
        first = MIN(first - MIN(first, count / 2), source->count - MIN(source->count, count));

    size_t end = first + MIN(count, source->count - first);
    for (size_t i = first; i < end; i++)
        bytes_printf(&text, "%u" OWN_TAB "%s\n", source->lines[i].number,
                     source_text_at(source, i));
    session_reply_with(s, &text);
    free(s->repeat);
    s->repeat = end < source->count
                    ? format_string("list \"%s:%u\" %u", file, source->lines[end].number, count)
                    : NULL;
    return true;
}

static bool where_run(struct session *s, const struct args *args)
{
    struct sources *sources = &s->debugger.sources;
    struct place place = sources_locate(sources);
    const struct line_source *source = place.source ? place.source : &code_lines;
    struct bytes text = {0};

    (void)args;
    source->where(sources, &text);
    session_reply_with(s, &text);
    return true;
}

static bool until_run(struct session *s, const struct args *args)
{
    struct debugger *d = &s->debugger;
    const char *word = args->word[0].text;
    struct place place = {0};
    uint16_t address;

    if (names_label_value(&d->names, word, &address))
        return step_to(&s->runner, place, c_vars_stop_for(&d->names, word, address));
    return arg_place(d, args->word[0], &place, &address) && step_to(&s->runner, place, address);
}

static bool vars_run(struct session *s, const struct args *args)
{
    struct sources *sources = &s->debugger.sources;
    const struct line_source *source = sources_locate(sources).source;
    struct bytes text = {0};
    bool ok = true;

    for (size_t i = 0; !source && line_sources[i]; i++)
        if (line_sources[i]->file_name(sources, 0))
            source = line_sources[i];
    source = source ? source : &code_lines;
    if (args->count == 0)
        ok = source->vars(sources, NULL, &text, &s->diag);
    for (size_t i = 0; ok && i < args->count; i++)
        ok = source->vars(sources, args->word[i].text, &text, &s->diag);
    if (ok)
        session_reply_with(s, &text);
    bytes_free(&text);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "list",
        .release = 3,
        .usage = "[PLACE [N]]",
        .summary = "Show N lines of source, or 10, from PLACE or around the PC.",
        .details = "PLACE is FILE:LINE, a name or an address. An empty line lists on.",
        .max_args = 2,
        .first = COMPLETE_SYMBOL,
        .run = list_run,
    },
    {
        .name = "where",
        .release = 3,
        .usage = "",
        .summary = "Show the calls that are under way by line, the innermost first.",
        .remote = true,
        .run = where_run,
    },
    {
        .name = "until",
        .release = 3,
        .usage = "PLACE",
        .summary = "Run until PLACE is reached, or this routine returns.",
        .details = "It fails if neither has happened in 60 seconds.",
        .min_args = 1,
        .max_args = 1,
        .first = COMPLETE_SYMBOL,
        .remote = true,
        .run = until_run,
    },
    {
        .name = "vars",
        .release = 3,
        .usage = "[NAME ...]",
        .summary = "Show the program's variables by their types: those named, or all in scope.",
        .details = "In C, NAME may also be as *p, p->next or table[2].score. A static that is\n"
                   "out of scope is MODULE:NAME or FUNCTION:NAME. In BASIC, NAME is as A, A$,\n"
                   "A(1,2), or A() for every element.",
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = vars_run,
    },
};

const struct family source_commands = {"Source", commands, COUNT(commands)};
