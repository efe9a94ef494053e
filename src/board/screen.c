#include "board/screen.h"

#include <string.h>

/* A NASCOM line takes 64 bytes, of which the first 10 and the last 6 fall in the blanking. */
enum {
    STRIDE = 64,
    MARGIN = 10,
    VFC_CARD_DOT_ROWS = 10,
    TOP_BIT = 0x80,
};

bool screen_exists(const struct machine *m, enum screen_id id)
{
    return id == SCREEN_NASCOM || (m->config.cards & CARD_VFC);
}

enum screen_id screen_active(const struct machine *m)
{
    return m->vfc.shown ? SCREEN_VFC : SCREEN_NASCOM;
}

static bool is_vfc_card(const struct machine *m, enum screen_id id)
{
    return id == SCREEN_VFC && m->config.model != NASCOM_4;
}

/* The line that is stored last is shown first. */
static int row_of_line(int line)
{
    return (line + 1) % NASCOM_ROWS;
}

/* The NASCOM 4 has only some of a 6845: it neither moves the picture nor draws the cursor. */
static unsigned vfc_start(const struct machine *m)
{
    return is_vfc_card(m, SCREEN_VFC) ? mc6845_address(&m->vfc.crtc, MC6845_START) : 0;
}

static void capture_nascom(const struct machine *m, struct screen *screen)
{
    bool seven_bits = m->config.model == NASCOM_1 && !m->graphics_fitted;

    screen->columns = NASCOM_COLUMNS;
    screen->rows = NASCOM_ROWS;
    for (int line = 0; line < NASCOM_ROWS; line++) {
        uint8_t *row = screen->cell[row_of_line(line)];

        memcpy(row, &m->video[line * STRIDE + MARGIN], NASCOM_COLUMNS);
        for (int column = 0; seven_bits && column < NASCOM_COLUMNS; column++)
            row[column] &= TOP_BIT - 1;
    }
}

static void capture_vfc(const struct machine *m, struct screen *screen)
{
    const struct vfc *vfc = &m->vfc;
    unsigned at = vfc_start(m);
    unsigned cursor = mc6845_address(&vfc->crtc, MC6845_CURSOR) - at;

    screen->columns = VFC_COLUMNS;
    screen->rows = VFC_ROWS;
    for (int row = 0; row < VFC_ROWS; row++) {
        for (int column = 0; column < VFC_COLUMNS; column++) {
            uint8_t code = vfc->video[at++ % VFC_VIDEO_SIZE];
            bool inverse = (vfc->map & VFC_INVERSE) && (code & TOP_BIT);

            screen->cell[row][column] = inverse ? code & (TOP_BIT - 1) : code;
            screen->inverse[row][column] = inverse;
        }
    }
    if (is_vfc_card(m, SCREEN_VFC) && cursor < VFC_ROWS * VFC_COLUMNS &&
        mc6845_cursor_rows(&vfc->crtc, VFC_CARD_DOT_ROWS)) {
        screen->cursor_row = (int)(cursor / VFC_COLUMNS);
        screen->cursor_column = (int)(cursor % VFC_COLUMNS);
    }
}

void screen_capture(const struct machine *m, enum screen_id id, struct screen *screen)
{
    *screen = (struct screen){
        .font = is_vfc_card(m, id) ? m->vfc_font : m->font,
        .dot_rows = is_vfc_card(m, id) ? VFC_CARD_DOT_ROWS : GLYPH_BYTES,
        .cursor_row = -1,
    };
    (id == SCREEN_VFC ? capture_vfc : capture_nascom)(m, screen);
}

const uint8_t *screen_memory(const struct machine *m, enum screen_id id)
{
    return id == SCREEN_VFC ? m->vfc.video : m->video;
}

bool screen_position(const struct machine *m, enum screen_id id, uint16_t offset, int *row,
                     int *column)
{
    if (id == SCREEN_VFC) {
        int cell = (int)((offset - vfc_start(m)) % VFC_VIDEO_SIZE);

        *row = cell / VFC_COLUMNS;
        *column = cell % VFC_COLUMNS;
        return *row < VFC_ROWS;
    }
    *row = row_of_line(offset / STRIDE);
    *column = offset % STRIDE - MARGIN;
    return *column >= 0 && *column < NASCOM_COLUMNS;
}

void screen_dots(const struct machine *m, const struct screen *screen, struct bytes *dots)
{
    unsigned cursor_rows = mc6845_cursor_rows(&m->vfc.crtc, (unsigned)screen->dot_rows);

    for (int y = 0; y < screen->rows * screen->dot_rows; y++) {
        int row = y / screen->dot_rows;
        int line = y % screen->dot_rows;

        for (int column = 0; column < screen->columns; column++) {
            uint8_t byte = screen->font[screen->cell[row][column] * GLYPH_BYTES + line];
            bool cursor = row == screen->cursor_row && column == screen->cursor_column &&
                          (cursor_rows >> line & 1);

            bytes_push(dots, cursor != screen->inverse[row][column] ? (uint8_t)~byte : byte);
        }
    }
}

bool screen_contains(const struct screen *screen, const uint8_t *codes, size_t count)
{
    uint8_t text[sizeof screen->cell];
    size_t size = 0;

    for (int row = 0; row < screen->rows; row++) {
        memcpy(text + size, screen->cell[row], (size_t)screen->columns);
        size += (size_t)screen->columns;
    }
    for (size_t at = 0; at + count <= size; at++)
        if (count == 0 || (text[at] == codes[0] && memcmp(text + at, codes, count) == 0))
            return true;
    return false;
}
