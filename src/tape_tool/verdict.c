#include "tape_tool/verdict.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SILENCE     (-90.0)
#define WRONG_SPEED 0.06  /* from true */
#define WAVERING    0.025 /* from the slowest to the fastest */
#define DROPOUT     0.5   /* of the level around it */
#define LONGEST_GAP 1.0   /* seconds between blocks of one copy */
#define OUTLIERS    0.05

struct sample {
    double value[TRACE_POINTS];
    size_t count;
};

double decibels(double level)
{
    return level > 0 ? MAX(20 * log10(level), SILENCE) : SILENCE;
}

static int compare(const void *a, const void *b)
{
    double x = *(const double *)a;
    double y = *(const double *)b;

    return (x > y) - (x < y);
}

/* The value that this share of them are below. */
static double quantile(struct sample *s, double share)
{
    qsort(s->value, s->count, sizeof *s->value, compare);
    return s->count > 0 ? s->value[(size_t)(share * (double)(s->count - 1))] : 0;
}

/* The file whose blocks cover all of a point, so that a pause between files is no dropout. */
static const struct take_file *file_at(const struct takes *t, size_t point)
{
    double start = (double)point * t->take->trace->step;
    double end = start + t->take->trace->step;

    for (const struct take_file *f = t->files; f < t->files + t->cas.file_count; f++) {
        const struct take_block *last = f->blocks + f->block_count - 1;

        for (const struct take_block *b = f->blocks; b <= last; b++) {
            bool runs_on = b < last && fabs(b[1].start - b->end) < LONGEST_GAP;

            if (start >= b->start && end <= MIN(b[runs_on].end, t->take->seconds))
                return f;
        }
    }
    return NULL;
}

static void judge_level(struct finding *f, double db, double peak)
{
    const char *fault = db <= SILENCE     ? ": silent"
                        : db < LOW_LEVEL  ? ": too low"
                        : peak >= CLIPPED ? ": clipped"
                                          : "";

    snprintf(f->text, sizeof f->text, "Level %.0f dB%s", db, fault);
    f->is_fault = *fault;
}

static void judge_speed(struct finding *f, const struct verdict *v)
{
    const char *fault = v->speed > 1 + WRONG_SPEED   ? ": fast"
                        : v->speed < 1 - WRONG_SPEED ? ": slow"
                                                     : "";
    bool wavers = v->fastest - v->slowest > WAVERING * v->speed;

    if (wavers)
        snprintf(f->text, sizeof f->text, "Speed %.0f to %.0f%%: unsteady", 100 * v->slowest,
                 100 * v->fastest);
    else
        snprintf(f->text, sizeof f->text, "Speed %.0f%%%s", 100 * v->speed, fault);
    f->is_fault = wavers || *fault;
}

static void judge_noise(struct finding *f, double quality)
{
    f->is_fault = quality < LEAST_QUALITY;
    snprintf(f->text, sizeof f->text, "Signal %.0f dB over noise%s", quality,
             f->is_fault ? ": noisy" : "");
}

/* A NASCOM 1 records a 0 as silence. */
static void find_dropouts(struct verdict *v, const struct takes *t)
{
    const struct sound_trace *trace = t->take->trace;
    struct finding *f = &v->findings[FINDING_DROPOUTS];
    unsigned count = 0;

    for (size_t i = 1; i < trace->count; i++) {
        const struct take_file *file = file_at(t, i);
        const struct trace_point *p = &trace->point[i];

        v->is_dropout[i] = file && file->format != AUDIO_NASCOM1 &&
                           p->lowest < DROPOUT * MAX(p[0].level, p[-1].level);
        count += v->is_dropout[i] && !v->is_dropout[i - 1];
    }
    f->is_fault = count > 0;
    if (count > 0)
        snprintf(f->text, sizeof f->text, "%u dropout%s", count, count == 1 ? "" : "s");
    else
        snprintf(f->text, sizeof f->text, "No dropouts");
}

void verdict_reach(struct verdict *v, const struct takes *t)
{
    const struct sound_trace *trace = t->take->trace;
    struct {
        struct sample level, peak, speed, slowest, fastest, quality;
    } *s = allocate(sizeof *s);
    bool has_tape = false;

    *v = (struct verdict){0};
    for (size_t i = 0; i < trace->count; i++)
        has_tape |= trace->point[i].speed > 0;
    for (const struct trace_point *p = trace->point; p < trace->point + trace->count; p++) {
        if (has_tape && p->speed <= 0)
            continue;
        s->level.value[s->level.count++] = p->level;
        s->peak.value[s->peak.count++] = p->peak;
        s->speed.value[s->speed.count++] = p->speed;
        s->slowest.value[s->slowest.count++] = p->slowest;
        s->fastest.value[s->fastest.count++] = p->fastest;
        s->quality.value[s->quality.count++] = p->quality;
    }
    v->level = decibels(quantile(&s->level, 0.5));
    judge_level(&v->findings[FINDING_LEVEL], v->level, quantile(&s->peak, 0.5));
    if (has_tape) {
        v->speed = quantile(&s->speed, 0.5);
        v->slowest = quantile(&s->slowest, OUTLIERS);
        v->fastest = quantile(&s->fastest, 1 - OUTLIERS);
        judge_speed(&v->findings[FINDING_SPEED], v);
        judge_noise(&v->findings[FINDING_NOISE], quantile(&s->quality, 0.5));
        find_dropouts(v, t);
    }
    free(s);
}
