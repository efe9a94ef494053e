/*
 * The built-in fonts are the models. A rough comparison with all of them makes a short list, and
 * a careful one picks from it. Distances are in the units of portrait_distance.
 */
#include "video/lookalike.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "formats/rom/font.h"
#include "video/shape.h"

enum {
    FIRST_TILE = 0x80,
    LAST_TILE = 0x9D,
    GRAPHIC_BLANK = 0xA0,
    FIRST_PIXELS = 0xC0,
    PIXELS = 6,

    SHORT_LIST = 10,
    MARK_SIZE = 4, /* the most rows in a comma, a dash or the like */
};

/* What is added to the distance between two shapes. */
enum {
    HEIGHT_COST = 80,
    ASPECT_COST = 40,
    LETTER_SHIFT_COST = 2,
    MARK_SHIFT_COST = 8,
    TILE_SHIFT_COST = 8,
    SYMBOL_COST = 30,
    TILE_COST = 40,
    INVERSE_COST = 10,
};

/* How near a character has to be. */
enum {
    GOOD_LIKENESS = 170,
    FAIR_LIKENESS = 320,
    OWN_FAVOUR = 100,
};

/* The dots to be matched, in every form that the comparisons need. */
struct subject {
    uint8_t dots[FONT_STRIDE];
    int rows;
    bool inverse;
    struct shape shape;
    struct sketch sketches[SHAPE_COLUMNS]; /* at each width */
    struct portrait portrait;
};

struct model {
    struct shape shape;
    int code;
    int rows; /* in its font */
    int distance;
};

struct short_list {
    struct model models[SHORT_LIST]; /* the nearest first */
    int count;
};

struct match {
    struct lookalike lookalike;
    int distance;
};

static bool is_text(int code)
{
    return code > ' ' && code <= '~';
}

/* Shades, diagonals and lines, which have to be in the right place to join up. */
static bool is_tile(int code)
{
    return code >= FIRST_TILE && code <= LAST_TILE;
}

static bool is_blank(int code)
{
    return code == ' ' || code == GRAPHIC_BLANK || code == FIRST_PIXELS;
}

static int count_lit(const uint8_t *dots, int rows, uint8_t columns)
{
    int count = 0;

    for (int y = 0; y < rows; y++)
        count += count_dots(dots[y] & columns);
    return count;
}

/* A pixel is lit if it is at least half as bright as the brightest, so thin outlines show too. */
static uint8_t nearest_block(const uint8_t *dots, int rows, int *wrong_dots)
{
    int edges[] = {0, rows / 3, 2 * rows / 3, rows};
    int lit[PIXELS], area[PIXELS], brightest = 0;
    uint8_t code = FIRST_PIXELS;

    if (rows == FONT_VFC_ROWS) { /* its tall pixel is the top one */
        edges[1]++;
        edges[2]++;
    }
    for (int i = 0; i < PIXELS; i++) {
        int top = edges[i % 3], height = edges[i % 3 + 1] - top;

        lit[i] = count_lit(dots + top, height, i < 3 ? 0xF0 : 0x0F);
        area[i] = height * SHAPE_COLUMNS / 2;
        if (lit[i] * area[brightest] > lit[brightest] * area[i])
            brightest = i;
    }
    *wrong_dots = 0;
    for (int i = 0; i < PIXELS; i++) {
        bool on = 2 * lit[i] * area[brightest] >= lit[brightest] * area[i];

        code |= (uint8_t)(on << i);
        *wrong_dots += on ? area[i] - lit[i] : lit[i];
    }
    return code;
}

/* Bold text doubles its dots across. Take one off each run, to match the models' strokes. */
static void thin_if_bold(uint8_t dots[FONT_STRIDE])
{
    int runs = 0, singles = 0, pairs = 0;

    for (int y = 0; y < FONT_STRIDE; y++) {
        unsigned row = dots[y], starts = row & ~(row >> 1);

        runs += count_dots(starts);
        singles += count_dots(starts & ~(row << 1));
        pairs += count_dots(starts & row << 1 & ~(row << 2));
    }
    if (3 * singles > runs || 3 * pairs < runs)
        return;
    for (int y = 0; y < FONT_STRIDE; y++)
        dots[y] &= (uint8_t)(dots[y] << 1 | ~(dots[y] >> 1));
}

static void prepare(struct subject *s, const uint8_t *dots, int rows, bool inverse)
{
    *s = (struct subject){.rows = rows, .inverse = inverse};
    for (int y = 0; y < rows; y++)
        s->dots[y] = inverse ? (uint8_t)~dots[y] : dots[y];
    thin_if_bold(s->dots);
    s->shape = shape_of(s->dots);
    for (int width = 1; width <= SHAPE_COLUMNS; width++)
        s->sketches[width - 1] = shape_sketch(&s->shape, width);
    shape_portray(&s->shape, &s->portrait);
}

/* `cost` times the difference, as a fraction of the mean. */
static int ratio_cost(int a, int b, int cost)
{
    return 2 * cost * abs(a - b) / (a + b);
}

/* How far a row of the subject is from one of the model, in 16ths of the cell. */
static int shift(const struct subject *s, int row, const struct model *model, int model_row)
{
    return abs(row * model->rows - model_row * s->rows) * FONT_STRIDE / (s->rows * model->rows);
}

/* The part of the distance that comes from size and place, and from how likely the model is. */
static int handicap(const struct subject *s, const struct model *model)
{
    const struct shape *a = &s->shape, *b = &model->shape;
    int down =
        shift(s, a->top, model, b->top) + shift(s, a->top + a->height, model, b->top + b->height);
    int across = abs(a->left - b->left) + abs(a->left + a->width - b->left - b->width);
    int cost =
        ratio_cost((a->width + 1) * (b->height + 1), (b->width + 1) * (a->height + 1), ASPECT_COST);

    if (is_tile(model->code))
        return cost + TILE_COST + TILE_SHIFT_COST * (down + across);
    cost += ratio_cost(a->height + 1, b->height + 1, HEIGHT_COST);
    cost += down * (b->height <= MARK_SIZE ? MARK_SHIFT_COST : LETTER_SHIFT_COST);
    return is_text(model->code) ? cost : cost + SYMBOL_COST;
}

/* Outside the text, the VFC's characters are not always those that the terminal shows. */
static int find_models(int code, struct model models[2])
{
    if (is_blank(code) || code >= FIRST_PIXELS)
        return 0;
    models[0] = (struct model){shape_of(font_nascom + code * FONT_STRIDE), code, FONT_STRIDE, 0};
    if (!is_text(code))
        return 1;
    models[1] = (struct model){shape_of(font_vfc + code * FONT_STRIDE), code, FONT_VFC_ROWS, 0};
    return 2;
}

static void consider(const struct subject *s, struct model *model, struct short_list *list)
{
    int width = model->shape.width;
    int bar = list->count < SHORT_LIST ? INT_MAX : list->models[SHORT_LIST - 1].distance;

    model->distance = sketch_distance(s->sketches[width - 1], shape_sketch(&model->shape, width));
    if (model->distance >= bar)
        return;
    model->distance += handicap(s, model);
    if (model->distance >= bar)
        return;

    int i = list->count < SHORT_LIST ? list->count++ : SHORT_LIST - 1;

    for (; i > 0 && list->models[i - 1].distance > model->distance; i--)
        list->models[i] = list->models[i - 1];
    list->models[i] = *model;
}

static bool is_speck(const struct shape *shape)
{
    return shape->width <= MARK_SIZE && shape->height <= MARK_SIZE + 1;
}

static struct match nearest_of(const struct subject *s, const struct model *models, int count)
{
    struct match best = {.distance = INT_MAX};

    for (int i = 0; i < count; i++) {
        struct portrait portrait;

        shape_portray(&models[i].shape, &portrait);

        int distance = portrait_distance(&s->portrait, &portrait);

        /* Stretching magnifies a dot's difference between two small marks. */
        if (is_speck(&s->shape) && is_speck(&models[i].shape))
            distance /= 3;
        distance += handicap(s, &models[i]) + (s->inverse ? INVERSE_COST : 0);
        if (distance < best.distance)
            best = (struct match){{(uint8_t)models[i].code, s->inverse}, distance};
    }
    return best;
}

static struct match nearest_character(const struct subject *s)
{
    struct short_list list = {.count = 0};

    for (int code = 0; code < FIRST_PIXELS; code++) {
        struct model models[2];

        for (int i = 0, count = find_models(code, models); i < count; i++)
            consider(s, &models[i], &list);
    }
    return nearest_of(s, list.models, list.count);
}

static bool is_built_in(const uint8_t *dots, uint8_t code)
{
    return memcmp(dots, font_nascom + code * FONT_STRIDE, FONT_STRIDE) == 0 ||
           memcmp(dots, font_vfc + code * FONT_STRIDE, FONT_STRIDE) == 0;
}

static struct match nearer(struct match a, struct match b)
{
    return b.distance < a.distance ? b : a;
}

/* False if the dots are like no character. They must be neither all dark nor all lit. */
static bool recognise(const uint8_t *dots, int rows, uint8_t own_code, struct lookalike *found)
{
    struct match own = {.distance = INT_MAX}, best = own;
    struct model own_models[2];
    int own_count = find_models(own_code, own_models);
    bool bright = 2 * count_lit(dots, rows, 0xFF) > rows * SHAPE_COLUMNS;

    for (int inverse = 0; inverse <= bright; inverse++) {
        struct subject s;

        prepare(&s, dots, rows, inverse);
        own = nearer(own, nearest_of(&s, own_models, own_count));
        best = nearer(best, nearest_character(&s));
    }
    if (own.distance <= FAIR_LIKENESS && own.distance <= best.distance * 3 / 2 + OWN_FAVOUR) {
        *found = own.lookalike;
        return true;
    }
    *found = best.lookalike;
    return best.distance <= GOOD_LIKENESS;
}

struct lookalike lookalike_find(const uint8_t dots[16], int rows, uint8_t own_code)
{
    uint8_t used[FONT_STRIDE] = {0};
    struct lookalike found;
    int wrong_dots;

    memcpy(used, dots, (size_t)rows);
    if (count_lit(used, rows, 0xFF) == 0)
        return (struct lookalike){.code = is_blank(own_code) ? own_code : ' '};
    if (is_built_in(used, own_code))
        return (struct lookalike){.code = own_code};

    uint8_t block = nearest_block(used, rows, &wrong_dots);

    if (wrong_dots > 0 && recognise(used, rows, own_code, &found))
        return found;
    return (struct lookalike){.code = block};
}
