#include "debug/follow.h"

#include <stdlib.h>

#include "debug/c_vars.h"

static void lose(struct debugger *d, struct point *point, const char *what)
{
    if (!point->lost)
        diag_warn(d->diag, "%s %u has lost its place: %s is gone.",
                  point->accesses ? "Watchpoint" : "Breakpoint", point->number, what);
    free(point->lost);
    point->lost = copy_string(what);
}

/* It comes back if its label does. */
static void follow_label(struct debugger *d, struct point *point)
{
    uint16_t value;

    if (!symbols_value(&d->names.user, point->label, &value)) {
        lose(d, point, point->label);
        return;
    }
    point->start =
        (uint16_t)(c_vars_stop_for(&d->names, point->label, value) + point->label_offset);
    free(point->lost);
    point->lost = NULL;
}

static void follow_line(struct debugger *d, struct point *point, const struct sources *before)
{
    struct place moved = sources_follow(before, &d->sources, point->place);
    struct place settled = moved;

    if (moved.source && moved.source->settle(&d->sources, &settled, &point->start) &&
        (place_equals(moved, settled) || place_equals(moved, point->place))) {
        point->place = settled;
        return;
    }

    char *name = format_string("%s:%u", before->texts[point->place.file].path, point->place.line);
    point->place = (struct place){0};
    lose(d, point, name);
    free(name);
}

/* The names in it were looked up as it was parsed. */
static void follow_condition(struct debugger *d, struct point *point)
{
    struct diag fault = {0};
    struct expression *parsed =
        expression_parse(expression_text(point->condition), &d->names, &fault);

    if (!parsed) {
        lose(d, point, "a name in its condition");
        return;
    }
    expression_free(point->condition);
    point->condition = parsed;
}

void debugger_follow_names(struct debugger *d)
{
    struct sources before = d->sources;

    if (before.generation == d->names.generation || before.withheld)
        return;
    sources_open(&d->sources, &d->names);
    for (struct point *point = d->points; point < d->points + d->count; point++) {
        if (point->label)
            follow_label(d, point);
        else if (point->place.source && !point->place.source->interpreted_file)
            follow_line(d, point, &before);
        if (point->condition)
            follow_condition(d, point);
    }
    sources_close(&before);
    debugger_arm(d);
}
