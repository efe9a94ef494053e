/* ls */
#include <stdlib.h>
#include <unistd.h>

#include "tape_tool/damage.h"
#include "tape_tool/request.h"
#include "tool/delivery.h"

enum {
    NUMBER,
    NAME,
    KIND,
    FIRST,
    LAST,
    GOOD,
    BLOCKS,
    BAUD,
    START,
    COLUMNS
};

struct row {
    struct bytes cell[COLUMNS];
    size_t count; /* of cells: a tape of bytes has no baud rate and no time */
};

static void fill_row(struct row *row, const struct takes *t, const struct side_file *f,
                     bool for_person)
{
    struct bytes *cell = row->cell;
    const struct audio_report *sound = &t->take->sound;
    struct take_file heard =
        f->heard ? *f->heard
                 : (struct take_file){.is_sound = sound->speed > 0, .format = sound->format};

    bytes_printf(&cell[NUMBER], "%zu", f->number);
    bytes_printf(&cell[NAME], "%s", *f->name ? f->name : "-");
    bytes_printf(&cell[KIND], "%s", f->kind);
    if (f->program && f->program->end > f->program->start) {
        bytes_printf(&cell[FIRST], "%04X", f->program->start);
        bytes_printf(&cell[LAST], "%04X", f->program->end - 1);
    } else {
        bytes_push(&cell[FIRST], '-');
        bytes_push(&cell[LAST], '-');
    }
    bytes_printf(&cell[GOOD], "%zu", f->good_blocks);
    bytes_printf(&cell[BLOCKS], "%zu", heard.block_count);
    bytes_printf(&cell[BAUD], "%d", audio_format_baud(heard.format));
    if (for_person)
        append_clock(&cell[START], heard.start);
    else
        bytes_printf(&cell[START], "%u", (unsigned)MAX(heard.start, 0));
    row->count = heard.is_sound ? COLUMNS : BAUD;
}

static void fill_heading(struct row *row, size_t count)
{
    static const char *const titles[] = {"#",    "Name",   "Kind", "First", "Last",
                                         "Good", "Blocks", "Baud", "Start"};

    row->count = count;
    for (size_t c = 0; c < count; c++)
        bytes_printf(&row->cell[c], "%s", titles[c]);
}

static void write_with_tabs(const struct row *rows, size_t count, struct bytes *text)
{
    for (const struct row *row = rows; row < rows + count; row++)
        for (size_t c = 0; c < row->count; c++)
            bytes_printf(text, "%s%c", bytes_text(&row->cell[c]), c + 1 < row->count ? '\t' : '\n');
}

static void write_in_columns(const struct row *rows, size_t count, struct bytes *text)
{
    int widths[COLUMNS] = {0};

    for (const struct row *row = rows; row < rows + count; row++)
        for (size_t c = 0; c < row->count; c++)
            widths[c] = MAX(widths[c], (int)row->cell[c].size);
    for (const struct row *row = rows; row < rows + count; row++)
        for (size_t c = 0; c < row->count; c++)
            bytes_printf(text, "%*s%s", c == NAME || c == KIND ? -widths[c] : widths[c],
                         bytes_text(&row->cell[c]), c + 1 < row->count ? "  " : "\n");
}

static bool list_files(const struct takes *t, struct diag *diag)
{
    size_t count = side_count(t);
    struct row *rows = allocate((1 + count) * sizeof *rows);
    struct bytes text = {0};
    bool for_person = isatty(STDOUT_FILENO);
    size_t widest = 0;

    for (size_t i = 0; i < count; i++) {
        struct side_file f;

        side_file_open(&f, t, i);
        if (f.cas || f.text_extension)
            fill_row(&rows[1 + i], t, &f, for_person);
        widest = MAX(widest, rows[1 + i].count);
        side_file_close(&f);
    }
    fill_heading(rows, widest);
    if (for_person)
        write_in_columns(rows, 1 + count, &text);
    else
        write_with_tabs(rows + 1, count, &text);
    for (size_t i = 0; i <= count; i++)
        for (size_t c = 0; c < COLUMNS; c++)
            bytes_free(&rows[i].cell[c]);
    free(rows);
    return print_and_free(&text, diag);
}

static bool vouch_for_all(const struct takes *t, struct diag *diag)
{
    bool ok = true;

    for (size_t i = 0; i < side_count(t); i++) {
        struct side_file f;

        side_file_open(&f, t, i);
        ok &= vouch_for(t, &f, diag);
        side_file_close(&f);
    }
    diag->error[0] = '\0';
    return ok;
}

bool run_ls(const struct request *r, struct diag *diag)
{
    struct takes t;
    bool ok =
        side_open(&t, r->tapes, r->count, diag) && list_files(&t, diag) && vouch_for_all(&t, diag);

    takes_close(&t);
    return ok;
}
