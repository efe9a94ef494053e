#include "debug/code_lines.h"

#include "debug/backtrace.h"
#include "debug/c_vars.h"

static const char *file_name(const struct sources *s, uint32_t file)
{
    const struct lines *table = &s->names->lines;

    return file < table->file_count ? table->files[file] : NULL;
}

static const struct source_text *text_of(struct sources *s, uint32_t file, struct diag *diag)
{
    if (s->withheld || file >= s->text_count)
        diag_fail(diag, "no source is shown to GDB, which may not reach files");
    else if (s->texts[file].fault)
        diag_fail(diag, "%s", s->texts[file].fault);
    else
        return &s->texts[file];
    return NULL;
}

static struct place place_of(const struct span *span)
{
    return span ? (struct place){&code_lines, span->file, span->line} : (struct place){0};
}

struct place code_line_at(const struct sources *s, uint16_t address)
{
    return place_of(lines_at(&s->names->lines, address));
}

/* A macro's second instruction may have a span of its own, but starts no line. */
static bool starts_line(const struct lines *table, const struct span *span)
{
    const struct span *before = span - 1;

    return span == table->spans || before->address + before->size != span->address ||
           !place_equals(place_of(before), place_of(span));
}

static bool locate(const struct sources *s, struct place *place, bool *at_start)
{
    const struct z80 *cpu = &s->names->machine->cpu;
    const struct span *span = lines_at(&s->names->lines, cpu->halted ? cpu->pc - 1 : cpu->pc);

    *place = place_of(span);
    *at_start =
        span && !cpu->halted && span->address == cpu->pc && starts_line(&s->names->lines, span);
    return span;
}

static bool settle(const struct sources *s, struct place *place, uint16_t *address)
{
    const struct lines *table = &s->names->lines;
    const struct span *best = NULL;

    for (size_t i = 0; i < table->count; i++) {
        const struct span *span = &table->spans[i];

        if (span->file == place->file && span->line >= place->line && span->size > 0 &&
            (!best || span->line < best->line))
            best = span;
    }
    if (!best)
        return false;
    place->line = best->line;
    *address = best->address;
    return true;
}

static void mark(const struct sources *s, struct place place, uint8_t *map)
{
    const struct lines *table = &s->names->lines;

    for (size_t i = 0; i < table->count; i++)
        if (place_equals(place_of(&table->spans[i]), place) && starts_line(table, &table->spans[i]))
            map[table->spans[i].address] = 1;
}

/* A byte of the instruction that made a call, or the one that an interrupt came before. */
static uint16_t caller_of(const struct machine *m, const struct frame *frame)
{
    return frame->interrupt ? frame->back : (uint16_t)(m->cpu.calls[frame->slot % Z80_CALLS] - 1);
}

/* The monitor leaves calls of its own on the stack, which a program may come to stand below. */
static const struct span *find_caller(const struct sources *s, struct frame *frame)
{
    const struct machine *m = s->names->machine;
    const struct span *span = NULL;

    for (uint32_t slot = m->cpu.sp; !span && backtrace_find(m, slot, frame);
         slot = frame->slot + 2U)
        span = lines_at(&s->names->lines, caller_of(m, frame));
    return span;
}

struct place code_line_calling(const struct sources *s)
{
    struct frame frame;

    return place_of(find_caller(s, &frame));
}

static uint32_t level(const struct sources *s)
{
    struct frame frame;

    return find_caller(s, &frame) ? frame.slot : OUTERMOST;
}

static void write_frame(struct sources *s, unsigned depth, uint16_t address, uint16_t within,
                        struct bytes *text)
{
    const struct span *span = lines_at(&s->names->lines, within);

    if (span)
        bytes_printf(text, "#%u %s:%u", depth, file_name(s, span->file), span->line);
    else
        bytes_printf(text, "#%u %04X", depth, address);
    /* What comes after a call or a HALT may have the next routine's label. */
    names_append_label(s->names, span && within != address ? span->address : address, " ", text);
}

static void where(struct sources *s, struct bytes *text)
{
    const struct machine *m = s->names->machine;
    unsigned depth = 0;
    struct frame frame;

    write_frame(s, depth, m->cpu.pc, m->cpu.halted ? m->cpu.pc - 1 : m->cpu.pc, text);
    bytes_push(text, '\n');
    for (uint32_t slot = m->cpu.sp; backtrace_find(m, slot, &frame); slot = frame.slot + 2U) {
        write_frame(s, ++depth, frame.back, caller_of(m, &frame), text);
        bytes_printf(text, "%s\n", frame.interrupt ? " (interrupted)" : "");
    }
}

static bool vars(struct sources *s, const char *name, struct bytes *text, struct diag *diag)
{
    return c_vars_write(s, name, text, diag);
}

const struct line_source code_lines = {
    .file_name = file_name,
    .text = text_of,
    .locate = locate,
    .settle = settle,
    .mark = mark,
    .level = level,
    .where = where,
    .vars = vars,
};
