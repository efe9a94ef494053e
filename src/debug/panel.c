#include "debug/panel.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "board/memory.h"
#include "debug/code_lines.h"
#include "debug/disassembly.h"
#include "debug/names.h"
#include "debug/registers.h"

enum {
    REGISTER_ROWS = 7,
    STACK_WORDS = 4,
    TAB_WIDTH = 8,
    ROOMY_COLUMNS = 50,
};

static void append_registers(const struct machine *m, const struct z80 *cpu, struct bytes *text)
{
    registers_append(text, cpu, "PC SP", " ");
    flags_append(text, cpu->f);
    bytes_push(text, '\n');
    registers_append(text, cpu, "AF AF' IX", "\n");
    registers_append(text, cpu, "BC BC' IY", "\n");
    registers_append(text, cpu, "DE DE' I R", "\n");
    registers_append(text, cpu, "HL HL' IM", cpu->iff1 ? " EI\n" : " DI\n");
    bytes_printf(text, "(SP)");
    for (int i = 0; i < STACK_WORDS; i++)
        bytes_printf(text, " %04X", memory_peek_word(m, (uint16_t)(cpu->sp + 2 * i)));
    bytes_printf(text, "\nT=%" PRIu64 "%s\n", cpu->t, cpu->halted ? " halted" : "");
}

static void append_instructions(struct debugger *d, uint16_t pc, int rows, bool with_labels,
                                struct bytes *text)
{
    uint16_t address = pc;

    for (int row = 0; row < rows; row++) {
        struct statement st = disassembly_decode(&d->names, address);
        const char *name = with_labels ? names_at(&d->names, address) : NULL;
        bool breaks = d->breakpoints && (d->breakpoints[address] & ~MAYBE_BLANK);

        if (name && ++row < rows)
            bytes_printf(text, "%s:\n", name);
        if (row < rows)
            bytes_printf(text, "%c%04X%c%s\n", address == pc ? '>' : ' ', address,
                         breaks ? '*' : ' ', bytes_text(&st.text));
        address += st.length;
        bytes_free(&st.text);
    }
}

/* A star for a breakpoint, and a ring for one that is disabled. */
static char mark_of(const struct debugger *d, struct place place)
{
    char mark = ' ';

    for (const struct point *point = d->points; point < d->points + d->count; point++) {
        struct place at =
            point->place.source ? point->place : code_line_at(&d->sources, point->start);

        if (!point->accesses && !point->variable && !point->anywhere && !point->lost &&
            place_equals(at, place) && mark != '*')
            mark = point->disabled ? 'o' : '*';
    }
    return mark;
}

/* Where there is little room, each run of blanks becomes one. */
static void append_fitted(const char *line, int columns, struct bytes *text)
{
    struct bytes spaced = {0};

    text_expand_tabs(line, TAB_WIDTH, &spaced);
    for (size_t i = 0; i < spaced.size; i++)
        if (columns >= ROOMY_COLUMNS || i == 0 || spaced.data[i] != ' ' ||
            spaced.data[i - 1] != ' ')
            bytes_push(text, spaced.data[i]);
    bytes_push(text, '\n');
    bytes_free(&spaced);
}

bool panel_write_source(struct debugger *d, int rows, int columns, struct bytes *text)
{
    const struct z80 *trapped = debugger_trapped(d);
    struct place focus =
        trapped ? code_line_at(&d->sources, trapped->pc) : sources_focus(&d->sources);
    struct diag quiet = {0};
    const struct source_text *source =
        focus.source ? focus.source->text(&d->sources, focus.file, &quiet) : NULL;

    if (!source || source->count == 0 || rows < 2)
        return false;

    size_t count = MIN((size_t)rows - 1, source->count);
    size_t here = source_text_seek(source, focus.line);
    size_t first = MIN(here - MIN(here, count / 3), source->count - count);
    int digits = snprintf(NULL, 0, "%u", source->lines[first + count - 1].number);

    bytes_printf(text, "%s\n", base_name(focus.source->file_name(&d->sources, focus.file)));
    for (size_t i = first; i < first + count; i++) {
        struct place place = {focus.source, focus.file, source->lines[i].number};

        bytes_printf(text, "%c%*u%c", i == here ? '>' : ' ', digits, place.line, mark_of(d, place));
        append_fitted(source_text_at(source, i), columns, text);
    }
    return true;
}

static bool is_interpreting(const struct debugger *d)
{
    const struct line_source *source = sources_focus(&d->sources).source;

    return source && source->interpreted_file && !debugger_trapped(d);
}

static int count_rows(const struct bytes *text)
{
    int rows = 0;

    for (size_t i = 0; i < text->size; i++)
        rows += text->data[i] == '\n';
    return rows;
}

/* Where there are too many, the last row says so. */
static void append_rows(const struct bytes *lines, int rows, struct bytes *text)
{
    int count = count_rows(lines);
    int shown = count > rows ? rows - 1 : count;
    const char *end = bytes_text(lines);

    for (int row = 0; row < shown; row++)
        end = strchr(end, '\n') + 1;
    bytes_append(text, bytes_text(lines), (size_t)(end - bytes_text(lines)));
    if (shown < count)
        bytes_printf(text, "and %d more: see \"vars\"\n", count - shown);
}

bool panel_write_interpreted(struct debugger *d, int rows, int columns, bool with_source,
                             struct bytes *text)
{
    const struct line_source *source = sources_focus(&d->sources).source;
    struct bytes variables = {0};
    struct diag quiet = {0};

    if (!is_interpreting(d))
        return false;
    if (!source->vars(&d->sources, NULL, &variables, &quiet))
        bytes_printf(&variables, "Unreadable: see \"vars\"\n");
    if (with_source)
        panel_write_source(d, rows - 1 - MIN(count_rows(&variables), rows / 2 - 1), columns, text);
    bytes_printf(text, "variables       F3: the Z80\n");
    append_rows(&variables, rows - count_rows(text), text);
    bytes_free(&variables);
    return true;
}

void panel_write(struct debugger *d, int rows, int columns, bool with_source, struct bytes *text)
{
    const struct z80 *cpu = debugger_trapped(d) ? debugger_trapped(d) : &d->machine->cpu;
    int room = rows - REGISTER_ROWS - 1;
    struct bytes source = {0};

    append_registers(d->machine, cpu, text);
    if (with_source && !is_interpreting(d) && panel_write_source(d, room, columns, &source)) {
        append_instructions(d, cpu->pc, 1, false, text);
        bytes_append(text, source.data, source.size);
    } else {
        bytes_printf(text, "%s\n", debugger_trapped(d) ? "The program, trapped:" : "");
        append_instructions(d, cpu->pc, room, true, text);
    }
    bytes_free(&source);
}
