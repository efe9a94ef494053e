/*
 * The Advanced Video Controller: three planes of 16K, which can be paged in at 8000, and a 6845.
 * Of the 6845, only the start address and the number of rows change the picture.
 */
#include "board/memory.h"
#include "chips/mc6845.h"

enum {
    PLANE_BASE = 0x8000,
    PLANE_SIZE = 0x4000,
    LINE_BYTES = 64,
    FIRST_BYTE = 2, /* of a line, after the blanking */
    SHOWN_BYTES = 49,
    LINES = 256,
    ROW_LINES = 4, /* the 6845 counts rows of so many lines, in half-bytes */
};

enum port {
    PORT_REGISTER = 0xB0,
    PORT_DATA = 0xB1,
    PORT_CONTROL = 0xB2,
};

/* The control latch. Its low three bits page the planes in. */
enum {
    DOUBLE_DENSITY = 0x08,
    SHOWN_SHIFT = 4,
    EXTERNAL_VIDEO = 0x80, /* the card's monochrome output carries the NASCOM's own picture */
};

enum plane {
    RED,
    GREEN,
    BLUE
};

struct avc {
    uint8_t control;
    struct mc6845 crtc;
    uint8_t plane[COLOUR_PLANES][PLANE_SIZE];
};

/* A real card comes up anyhow, and its manual has the user type O B2 80. */
static void reset(struct device *d, bool cold)
{
    (void)cold;
    ((struct avc *)d->state)->control = EXTERNAL_VIDEO;
}

/* A write goes to each plane that is paged in. With several, a read gets the first. */
static void map(struct device *d, enum layer layer)
{
    struct avc *avc = d->state;

    for (int plane = BLUE; layer == LAYER_CARD_RAM && plane >= RED; plane--)
        if (avc->control >> plane & 1)
            memory_map_small_ram(d->machine, PLANE_BASE, PLANE_SIZE, avc->plane[plane], "AVC RAM");
}

static uint8_t peek(const struct device *d, uint8_t port)
{
    return port == PORT_DATA ? mc6845_read(&((const struct avc *)d->state)->crtc) : FLOATING_BUS;
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct avc *avc = d->state;
    uint8_t changed = avc->control ^ value;

    if (port == PORT_REGISTER)
        mc6845_select(&avc->crtc, value);
    else if (port == PORT_DATA)
        mc6845_write(&avc->crtc, value);
    else
        avc->control = value;
    if (port == PORT_CONTROL && (changed & COLOUR_WHITE))
        memory_remap(d->machine);
}

/* The picture */

static unsigned shown_planes(const struct avc *avc)
{
    return avc->control >> SHOWN_SHIFT & COLOUR_WHITE;
}

static bool is_shown(const struct device *d)
{
    return shown_planes(d->state) != 0;
}

static uint8_t byte_at(const struct avc *avc, enum plane plane, int column, int y)
{
    unsigned count = mc6845_address(&avc->crtc, MC6845_START) / 2U +
                     (unsigned)(y / ROW_LINES * LINE_BYTES + FIRST_BYTE + column);

    return avc
        ->plane[plane][((count / LINE_BYTES * ROW_LINES + (unsigned)y % ROW_LINES) * LINE_BYTES +
                        count % LINE_BYTES) %
                       PLANE_SIZE];
}

static uint16_t stretched(uint8_t byte)
{
    unsigned wide = 0;

    for (int bit = 0; bit < 8; bit++)
        wide |= (byte >> bit & 1U) * 3 << 2 * bit;
    return (uint16_t)wide;
}

/* At double density a green byte and a red one make 16 dots of green. */
static uint16_t dots_at(const struct avc *avc, enum plane plane, int column, int y)
{
    if (!(avc->control & DOUBLE_DENSITY))
        return byte_at(avc, plane, column, y);
    if (plane == BLUE)
        return stretched(byte_at(avc, BLUE, column, y));
    return plane == GREEN
               ? (uint16_t)(byte_at(avc, GREEN, column, y) << 8 | byte_at(avc, RED, column, y))
               : 0;
}

/* A 6845 that has not been set up is taken to have the usual settings. */
static int lines_shown(const struct avc *avc)
{
    int rows = avc->crtc.registers[MC6845_ROWS];

    return rows > 0 ? MIN(rows * ROW_LINES, LINES) : LINES;
}

static void draw(const struct device *d, struct raster *raster)
{
    const struct avc *avc = d->state;
    bool doubled = avc->control & DOUBLE_DENSITY;
    unsigned planes = is_shown(d) ? shown_planes(avc) : COLOUR_WHITE; /* it was asked for by name */

    raster_reset(raster, SHOWN_BYTES * (doubled ? 16 : 8), LINES, COLOUR_PLANES);
    for (int plane = RED; plane <= BLUE; plane++) {
        for (int y = 0; (planes >> plane & 1) && y < lines_shown(avc); y++) {
            uint8_t *to = raster_line(raster, plane, y);

            for (int column = 0; column < SHOWN_BYTES; column++) {
                uint16_t dots = dots_at(avc, (enum plane)plane, column, y);

                if (doubled)
                    *to++ = (uint8_t)(dots >> 8);
                *to++ = (uint8_t)dots;
            }
        }
    }
}

static void describe(const struct device *d, struct bytes *text)
{
    const struct avc *avc = d->state;

    bytes_printf(
        text, "Control %02X: planes %u paged in and %u shown, %s density, the NASCOM's video %s\n",
        avc->control, avc->control & COLOUR_WHITE, shown_planes(avc),
        avc->control & DOUBLE_DENSITY ? "double" : "single", on_off(avc->control & EXTERNAL_VIDEO));
    mc6845_describe(&avc->crtc, text);
}

static void fields(struct fields *f, void *device)
{
    struct avc *avc = ((struct device *)device)->state;

    field_u8(f, &avc->control);
    field_u8(f, &avc->crtc.selected);
    field_array(f, avc->crtc.registers, sizeof avc->crtc.registers);
    for (int plane = RED; plane <= BLUE; plane++)
        field_array(f, avc->plane[plane], PLANE_SIZE);
}

const struct device_type avc_card = {
    .name = "avc",
    .state_size = sizeof(struct avc),
    .reset = reset,
    .map = map,
    .ports = {{PORT_REGISTER, PORT_CONTROL - PORT_REGISTER + 1}},
    .peek = peek,
    .out = out,
    .blocks = (const struct snapshot_block[]){{"AVC ", fields, false}, {0}},
    .topics = {{"avc", NULL, 70, describe, false}},
    .picture = {"avc", is_shown, draw},
};
