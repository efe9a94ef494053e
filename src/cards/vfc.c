/*
 * The MAP80 VFC: 80 by 25 characters and a ROM, in a 4K window that can move; and a WD2797. A model
 * that has it built in has only some of a 6845, which neither moves the picture nor draws a cursor,
 * and has one font for both screens.
 */
#include "board/memory.h"
#include "board/screen.h"
#include "cards/floppy.h"
#include "chips/mc6845.h"
#include "formats/rom/font.h"

enum {
    ROM_SIZE = 0x800,       /* the lower half of the window */
    VIDEO_RAM_SIZE = 0x800, /* and the upper */
    COLUMNS = 80,
    ROWS = 25,
    TOP_BIT = 0x80,
};

enum port {
    PORT_KEYBOARD = 0xE6,
    PORT_REGISTER = 0xEA,
    PORT_DATA = 0xEB,
    PORT_MAP = 0xEC,
    PORT_SHOW_VFC = 0xEE, /* any access to these two works the video switch */
    PORT_SHOW_NASCOM = 0xEF,
};

/* The latch at PORT_MAP, and that of the drives. */
enum {
    MAP_VIDEO_ON = 0x01,
    MAP_ROM_ON = 0x02,  /* the other way round with the boot link */
    MAP_INVERSE = 0x04, /* codes from 80 are those below it, inverted */
    MAP_PAGE = 0xF0,
    DRIVE_SINGLE_DENSITY = 0x10,
};

struct vfc {
    uint8_t map;
    bool shown;
    uint8_t no_key; /* what its keyboard port reads, as none is plugged in */
    struct mc6845 crtc;
    uint8_t rom[ROM_SIZE];
    uint8_t video[VIDEO_RAM_SIZE];
    uint8_t font[CHARGEN_SIZE];
};

static bool is_built_in(const struct device *d)
{
    return d->machine->config.model->integrated;
}

static void init(struct device *d)
{
    struct vfc *vfc = d->state;

    vfc->shown = d->machine->board.hidden;
    vfc->no_key = is_built_in(d) ? 0 : FLOATING_BUS;
}

static void reset(struct device *d, bool cold)
{
    (void)cold;
    ((struct vfc *)d->state)->map = 0;
}

static void map(struct device *d, enum layer layer)
{
    struct machine *m = d->machine;
    struct vfc *vfc = d->state;
    size_t base = (size_t)(vfc->map & MAP_PAGE) << 8;
    bool video = layer == LAYER_CARD_RAM && (vfc->map & MAP_VIDEO_ON);

    if (video && m->map.font_window)
        memory_map_writes(m, base, CHARGEN_SIZE, m->memory.font);
    else if (video)
        memory_map_small_ram(m, base + ROM_SIZE, VIDEO_RAM_SIZE, vfc->video, "VFC video RAM");
    if (layer == LAYER_CARD_ROM && ((vfc->map & MAP_ROM_ON) != 0) != m->map.boot_link)
        memory_map_reads(m, base, ROM_SIZE, vfc->rom, "VFC ROM");
}

/* Ports */

static uint8_t peek(const struct device *d, uint8_t port)
{
    const struct vfc *vfc = d->state;

    if (port == PORT_KEYBOARD)
        return vfc->no_key;
    return port == PORT_DATA && !is_built_in(d) ? mc6845_read(&vfc->crtc) : FLOATING_BUS;
}

static void switch_video(struct vfc *vfc, uint8_t port)
{
    if (port == PORT_SHOW_VFC || port == PORT_SHOW_NASCOM)
        vfc->shown = port == PORT_SHOW_VFC;
}

static uint8_t in(struct device *d, uint8_t port)
{
    switch_video(d->state, port);
    return peek(d, port);
}

static void out(struct device *d, uint8_t port, uint8_t value)
{
    struct vfc *vfc = d->state;

    switch (port) {
    case PORT_REGISTER: mc6845_select(&vfc->crtc, value); break;
    case PORT_DATA: mc6845_write(&vfc->crtc, value); break;
    case PORT_MAP:
        vfc->map = value;
        memory_remap(d->machine);
        break;
    default: switch_video(vfc, port);
    }
}

/* The screen */

static const uint8_t *video_ram(const struct device *d)
{
    return ((const struct vfc *)d->state)->video;
}

static bool is_shown(const struct device *d)
{
    return ((const struct vfc *)d->state)->shown;
}

static unsigned start_address(const struct device *d)
{
    return is_built_in(d) ? 0 : mc6845_address(&((const struct vfc *)d->state)->crtc, MC6845_START);
}

static void capture(const struct device *d, struct screen *screen)
{
    const struct vfc *vfc = d->state;
    unsigned at = start_address(d);
    unsigned cursor = mc6845_address(&vfc->crtc, MC6845_CURSOR) - at;

    screen->columns = COLUMNS;
    screen->rows = ROWS;
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            uint8_t code = vfc->video[at++ % VIDEO_RAM_SIZE];
            bool inverse = (vfc->map & MAP_INVERSE) && (code & TOP_BIT);

            screen->cell[row][column] = inverse ? code & (TOP_BIT - 1) : code;
            screen->inverse[row][column] = inverse;
        }
    }
    if (is_built_in(d))
        return;
    screen->font = vfc->font;
    screen->dot_rows = FONT_VFC_ROWS;
    screen->cursor_lines = mc6845_cursor_rows(&vfc->crtc, FONT_VFC_ROWS);
    if (cursor < ROWS * COLUMNS && screen->cursor_lines) {
        screen->cursor_row = (int)(cursor / COLUMNS);
        screen->cursor_column = (int)(cursor % COLUMNS);
    }
}

static bool position(const struct device *d, uint16_t offset, int *row, int *column)
{
    int cell = (int)((offset - start_address(d)) % VIDEO_RAM_SIZE);

    *row = cell / COLUMNS;
    *column = cell % COLUMNS;
    return *row < ROWS;
}

/* What the host sees of it */

static uint8_t *rom_chip(const struct device *d)
{
    return ((struct vfc *)d->state)->rom;
}

static uint8_t *font_chip(const struct device *d)
{
    return is_built_in(d) ? NULL : ((struct vfc *)d->state)->font;
}

static void describe(const struct device *d, struct bytes *text)
{
    const struct vfc *vfc = d->state;

    bytes_printf(text, "Window at %02X00, latch %02X, inverse video %s, showing the %s screen\n",
                 vfc->map & MAP_PAGE, vfc->map, on_off(vfc->map & MAP_INVERSE),
                 vfc->shown ? "VFC's" : "NASCOM's");
    mc6845_describe(&vfc->crtc, text);
}

static void fields(struct fields *f, void *device)
{
    struct vfc *vfc = ((struct device *)device)->state;

    field_u8(f, &vfc->map);
    field_flag(f, &vfc->shown);
    field_u8(f, &vfc->crtc.selected);
    field_array(f, vfc->crtc.registers, sizeof vfc->crtc.registers);
    field_array(f, vfc->rom, sizeof vfc->rom);
    field_array(f, vfc->video, sizeof vfc->video);
    field_array(f, vfc->font, sizeof vfc->font);
    if (!f->out)
        vfc->no_key = 0; /* the built-in ROM in a snapshot without VKEY would take FF for a key */
}

static void keyboard_fields(struct fields *f, void *device)
{
    field_u8(f, &((struct vfc *)((struct device *)device)->state)->no_key);
}

static const struct snapshot_block blocks[] = {
    {"VFC ", fields, false}, {"VKEY", keyboard_fields, true}, {0}};

/* The floppy controller, whose commands choose the side */

static void fdc_init(struct device *d)
{
    wd179x_init(&((struct floppy *)d->state)->fdc, d->machine->config.clock_hz, true);
}

static uint8_t fdc_peek(const struct device *d, uint8_t port)
{
    const struct floppy *floppy = d->state;

    return port < PORT_FDC_DRIVE ? wd179x_peek(&floppy->fdc, port - PORT_FDC, d->machine->cpu.t)
                                 : floppy_pins(floppy);
}

static void fdc_out(struct device *d, uint8_t port, uint8_t value)
{
    floppy_out(d, port, value);
    if (port == PORT_FDC_DRIVE)
        ((struct floppy *)d->state)->fdc.single_density = value & DRIVE_SINGLE_DENSITY;
}

static const struct device_type floppy_half = {
    .init = fdc_init,
    .ports = {{PORT_FDC, PORT_FDC_DRIVE - PORT_FDC + 1}},
    .peek = fdc_peek,
    .out = fdc_out,
    FLOPPY_BOARD,
};

const struct device_type vfc_card = {
    .name = "vfc",
    .part = &floppy_half,
    .state_size = sizeof(struct vfc),
    .init = init,
    .reset = reset,
    .map = map,
    .ports = {{PORT_KEYBOARD, PORT_SHOW_NASCOM - PORT_KEYBOARD + 1}},
    .peek = peek,
    .in = in,
    .out = out,
    .blocks = blocks,
    .topics = {{"vfc", NULL, 30, describe, false}},
    .sockets = {{SOCKET_VFC, rom_chip, ROM_SIZE, "vsoft", "vfc", NULL,
                 "it is the VFC's ROM, and needs --card vfc"},
                {SOCKET_VFC_FONT, font_chip, CHARGEN_SIZE, "vfc-font", NULL, font_vfc,
                 "it is the VFC card's font; --font fits it elsewhere"}},
    .screen = {"vfc", VIDEO_RAM_SIZE, video_ram, is_shown, capture, position},
};

/* Linked to boot CP/M, which needs RAM from 0000. */
const struct device_type vfc_boot_card = {
    .name = "vfc-boot",
    .implies = {"vfc", "map80-ram"},
    .hides_board = true,
};
