#include "debug/points.h"

#include <stdlib.h>
#include <string.h>

#include "debug/basic_lines.h"
#include "debug/disassembly.h"

void point_free(struct point *point)
{
    expression_free(point->condition);
    bytes_free(&point->commands);
    basic_watch_free(point->variable);
    free(point->label);
    free(point->lost);
}

void point_merge(struct point *old, struct point *again)
{
    if (again->label) {
        free(old->label);
        old->label = again->label;
        old->label_offset = again->label_offset;
        again->label = NULL;
    }
    point_free(again);
}

static const char *condition_text(const struct point *point)
{
    return point->condition ? expression_text(point->condition) : "";
}

bool point_equals(const struct point *a, const struct point *b)
{
    return a->accesses == b->accesses && a->start == b->start && a->length == b->length &&
           a->anywhere == b->anywhere && basic_watch_equals(a->variable, b->variable) &&
           place_equals(a->place, b->place) && point_is_armed(a) == point_is_armed(b) &&
           strcmp(condition_text(a), condition_text(b)) == 0 && a->logs == b->logs &&
           a->commands.size == b->commands.size &&
           memcmp(bytes_text(&a->commands), bytes_text(&b->commands), a->commands.size) == 0;
}

void point_describe(const struct point *point, struct sources *sources, struct bytes *text)
{
    bool reads = point->accesses & (ACCESS_READ | ACCESS_IN);
    bool writes = point->accesses & (ACCESS_WRITE | ACCESS_OUT);
    const char *name =
        point->accesses & PORT_ACCESSES ? NULL : names_at(sources->names, point->start);

    if (point->anywhere && !point->lost) {
        bytes_printf(text, "Breakpoint %u", point->number);
        return;
    }
    bytes_printf(text,
                 point->accesses || point->variable ? "Watchpoint %u on " : "Breakpoint %u at ",
                 point->number);
    if (point->lost) {
        bytes_printf(text, "no place, as %s is gone", point->lost);
        return;
    }
    if (point->variable) {
        bytes_printf(text, BASIC_FILE ":");
        basic_reference_write(&point->variable->reference, text);
        return;
    }
    if (point->place.source && point->place.source->interpreted_file) {
        place_name(sources, point->place, text);
        return;
    }
    bytes_printf(text, point->accesses & PORT_ACCESSES ? "port %02X" : "%04X", point->start);
    if (point->length > 1)
        bytes_printf(text, "-%04X", (uint16_t)(point->start + point->length - 1));
    if (name)
        bytes_printf(text, " %s", name);
    if (point->place.source) {
        bytes_printf(text, ", ");
        place_name(sources, point->place, text);
    }
    if (point->accesses)
        bytes_printf(text, ", %s", !writes ? "read" : reads ? "read or write" : "write");
}

void point_describe_clauses(const struct point *point, struct bytes *text)
{
    if (point->condition)
        bytes_printf(text, " if %s", condition_text(point));
    bytes_printf(text, "%s", point->logs || point->commands.size > 0 ? " do" : "");
    for (const char *command = NULL; (command = bytes_next_string(&point->commands, command));)
        bytes_printf(text, " \"%s\"", command);
    bytes_printf(text, "%s", point->logs ? " \"continue\"" : "");
}

static void describe_access(const struct hit *hit, struct names *names, struct bytes *text)
{
    if (hit->access & PORT_ACCESSES)
        bytes_printf(text,
                     hit->access == ACCESS_IN ? "in %02X from port %02X" : "out %02X to port %02X",
                     hit->value, hit->where);
    else
        bytes_printf(text,
                     hit->access == ACCESS_READ ? "read %02X from %04X" : "write %02X to %04X",
                     hit->value, hit->where);
    if (hit->access == ACCESS_WRITE)
        bytes_printf(text, " (was %02X)", hit->was);
    if (!(hit->access & PORT_ACCESSES))
        names_append_near(names, hit->where, " at ", text);
}

void culprit_describe(uint32_t culprit, struct names *names, struct bytes *text)
{
    struct statement st = disassembly_decode(names, (uint16_t)culprit);

    bytes_printf(text, culprit & Z80_INTERRUPTING ? "an interrupt at %04X" : "%04X", st.address);
    names_append_near(names, st.address, " ", text);
    if (!(culprit & Z80_INTERRUPTING))
        bytes_printf(text, ": %s", bytes_text(&st.text));
    bytes_free(&st.text);
}

void hit_describe(const struct hit *hit, const struct point *point, struct sources *sources,
                  struct bytes *text)
{
    struct names *names = sources->names;

    if (hit->access) {
        bytes_printf(text, "Watchpoint %u: ", point->number);
        describe_access(hit, names, text);
    } else if (point->variable) {
        bytes_printf(text, "Watchpoint %u: %s", point->number, bytes_text(&point->variable->news));
    } else {
        struct point here = *point; /* a line may have code at several addresses */

        if (point->place.source && !point->place.source->interpreted_file)
            here.start = hit->where;
        point_describe(&here, sources, text);
    }
    if (point->anywhere)
        bytes_printf(text, ": %s", condition_text(point));
    if (hit->access || point->anywhere) {
        bytes_printf(text, ", by ");
        culprit_describe(hit->culprit, names, text);
    }
    bytes_push(text, '\n');
}
