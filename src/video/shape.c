#include "video/shape.h"

#include <limits.h>
#include <stdlib.h>

#include "base/base.h"

enum {
    SKETCH_ROWS = 8,
    NEAR_MISSES = 3, /* how many dots that are one place out are as bad as a stray one */

    SLICE_LENGTH = 13,
    STRETCH_COST = 4, /* of pairing a slice with a second one */
    STROKE_COST = 2,  /* of each stroke that one slice crosses and the other does not */
    SLICE_SCALE = 20,
    CORNER_COST = 12,
    SKETCH_SCALE = 64,
};

/* Multiplying by these copies a value into each byte, or each 16-bit lane. */
static const uint64_t EACH_BYTE = 0x0101010101010101;
static const uint64_t EACH_LANE = 0x0001000100010001;

int count_dots(uint64_t dots)
{
    dots -= dots >> 1 & 0x55 * EACH_BYTE;
    dots = (dots & 0x33 * EACH_BYTE) + (dots >> 2 & 0x33 * EACH_BYTE);
    dots = (dots + (dots >> 4)) & 0x0F * EACH_BYTE;
    return (int)(dots * EACH_BYTE >> 56);
}

struct shape shape_of(const uint8_t dots[SHAPE_ROWS])
{
    int top = 0, bottom = SHAPE_ROWS - 1, left = 0, right = SHAPE_COLUMNS - 1;
    unsigned columns = 0;

    for (int y = 0; y < SHAPE_ROWS; y++)
        columns |= dots[y];
    while (!dots[top])
        top++;
    while (!dots[bottom])
        bottom--;
    while (!(columns & 0x80U >> left))
        left++;
    while (!(columns & 0x80U >> right))
        right--;
    return (struct shape){dots + top, left, top, right - left + 1, bottom - top + 1};
}

/* Where place `i` of `from` falls among `to` places, with the first and the last kept so. */
static int rescale(int i, int from, int to)
{
    return from == 1 ? to / 2 : (2 * i * (to - 1) + from - 1) / (2 * (from - 1));
}

static uint64_t squeeze_rows(const struct shape *shape)
{
    int step = (SKETCH_ROWS << 8) / shape->height; /* in 256ths of a row */
    uint64_t lit = 0;

    for (int y = 0, at = step / 2; y < shape->height; y++, at += step)
        lit |= (uint64_t)shape->dots[y] << 8 * (at >> 8);
    return lit << shape->left;
}

static uint64_t stretch_columns(uint64_t lit, int from, int to)
{
    uint64_t stretched = 0;

    for (int i = 0, steps = MAX(from, to); i < steps; i++)
        stretched |= (lit << rescale(i, steps, from) & 0x80 * EACH_BYTE) >> rescale(i, steps, to);
    return stretched;
}

struct sketch shape_sketch(const struct shape *shape, int width)
{
    uint64_t lit = squeeze_rows(shape);

    if (width != shape->width)
        lit = stretch_columns(lit, shape->width, width);

    uint64_t beside = (lit << 1 & 0xFE * EACH_BYTE) | (lit >> 1 & 0x7F * EACH_BYTE);

    return (struct sketch){lit, lit | beside | lit << 8 | lit >> 8};
}

int sketch_distance(struct sketch a, struct sketch b)
{
    int misses = count_dots(a.lit ^ b.lit);
    int strays = count_dots((a.lit & ~b.near) | (b.lit & ~a.near));

    return SKETCH_SCALE * (misses + NEAR_MISSES * strays) / count_dots(a.lit | b.lit);
}

/*
 * Lane n of `far` has the places that are more than n from any lit one, and every lane of `lit`
 * has the lit ones. So the bits of a.lit & b.far add up the distances from a's dots to b's.
 */
static void add_slice(struct slices *slices, uint64_t lit)
{
    uint64_t near = 0, reach = lit;

    for (int lane = 0; lane < 4; lane++) {
        near |= reach << 16 * lane;
        reach = (reach | reach << 1 | reach >> 1) & 0xFFFF;
    }
    slices->strokes[slices->count] = count_dots(lit & ~(lit << 1));
    slices->lit[slices->count] = lit * EACH_LANE;
    slices->far[slices->count++] = ~near;
}

/* The places in a slice that each of `count` dots covers. */
static void find_spans(int count, unsigned spans[])
{
    for (int i = 0; i < count; i++) {
        int start = i * SLICE_LENGTH / count;
        int end = SLICE_LENGTH - (count - 1 - i) * SLICE_LENGTH / count;

        spans[i] = (1U << end) - (1U << start);
    }
}

void shape_portray(const struct shape *shape, struct portrait *portrait)
{
    unsigned across[SHAPE_COLUMNS], down[SHAPE_ROWS], columns[SHAPE_COLUMNS] = {0};

    find_spans(shape->width, across);
    find_spans(shape->height, down);
    portrait->rows.count = portrait->columns.count = 0;
    for (int y = 0; y < shape->height; y++) {
        unsigned row = 0;

        for (int x = 0; x < shape->width; x++) {
            unsigned lit = shape->dots[y] >> (SHAPE_COLUMNS - 1 - shape->left - x) & 1U;

            row |= lit * across[x];
            columns[x] |= lit * down[y];
        }
        add_slice(&portrait->rows, row);
    }
    for (int x = 0; x < shape->width; x++)
        add_slice(&portrait->columns, columns[x]);
}

static int slice_distance(const struct slices *a, int i, const struct slices *b, int j)
{
    return count_dots((a->lit[i] & b->far[j]) | (b->lit[j] & a->far[i])) +
           STROKE_COST * abs(a->strokes[i] - b->strokes[j]);
}

/*
 * Dynamic time warping: pair the slices off in order, in the cheapest way that leaves none out.
 * A crossbar then finds its fellow even if another hand has drawn it higher or lower.
 */
static int warp(const struct slices *a, const struct slices *b)
{
    int cost[SHAPE_ROWS + 1] = {0}; /* of pairing a's slices so far with b's first j */

    for (int j = 1; j <= b->count; j++)
        cost[j] = INT_MAX / 2;
    for (int i = 0; i < a->count; i++) {
        int diagonal = cost[0];

        cost[0] = INT_MAX / 2;
        for (int j = 0; j < b->count; j++) {
            int before = MIN(diagonal, MIN(cost[j], cost[j + 1]) + STRETCH_COST);

            diagonal = cost[j + 1];
            cost[j + 1] = before + slice_distance(a, i, b, j);
        }
    }
    return SLICE_SCALE * cost[b->count] / (a->count + b->count);
}

/* Square corners are most of what tells B from 8, D from O and 5 from S. */
static uint64_t corners(const struct slices *rows)
{
    uint64_t ends = 1U | 1U << (SLICE_LENGTH - 1);

    return (rows->lit[0] & ends) | (rows->lit[rows->count - 1] & ends) << 1;
}

int portrait_distance(const struct portrait *a, const struct portrait *b)
{
    return warp(&a->rows, &b->rows) + warp(&a->columns, &b->columns) +
           CORNER_COST * count_dots(corners(&a->rows) ^ corners(&b->rows));
}
