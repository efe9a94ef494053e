#include "term/paint_picture.h"

#include "debug/panel.h"
#include "video/scale.h"

enum {
    BESIDE = PANEL_COLUMNS + 4, /* with the frame, and a gap */
    BENEATH = 8,                /* the frame, a few replies, the prompt and the status line */
};

static bool fits(struct inset *inset, int scale_x, int scale_y, int columns, int rows)
{
    inset->scale_x = scale_x;
    inset->scale_y = scale_y;
    inset->columns = (inset->width * scale_x + inset->cell_width - 1) / inset->cell_width;
    inset->rows = (inset->height * scale_y + inset->cell_height - 1) / inset->cell_height;
    return inset->columns <= columns && inset->rows <= rows;
}

/* The dots of an 80-column screen are twice as tall as they are wide. */
struct inset inset_plan(const struct canvas *c, const struct raster *r, int usual, int cell_width,
                        int cell_height)
{
    struct inset inset = {.width = r->width,
                          .height = r->height,
                          .cell_width = cell_width,
                          .cell_height = cell_height};
    int tall = r->width > 2 * r->height ? 2 : 1;

    for (int scale = (usual * cell_width + r->width / 2) / r->width; scale > 1; scale--)
        if (fits(&inset, scale, scale * tall, MAX(c->columns - BESIDE, MIN(usual, c->columns)),
                 c->rows - BENEATH))
            return inset;
    if (fits(&inset, 1, tall, c->columns, c->rows - BENEATH) ||
        fits(&inset, 1, 1, c->columns, c->rows - 2))
        return inset;
    return (struct inset){0};
}

void paint_inset(struct canvas *c, struct inset inset, const struct raster *r, struct area area)
{
    inset.row = area.row + MAX(area.rows - inset.rows, 0) / 2;
    inset.column = area.column + (area.columns - inset.columns) / 2;
    inset.rows = MIN(inset.rows, area.rows);
    for (int row = 0; row < inset.rows; row++)
        canvas_fill(c, inset.row + row, inset.column, inset.columns, ' ', INK_PICTURE);
    c->inset = inset;
    c->raster = r;
}

void paint_blocks(struct canvas *c, const struct raster *r, struct area area)
{
    for (int row = 0; row < area.rows; row++)
        for (int column = 0; column < area.columns; column++)
            canvas_put(c, area.row + row, area.column + column,
                       raster_colour_cell(r, area.columns, area.rows, column, row), INK_PLAIN);
}
