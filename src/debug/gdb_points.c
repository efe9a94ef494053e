#include "debug/gdb_points.h"

#include "debug/gdb_packet.h"

/* Of each type. Software and hardware breakpoints are one thing here. */
static const unsigned accesses[] = {0, 0, ACCESS_WRITE, ACCESS_READ, ACCESS_READ | ACCESS_WRITE};

/* TYPE,ADDR,LENGTH. A type that is not known gets the empty reply. */
static bool parse(const char *text, struct gdb_point *point, struct bytes *reply)
{
    if (!gdb_take_number(&text, COUNT(accesses) - 1, ',', &point->type))
        return false;
    if (!gdb_take_number(&text, UINT16_MAX, ',', &point->address) ||
        !gdb_take_number(&text, ADDRESS_SPACE, '\0', &point->length) ||
        (accesses[point->type] && point->length == 0)) {
        gdb_append(reply, GDB_MALFORMED);
        return false;
    }
    if (!accesses[point->type])
        point->length = 0;
    return true;
}

static struct point for_debugger(const struct gdb_point *point)
{
    return (struct point){.accesses = accesses[point->type],
                          .start = (uint16_t)point->address,
                          .length = point->length};
}

static bool stop_alike(const struct gdb_point *a, const struct gdb_point *b)
{
    return accesses[a->type] == accesses[b->type] && a->address == b->address &&
           a->length == b->length;
}

static bool are_equal(const struct gdb_point *a, const struct gdb_point *b)
{
    return a->type == b->type && stop_alike(a, b);
}

static struct gdb_point *find(struct gdb_points *p, const struct gdb_point *point,
                              bool (*match)(const struct gdb_point *, const struct gdb_point *))
{
    for (size_t i = 0; i < p->count; i++)
        if (match(&p->asked[i], point))
            return &p->asked[i];
    return NULL;
}

void gdb_points_add(struct gdb_points *p, struct debugger *d, const char *text, bool stacks,
                    struct bytes *reply)
{
    struct gdb_point point;

    if (!parse(text, &point, reply))
        return;
    if (p->count == GDB_MOST_POINTS) {
        gdb_append(reply, GDB_FAILED);
        return;
    }
    if (stacks || !find(p, &point, are_equal))
        p->asked[p->count++] = point;
    debugger_add_unnumbered(d, for_debugger(&point));
    gdb_append(reply, "OK");
}

void gdb_points_remove(struct gdb_points *p, struct debugger *d, const char *text,
                       struct bytes *reply)
{
    struct gdb_point point;

    if (!parse(text, &point, reply))
        return;

    struct gdb_point *found = find(p, &point, are_equal);
    struct point like = for_debugger(&point);
    if (found)
        *found = p->asked[--p->count];
    if (!find(p, &point, stop_alike))
        debugger_remove_unnumbered(d, &like);
    gdb_append(reply, "OK");
}
