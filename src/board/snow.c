#include "board/snow.h"

#include <string.h>

#include "base/number.h"
#include "board/screen.h"

/* A character lasts a microsecond. One is latched as its count ends, and shown two counts on. */
enum {
    LINE_COUNTS = 64,
    FIRST_LATCHED = 10,
    FIRST_SHOWN = 12,
    ACCESS_T_STATES = 2,
    MOST_LINES = NASCOM_ROWS * GLYPH_BYTES,
};

/* What a cell of a scan line shows. */
enum {
    UNDISTURBED = 0,
    DARK = 0x100,
    CPU_BYTE = 0x200, /* plus that byte */
};

/* The frame that is being scanned, and the one before, by the parity of their numbers. */
struct flakes {
    uint64_t frame;
    uint16_t cell[2][MOST_LINES][NASCOM_COLUMNS];
};

struct frame_timing {
    unsigned lines, first_visible;
};

static struct frame_timing timing_of(const struct machine *m)
{
    switch (m->config.scan_lines) {
    case 12: return (struct frame_timing){264, 48};
    case 14: return (struct frame_timing){308, 56};
    default: return (struct frame_timing){312, 40};
    }
}

static uint64_t microseconds(const struct machine *m, uint64_t t)
{
    return rescale(t, 1000000, m->config.clock_hz, 0);
}

static void disturb(struct device *d, uint64_t count, int first_count, uint16_t what)
{
    struct frame_timing timing = timing_of(d->machine);
    struct flakes *flakes = d->state;
    uint64_t frame = count / LINE_COUNTS / timing.lines;
    uint64_t line = count / LINE_COUNTS % timing.lines - timing.first_visible;
    int column = (int)(count % LINE_COUNTS) - first_count;

    for (uint64_t next = flakes->frame + 1; next <= MIN(frame, flakes->frame + 2); next++)
        memset(flakes->cell[next % 2], 0, sizeof flakes->cell[0]);
    flakes->frame = MAX(frame, flakes->frame);
    if (line < NASCOM_ROWS * d->machine->config.scan_lines && column >= 0 &&
        column < NASCOM_COLUMNS)
        flakes->cell[frame % 2][line][column] = what;
}

static uint8_t video_access(struct device *d, uint8_t value)
{
    const struct machine *m = d->machine;
    uint64_t count = microseconds(m, m->cpu.t - MIN(m->cpu.t, ACCESS_T_STATES));

    if (!m->config.model->shows_cpu_byte) {
        disturb(d, count, FIRST_LATCHED, DARK);
        return value;
    }
    disturb(d, count, FIRST_SHOWN, DARK);
    if (microseconds(m, m->cpu.t) > count)
        disturb(d, count, FIRST_LATCHED, CPU_BYTE + value);
    return value;
}

static bool is_shown(const struct device *d)
{
    return screen_active(d->machine) == SCREEN_MAIN;
}

/* The last whole frame. */
static void draw(const struct device *d, struct raster *raster)
{
    const struct machine *m = d->machine;
    const struct flakes *flakes = d->state;
    uint64_t frame = microseconds(m, m->cpu.t) / LINE_COUNTS / timing_of(m).lines - 1;
    unsigned codes = m->config.model->text_font_only && !m->board.graphics_fitted ? 0x7F : 0xFF;

    for (int y = 0; flakes->frame - frame <= 1 && y < raster->height; y++) {
        for (int column = 0; column < NASCOM_COLUMNS; column++) {
            uint16_t what = flakes->cell[frame % 2][y][column];

            if (what != UNDISTURBED)
                raster_line(raster, 0, y)[column] =
                    what == DARK ? 0
                                 : m->memory.font[(what & codes) * GLYPH_BYTES +
                                                  (unsigned)y % m->config.scan_lines];
        }
    }
}

static void fields(struct fields *f, void *device)
{
    struct flakes *flakes = ((struct device *)device)->state;

    field_u64(f, &flakes->frame);
    for (size_t line = 0; line < 2 * MOST_LINES; line++)
        for (size_t column = 0; column < NASCOM_COLUMNS; column++)
            field_u16(f, &flakes->cell[line / MOST_LINES][line % MOST_LINES][column]);
}

const struct device_type snow = {
    .state_size = sizeof(struct flakes),
    .video_access = video_access,
    .blocks = (const struct snapshot_block[]){{"SNOW", fields, false}, {0}},
    .picture = {NULL, is_shown, draw},
};
