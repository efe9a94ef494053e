#include "tape_tool/chart.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/path.h"
#include "tape_tool/side.h"
#include "tape_tool/verdict.h"

/* In dots; those down the sheet are from the top of the chart. */
enum {
    MARGIN = 12,
    LEFT = 136,
    RIGHT = CHART_WIDTH - 32,
    SPACE = 24,     /* between two things on a line */
    LEAST_MARK = 3, /* the width of anything that must not be missed */
    LEAST_TICK = 64,

    TITLE_AT = 12,
    VERDICT_AT = 32,
    LEVEL_AT = 66,
    LEVEL_HEIGHT = 120,
    SPEED_AT = 208,
    SPEED_HEIGHT = 88,
    NOISE_AT = 318,
    NOISE_HEIGHT = 80,
    FILES_AT = 410,
    BLOCKS_AT = 430,
    BLOCKS_HEIGHT = 22,
    TIMES_AT = 460,
};

struct chart {
    struct sheet *sheet;
    int top;
    const struct takes *takes;
    const struct sound_trace *trace;
    double seconds;
    struct verdict verdict;
};

struct panel {
    const char *title, *unit;
    int top, height;
    double low, high, step; /* its scale */
};

static int x_of(const struct chart *c, double seconds)
{
    return LEFT + (int)lround(MIN(MAX(seconds / c->seconds, 0), 1) * (RIGHT - LEFT));
}

static int y_of(const struct panel *p, double value)
{
    return p->top + (int)lround(MIN(MAX((p->high - value) / (p->high - p->low), 0), 1) * p->height);
}

/* Across the time of one point of the trace. */
static void fill_point(const struct chart *c, size_t i, int y1, int y2, enum pen pen)
{
    int left = x_of(c, (double)i * c->trace->step);
    int right = x_of(c, (double)(i + 1) * c->trace->step) - 1;

    sheet_fill(c->sheet, left, y1, MAX(left, right), y2, pen);
}

/* A line two dots thick, which comes from the height of the point before. */
static void join_point(const struct chart *c, size_t i, int from, int to, enum pen pen)
{
    int x = x_of(c, (double)i * c->trace->step);

    sheet_fill(c->sheet, x, from, x, to, pen);
    fill_point(c, i, to, to + 1, pen);
}

static enum pen pen_of(enum block_mark mark)
{
    return is_trusted(mark) ? PEN_GOOD : is_lost(mark) ? PEN_BAD : PEN_DOUBT;
}

/* Those that `marked` is the pen of. A fault stays in sight, however long the recording. */
static void fill_blocks(const struct chart *c, enum pen marked, int top, int bottom, enum pen pen)
{
    const struct takes *t = c->takes;

    for (const struct take_file *f = t->files; f < t->files + t->cas.file_count; f++) {
        for (const struct take_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
            int left = x_of(c, b->start);
            int right = x_of(c, b->end);

            if (marked != PEN_GOOD)
                right = MAX(right, left + LEAST_MARK - 1);
            if (pen_of(b->mark) == marked)
                sheet_fill(c->sheet, left, top, right - (right - left > 2 * LEAST_MARK ? 2 : 0),
                           bottom, pen);
        }
    }
}

static unsigned tick_seconds(const struct chart *c)
{
    static const unsigned steps[] = {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800};
    size_t i = 0;

    while (i + 1 < COUNT(steps) && steps[i] * (RIGHT - LEFT) / c->seconds < LEAST_TICK)
        i++;
    return steps[i];
}

static void draw_frame(const struct chart *c, const struct panel *p)
{
    int bottom = p->top + p->height;

    fill_blocks(c, PEN_DOUBT, p->top, bottom, PEN_DOUBT_WASH);
    fill_blocks(c, PEN_BAD, p->top, bottom, PEN_BAD_WASH);
    for (unsigned at = 0; at <= c->seconds; at += tick_seconds(c))
        sheet_fill(c->sheet, x_of(c, at), p->top, x_of(c, at), bottom, PEN_GRID);
    for (long i = 0; i <= lround((p->high - p->low) / p->step); i++) {
        double value = p->low + (double)i * p->step;
        int y = y_of(p, value);
        char label[16];

        snprintf(label, sizeof label, "%.0f", value);
        sheet_fill(c->sheet, LEFT, y, RIGHT, y, PEN_GRID);
        sheet_text(c->sheet, LEFT - LETTER_WIDTH - text_width(label), y - LETTER_HEIGHT / 2, label,
                   PEN_FAINT);
    }
    sheet_fill(c->sheet, LEFT - 1, p->top, LEFT - 1, bottom, PEN_FAINT);
    sheet_text(c->sheet, MARGIN, p->top + p->height / 2 - LETTER_HEIGHT, p->title, PEN_TEXT);
    sheet_text(c->sheet, MARGIN, p->top + p->height / 2 + 2, p->unit, PEN_FAINT);
}

static void draw_level(const struct chart *c)
{
    const struct trace_point *point = c->trace->point;
    double low = c->verdict.level < LOW_LEVEL ? -80 : -60;
    struct panel p = {"Level", "dB", c->top + LEVEL_AT, LEVEL_HEIGHT, low, 0, 20};

    draw_frame(c, &p);
    for (size_t i = 0; i < c->trace->count; i++)
        fill_point(c, i, y_of(&p, decibels(point[i].peak)), y_of(&p, decibels(point[i].lowest)),
                   PEN_BAND);
    for (size_t i = 0; i < c->trace->count && point[i].moments > 0; i++)
        join_point(c, i, y_of(&p, decibels(point[i ? i - 1 : 0].level)),
                   y_of(&p, decibels(point[i].level)), PEN_LINE);
    for (size_t i = 0; i < c->trace->count; i++) {
        int x = x_of(c, (double)i * c->trace->step);

        if (point[i].peak >= CLIPPED)
            fill_point(c, i, p.top - LEAST_MARK, p.top, PEN_BAD);
        if (c->verdict.is_dropout[i])
            sheet_fill(c->sheet, x, y_of(&p, decibels(point[i].level)), x + 1,
                       y_of(&p, decibels(point[i].lowest)), PEN_BAD);
    }
}

/* Only where a tape is heard. */
static void draw_curve(const struct chart *c, const struct panel *p,
                       double (*value)(const struct trace_point *point))
{
    const struct trace_point *point = c->trace->point;

    for (size_t i = 0; i < c->trace->count; i++) {
        size_t before = i > 0 && point[i - 1].speed > 0 ? i - 1 : i;

        if (point[i].speed > 0)
            join_point(c, i, y_of(p, value(&point[before])), y_of(p, value(&point[i])), PEN_LINE);
    }
}

static double speed_of(const struct trace_point *point)
{
    return 100.0 * point->speed;
}

static double quality_of(const struct trace_point *point)
{
    return point->quality;
}

/* The scale is the finest of two steps either side of true speed that has room for most of it. */
static void draw_speed(const struct chart *c)
{
    static const double steps[] = {3, 5, 10, 25, 60};
    const struct trace_point *point = c->trace->point;
    const struct verdict *v = &c->verdict;
    double reach = v->speed > 0 ? 100 * MAX(v->fastest - 1, 1 - v->slowest) : 0;
    size_t i = 0;

    while (i + 1 < COUNT(steps) && reach + 1 > 2 * steps[i])
        i++;

    double low = MAX(100 - 2 * steps[i], 0);
    struct panel p = {"Speed", "%", c->top + SPEED_AT, SPEED_HEIGHT, low, low + 4 * steps[i],
                      steps[i]};
    draw_frame(c, &p);
    for (size_t n = 0; n < c->trace->count; n++)
        if (point[n].speed > 0)
            fill_point(c, n, y_of(&p, 100.0 * point[n].slowest), y_of(&p, 100.0 * point[n].fastest),
                       PEN_BAND);
    draw_curve(c, &p, speed_of);
}

static void draw_noise(const struct chart *c)
{
    struct panel p = {"Signal over", "noise, dB", c->top + NOISE_AT, NOISE_HEIGHT, 0, 40, 10};
    int limit = y_of(&p, LEAST_QUALITY);

    draw_frame(c, &p);
    for (int x = LEFT; x < RIGHT - LEAST_MARK; x += 3 * LEAST_MARK)
        sheet_fill(c->sheet, x, limit, x + LEAST_MARK, limit, PEN_BAD);
    draw_curve(c, &p, quality_of);
}

/* A file has its name if there is room before the next, or else its number, or else only its bar.
 */
static void draw_files(const struct chart *c)
{
    const struct takes *t = c->takes;
    int y = c->top + FILES_AT;
    int free_from = 0;

    sheet_text(c->sheet, MARGIN, y, "Files", PEN_TEXT);
    for (size_t i = 0; i < t->cas.file_count; i++) {
        int x = x_of(c, t->files[i].start);
        int next = i + 1 < t->cas.file_count ? x_of(c, t->files[i + 1].start) : CHART_WIDTH;
        const char *name = t->cas.files[i].name;
        char *label = *name ? format_string("%zu \"%s\"", i + 1, name)
                            : format_string("%zu at %04X", i + 1, t->files[i].blocks->address);

        if (x + text_width(label) + LETTER_WIDTH > next)
            label[snprintf(NULL, 0, "%zu", i + 1)] = '\0';
        if (x >= free_from)
            free_from = sheet_text(c->sheet, x, y, label, PEN_TEXT) + LETTER_WIDTH / 2;
        sheet_fill(c->sheet, x, y + LETTER_HEIGHT, MAX(x, x_of(c, t->files[i].end) - LEAST_MARK),
                   y + LETTER_HEIGHT + 1, PEN_FAINT);
        free(label);
    }
}

static void draw_blocks(const struct chart *c)
{
    int top = c->top + BLOCKS_AT;

    sheet_text(c->sheet, MARGIN, top + (BLOCKS_HEIGHT - LETTER_HEIGHT) / 2, "Blocks", PEN_TEXT);
    for (enum pen pen = PEN_GOOD; pen <= PEN_BAD; pen++)
        fill_blocks(c, pen, top, top + BLOCKS_HEIGHT, pen);
}

static void draw_times(const struct chart *c)
{
    int y = c->top + TIMES_AT;

    sheet_text(c->sheet, MARGIN, y + 6, "Time, m:s", PEN_TEXT);
    sheet_fill(c->sheet, LEFT, y, RIGHT, y, PEN_FAINT);
    for (unsigned at = 0; at <= c->seconds; at += tick_seconds(c)) {
        struct bytes label = {0};
        int x = x_of(c, at);

        append_clock(&label, at);
        sheet_fill(c->sheet, x, y, x, y + 4, PEN_FAINT);
        sheet_text(c->sheet, x - text_width(bytes_text(&label)) / 2, y + 6, bytes_text(&label),
                   PEN_TEXT);
        bytes_free(&label);
    }
}

static void describe(const struct takes *t, struct bytes *text)
{
    size_t count[PENS] = {0};

    for (const struct take_file *f = t->files; f < t->files + t->cas.file_count; f++)
        for (size_t i = 0; i < f->block_count; i++)
            count[pen_of(f->blocks[i].mark)]++;
    bytes_printf(text, "%.60s: %s, %zu file%s; blocks: %zu good", base_name(t->take->name),
                 audio_format_name(t->take->sound.format), t->cas.file_count,
                 t->cas.file_count == 1 ? "" : "s", count[PEN_GOOD]);
    if (count[PEN_DOUBT] > 0)
        bytes_printf(text, ", %zu doubtful or mended", count[PEN_DOUBT]);
    if (count[PEN_BAD] > 0)
        bytes_printf(text, ", %zu bad or missing", count[PEN_BAD]);
}

static void draw_title(const struct chart *c, const char *failure)
{
    struct bytes title = {0};

    if (failure)
        bytes_printf(&title, "%s", failure);
    else
        describe(c->takes, &title);
    for (int x = MARGIN; x <= MARGIN + 1; x++) /* twice, for bold */
        sheet_text(c->sheet, x, c->top + TITLE_AT, bytes_text(&title), PEN_TEXT);
    bytes_free(&title);
}

static void draw_verdict(const struct chart *c)
{
    int x = MARGIN;
    int y = c->top + VERDICT_AT;

    for (const struct finding *f = c->verdict.findings; f < c->verdict.findings + FINDINGS; f++) {
        if (f->is_fault)
            sheet_fill(c->sheet, x - 4, y - 2, x + text_width(f->text) + 4, y + LETTER_HEIGHT + 1,
                       PEN_BAD);
        x = sheet_text(c->sheet, x, y, f->text, f->is_fault ? PEN_PAPER : PEN_TEXT) + SPACE;
    }
}

void chart_draw(struct sheet *s, int top, const struct takes *t, const char *failure)
{
    const struct sound_trace *trace = t->take->trace;
    struct chart c = {s, top, t, trace, .seconds = MAX((double)trace->count * trace->step, 1)};

    verdict_reach(&c.verdict, t);
    draw_title(&c, failure);
    draw_verdict(&c);
    draw_level(&c);
    draw_speed(&c);
    draw_noise(&c);
    draw_files(&c);
    draw_blocks(&c);
    draw_times(&c);
    sheet_fill(s, 0, top + CHART_HEIGHT - 1, CHART_WIDTH, top + CHART_HEIGHT - 1, PEN_GRID);
}

void chart_key(struct sheet *s, int top)
{
    static const struct {
        enum pen pen;
        const char *meaning;
    } entries[] = {
        {PEN_GOOD, "good block"},
        {PEN_DOUBT, "doubtful or mended"},
        {PEN_BAD, "bad or missing; dropout; clipping"},
        {PEN_BAND, "range of the level or the speed"},
    };
    int x = LEFT;
    int y = top + (KEY_HEIGHT - LETTER_HEIGHT) / 2;

    for (size_t i = 0; i < COUNT(entries); i++) {
        sheet_fill(s, x, y + 1, x + LETTER_HEIGHT, y + LETTER_HEIGHT - 2, entries[i].pen);
        x = sheet_text(s, x + SPACE, y, entries[i].meaning, PEN_TEXT) + SPACE;
    }
}
