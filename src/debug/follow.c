#include "debug/follow.h"

#include <stdlib.h>

#include "debug/c_vars.h"

/* Each of these returns what has gone, to be freed; or NULL. */

static char *follow_label(struct names *names, struct point *point)
{
    uint16_t value;

    if (!names_user_value(names, point->label, &value))
        return copy_string(point->label);
    point->start = (uint16_t)(c_vars_stop_for(names, point->label, value) + point->label_offset);
    return NULL;
}

static char *follow_line(struct point *point, const struct sources *before,
                         const struct sources *after)
{
    if (sources_follow(before, after, &point->place, &point->start))
        return NULL;

    char *name = format_string("%s:%u", before->texts[point->place.file].path, point->place.line);
    point->is_lost_for_good = true;
    return name;
}

static char *follow_condition(struct point *point, const struct sources *before,
                              const struct sources *after)
{
    struct expression *parsed = expression_follow(point->condition, before, after);

    if (!parsed) {
        point->is_lost_for_good |= expression_has_lines(point->condition);
        return copy_string(point->is_lost_for_good ? "a line or a name in its condition"
                                                   : "a name in its condition");
    }
    expression_free(point->condition);
    point->condition = parsed;
    return NULL;
}

static void follow(struct debugger *d, struct point *point, const struct sources *before)
{
    char *gone = NULL;

    if (point->label)
        gone = follow_label(&d->names, point);
    else if (point->place.source && !point->place.source->interpreted_file)
        gone = follow_line(point, before, &d->sources);

    char *gone_too = point->condition ? follow_condition(point, before, &d->sources) : NULL;
    if (gone)
        free(gone_too);
    else
        gone = gone_too;
    if (gone && !point->lost)
        diag_warn(d->diag, "%s %u has lost its place: %s is gone.",
                  point->accesses ? "Watchpoint" : "Breakpoint", point->number, gone);
    if (point->is_lost_for_good)
        point->place = (struct place){0};
    free(point->lost);
    point->lost = gone;
}

void debugger_follow_names(struct debugger *d)
{
    struct sources before = d->sources;

    if (before.generation == d->names.generation || before.withheld)
        return;
    sources_open(&d->sources, &d->names);
    for (struct point *point = d->points; point < d->points + d->count; point++)
        if (!point->is_lost_for_good)
            follow(d, point, &before);
    sources_close(&before);
    debugger_arm(d);
}
