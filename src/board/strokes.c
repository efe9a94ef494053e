#include "board/strokes.h"

#include <string.h>

uint64_t chord_keys(struct chord chord)
{
    return (uint64_t)1 << chord.key | modifier_keys(chord.modifiers);
}

bool stroke_is_by_hand(struct stroke stroke)
{
    return stroke.kind != STROKE_TEXT && stroke.kind != STROKE_RELEASE;
}

bool stroke_is_urgent(struct stroke stroke)
{
    return chord_is_escape(stroke.chord) && !(stroke.chord.modifiers & WITH_GRAPH) &&
           stroke_is_by_hand(stroke);
}

struct stroke strokes_at(const struct bytes *queue, size_t index)
{
    struct stroke stroke;

    memcpy(&stroke, queue->data + index * sizeof stroke, sizeof stroke);
    return stroke;
}

void strokes_set(struct bytes *queue, size_t index, struct stroke stroke)
{
    memcpy(queue->data + index * sizeof stroke, &stroke, sizeof stroke);
}

void strokes_bring_to_front(struct bytes *queue, size_t index)
{
    struct stroke stroke = strokes_at(queue, index);

    memmove(queue->data + sizeof stroke, queue->data, index * sizeof stroke);
    strokes_set(queue, 0, stroke);
}
