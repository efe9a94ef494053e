/* plot */
#include <stdlib.h>

#include "formats/open/output.h"
#include "tape_tool/chart.h"
#include "tape_tool/request.h"
#include "tape_tool/side.h"

enum {
    MOST_TAKES = 32
};

/* Each take is heard alone. Sound that has no tape in it is drawn too, as that may show why. */
static bool draw_take(struct sheet *sheet, int top, const char *spec, struct diag *diag)
{
    struct takes t;
    bool is_heard = side_open(&t, &spec, 1, diag);
    bool has_trace = t.count > 0 && t.take->trace && t.take->trace->count > 0;

    if (has_trace)
        chart_draw(sheet, top, &t, is_heard ? NULL : diag->error);
    if (has_trace && !is_heard)
        diag_warn(diag, "%s", diag->error);
    if (!has_trace && is_heard)
        diag_fail(diag,
                  "%s: it is no recording, so it has no level or speed; ls lists a tape's bytes",
                  spec);
    takes_close(&t);
    return has_trace;
}

bool run_plot(const struct request *r, struct diag *diag)
{
    if (r->count > MOST_TAKES)
        return diag_fail(diag, "%s: a picture has room for %d takes", r->output, MOST_TAKES);

    int count = (int)r->count;
    struct sheet sheet = sheet_new(CHART_WIDTH, count * CHART_HEIGHT + KEY_HEIGHT);
    struct bytes png = {0};
    bool ok = side_spares(r->tapes, r->count, r->output, diag);

    for (int i = 0; ok && i < count; i++)
        ok = draw_take(&sheet, i * CHART_HEIGHT, r->tapes[i], diag);
    chart_key(&sheet, count * CHART_HEIGHT);
    ok = ok && sheet_png(&sheet, &png, diag) && output_write(r->output, &png, diag);
    bytes_free(&png);
    free(sheet.dots);
    return ok;
}
