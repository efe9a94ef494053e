#include "debug/basic_lines.h"

#include "board/memory.h"
#include "debug/basic_values.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_token.h"
#include "guest/basic_memory.h"
#include "guest/basic_run.h"
#include "guest/nassys.h"

static const struct basic_build *build_of(const struct sources *s)
{
    return basic_build_fitted(&s->basic_builds, s->names->machine);
}

void basic_line_name(uint16_t line, struct bytes *text)
{
    if (line < BASIC_STARTING)
        bytes_printf(text, BASIC_FILE ":%u", line);
    else
        bytes_printf(text, "a direct command");
}

static const char *file_name(const struct sources *s, uint32_t file)
{
    const struct machine *m = s->names->machine;

    return file == 0 && basic_is_fitted(m) && basic_is_started(m) ? BASIC_FILE : NULL;
}

/* The original's LIST spells a graphic in a string as a keyword. Here it has its shape, as in ours.
 */
static void write_tokens(const struct machine *m, struct basic_cursor line, struct bytes *text)
{
    struct basic_context context = {0};
    uint8_t byte;

    for (uint16_t at = line.address + BASIC_LINE_HEADER;
         at < line.next && (byte = memory_peek(m, at)) != 0; at++) {
        if (!context.quoted && basic_keyword(byte))
            bytes_printf(text, "%s", basic_keyword(byte));
        else
            basic_character_write(byte, text);
        basic_context_pass(&context, byte);
    }
}

static const struct source_text *text_of(struct sources *s, uint32_t file, struct diag *diag)
{
    const struct machine *m = s->names->machine;
    struct source_text *text = &s->basic_text;
    struct basic_cursor line = {0};
    struct bytes tokens = {0};

    if (!file_name(s, file)) {
        basic_of(s, diag);
        return NULL;
    }
    source_text_free(text);
    while (basic_cursor_advance(m, &line)) {
        bytes_truncate(&tokens, 0);
        write_tokens(m, line, &tokens);
        source_text_add(text, line.number, bytes_text(&tokens));
    }
    bytes_free(&tokens);
    if (text->count == 0)
        diag_fail(diag, line.is_damaged ? "the BASIC program is damaged from its first line on"
                                        : "no BASIC program is in memory");
    else if (line.is_damaged)
        diag_warn(diag, "The BASIC program is damaged after line %u: the link at %04X is wrong.",
                  line.number, line.next);
    return text->count > 0 ? text : NULL;
}

static bool locate(const struct sources *s, struct place *place, bool *at_start)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = build_of(s);

    if (!basic_is_in_charge(build, m))
        return false;
    *place = (struct place){&basic_lines, 0, basic_current_line(build, m)};
    *at_start = basic_moment(build, &m->cpu) == BASIC_STARTS_LINE;
    return place->line < BASIC_STARTING;
}

/* While there is no program, any line may yet come, and has no address. */
static bool settle(const struct sources *s, struct place *place, uint16_t *address)
{
    struct basic_cursor line = {0};
    struct basic_cursor best = {0};

    while (file_name(s, 0) && basic_cursor_advance(s->names->machine, &line))
        if (line.number >= place->line && (!best.address || line.number < best.number))
            best = line;
    *address = best.address;
    if (best.address)
        place->line = best.number;
    return best.address || (!line.address && place->line <= BASIC_LAST_LINE);
}

static void mark(const struct sources *s, struct place place, uint8_t *map)
{
    (void)place;
    basic_builds_mark(&s->basic_builds, BASIC_STARTS_LINE, map);
}

/* By GOSUBs alone, and by their count: a FOR that opens or ends does not change it. */
static uint32_t level(const struct sources *s)
{
    const struct basic_build *build = build_of(s);
    struct basic_frame frame = {0};
    uint32_t level = OUTERMOST;

    while (build && basic_frame_advance(build, s->names->machine, &frame))
        level -= frame.counter == 0;
    return level;
}

static void write_frame(const struct machine *m, size_t depth, struct basic_frame frame,
                        struct bytes *text)
{
    struct basic_name name;

    bytes_printf(text, "#%zu ", depth);
    basic_line_name(frame.line, text);
    bytes_printf(text, frame.counter ? " FOR" : " GOSUB");
    if (frame.counter && basic_variable_name_at(m, frame.counter, &name))
        bytes_printf(text, " %s", name.letters);
    bytes_push(text, '\n');
}

static void where(struct sources *s, struct bytes *text)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = build_of(s);
    struct basic_frame frame = {0};
    struct bytes list = {0};

    while (basic_frame_advance(build, m, &frame))
        bytes_append(&list, &frame, sizeof frame);

    const struct basic_frame *frames = (const void *)list.data;
    size_t count = list.size / sizeof frame;

    bytes_printf(text, "#0 " BASIC_FILE ":%u\n", basic_current_line(build, m));
    for (size_t depth = 1; depth <= count; depth++)
        write_frame(m, depth, frames[count - depth], text);
    bytes_free(&list);
}

static enum ending ending(const struct sources *s, bool is_idle, struct bytes *text)
{
    const struct machine *m = s->names->machine;
    const struct basic_build *build = build_of(s);
    enum basic_moment moment = basic_moment(build, &m->cpu);

    if ((moment != BASIC_FAILS && moment != BASIC_SAYS_OK && !is_idle) ||
        !basic_is_in_charge(build, m))
        return NOT_ENDING;

    uint16_t line = basic_current_line(build, m);
    if (moment == BASIC_FAILS && line != BASIC_STARTING) {
        basic_describe_error(build, m, text);
        bytes_printf(text, " in ");
        basic_line_name(line, text);
        return ENDS_IN_ERROR;
    }
    if (line >= BASIC_STARTING && is_idle)
        bytes_printf(text, "No BASIC program is running");
    else if (line >= BASIC_STARTING)
        return NOT_ENDING;
    else if (moment != BASIC_SAYS_OK)
        bytes_printf(text, "The BASIC program is waiting for a key");
    else if (basic_has_met_stop(m))
        bytes_printf(text, "The BASIC program has come to a STOP");
    else
        bytes_printf(text, "The BASIC program has ended");
    return ENDS;
}

const struct line_source basic_lines = {
    .interpreted_file = BASIC_FILE,
    .file_name = file_name,
    .text = text_of,
    .locate = locate,
    .settle = settle,
    .mark = mark,
    .level = level,
    .where = where,
    .vars = basic_vars,
    .ending = ending,
};
