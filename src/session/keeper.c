#include "session/keeper.h"

#include <string.h>

#include "base/file.h"

enum {
    LONGEST_LABEL = 7 /* G's "E1000 \r" */
};

/* How many of the last loose bytes are a label. A question mark stands for any byte. */
static size_t label_size(const struct bytes *loose, const char *label)
{
    size_t size = strlen(label);

    for (size_t i = 0; size <= loose->size && i < size; i++)
        if (label[i] != '?' && (uint8_t)label[i] != loose->data[loose->size - size + i])
            return 0;
    return size <= loose->size ? size : 0;
}

static void keep_label(struct keeper *k, size_t size)
{
    if (size > 0)
        bytes_append(&k->tape, k->loose.data + k->loose.size - size, size);
    bytes_truncate(&k->loose, 0);
}

static void take_loose(struct keeper *k, uint8_t byte)
{
    bytes_push(&k->loose, byte);
    if (k->adjoins && label_size(&k->loose, "E???? \r")) {
        keep_label(k, LONGEST_LABEL);
        k->adjoins = false;
    } else if (k->loose.size > LONGEST_LABEL) {
        bytes_drop(&k->loose, 1);
        k->adjoins = false;
    }
}

static void make_room(struct keeper *k)
{
    if (k->saved)
        bytes_truncate(&k->tape, 0);
    k->saved = false;
    k->newest = k->adjoins = true;
}

void keeper_add(struct keeper *k, const struct bytes *tape)
{
    make_room(k);
    bytes_append(&k->tape, tape->data, tape->size);
    bytes_drop(&k->tape, k->tape.size - MIN(k->tape.size, FILE_LIMIT));
    bytes_truncate(&k->loose, 0);
}

void keeper_take(struct keeper *k, uint8_t byte, bool drive_led)
{
    if (!drive_led) {
        take_loose(k, byte);
        return;
    }
    make_room(k);
    keep_label(k, label_size(&k->loose, "\xD3\xD3\xD3?") + label_size(&k->loose, "\rE0\rR\r"));
    if (k->tape.size >= FILE_LIMIT)
        bytes_drop(&k->tape, 1);
    bytes_push(&k->tape, byte);
}

void keeper_free(struct keeper *k)
{
    bytes_free(&k->tape);
    bytes_free(&k->loose);
    *k = (struct keeper){0};
}
