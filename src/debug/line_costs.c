#include "debug/line_costs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void line_costs_add(struct line_costs *list, struct line_cost part)
{
    if (list->count == list->room) {
        list->room = 2 * list->room + 1;
        list->lines = reallocate(list->lines, list->room * sizeof *list->lines);
    }
    list->lines[list->count++] = part;
}

/* A span counts by the first of its instructions that has run, so a loop inside it does not. */
void line_costs_add_spans(struct line_costs *list, const struct lines *table,
                          const struct cost *instruction)
{
    for (size_t i = 0; i < table->count; i++) {
        const struct span *span = &table->spans[i];
        struct cost sum = {0};

        if (span->is_data)
            continue;
        for (uint32_t offset = 0; offset < span->size; offset++) {
            const struct cost *cost = &instruction[(uint16_t)(span->address + offset)];

            sum.t_states += cost->t_states;
            sum.times = sum.times > 0 ? sum.times : cost->times;
        }
        line_costs_add(list, (struct line_cost){table->files[span->file], span->line, sum});
    }
}

void line_costs_free(struct line_costs *list)
{
    free(list->lines);
    *list = (struct line_costs){0};
}

static int by_place(const void *one, const void *other)
{
    const struct line_cost *a = one;
    const struct line_cost *b = other;
    int order = strcmp(a->file, b->file);

    return order != 0 ? order : (a->line > b->line) - (a->line < b->line);
}

static int by_cost(const void *one, const void *other)
{
    const struct line_cost *a = one;
    const struct line_cost *b = other;

    if (a->cost.t_states != b->cost.t_states)
        return a->cost.t_states > b->cost.t_states ? -1 : 1;
    return by_place(a, b);
}

static void sort(struct line_costs *list, int (*compare)(const void *, const void *))
{
    if (list->count > 0)
        qsort(list->lines, list->count, sizeof *list->lines, compare);
}

/* Leaves each line once, in order of file and number. */
static void join_parts(struct line_costs *list)
{
    size_t kept = 0;

    sort(list, by_place);
    for (size_t i = 0; i < list->count; i++) {
        const struct line_cost *part = &list->lines[i];

        if (kept > 0 && by_place(&list->lines[kept - 1], part) == 0) {
            struct cost *whole = &list->lines[kept - 1].cost;

            whole->t_states += part->cost.t_states;
            whole->times = MAX(whole->times, part->cost.times);
        } else {
            list->lines[kept++] = *part;
        }
    }
    list->count = kept;
}

void line_costs_rank(struct line_costs *list, size_t count, uint64_t total, struct bytes *text)
{
    join_parts(list);
    sort(list, by_cost);
    for (size_t i = 0; i < MIN(count, list->count) && list->lines[i].cost.t_states > 0; i++) {
        const struct line_cost *l = &list->lines[i];

        bytes_printf(text, "%12" PRIu64 " %5.1f%% %8" PRIu64 " %s:%" PRIu32 "\n", l->cost.t_states,
                     100.0 * (double)l->cost.t_states / (double)total, l->cost.times, l->file,
                     l->line);
    }
}

size_t line_costs_lcov(struct line_costs *list, struct bytes *text)
{
    size_t all_hit = 0;

    join_parts(list);
    for (size_t first = 0, end = 0; first < list->count; first = end) {
        const char *file = list->lines[first].file;
        size_t hit = 0;

        bytes_printf(text, "TN:\nSF:%.*s\n", (int)strcspn(file, "\r\n"), file);
        for (; end < list->count && strcmp(list->lines[end].file, file) == 0; end++) {
            const struct line_cost *l = &list->lines[end];

            bytes_printf(text, "DA:%" PRIu32 ",%" PRIu64 "\n", l->line, l->cost.times);
            hit += l->cost.times > 0;
        }
        bytes_printf(text, "LF:%zu\nLH:%zu\nend_of_record\n", end - first, hit);
        all_hit += hit;
    }
    return all_hit;
}
