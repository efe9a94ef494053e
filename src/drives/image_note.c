#include "drives/image_note.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "formats/open/input.h"

void image_note_take(struct image_note *note, const struct image *image)
{
    *note = (struct image_note){.filled = true,
                                .stale = image->stale,
                                .read_only = image->named_read_only,
                                .has_rest = true,
                                .fingerprint = image_fingerprint(image)};
    if (image->file) {
        char *whole = input_resolve(image->name);

        bytes_printf(&note->path, "%s", whole);
        free(whole);
    }
}

void image_note_copy(struct image_note *to, const struct image_note *from)
{
    bytes_free(&to->path);
    *to = *from;
    to->path = (struct bytes){0};
    bytes_append(&to->path, from->path.data, from->path.size);
}

bool image_note_matches(const struct image_note *note, const struct image *image)
{
    struct fingerprint now = image_fingerprint(image);

    return now.head == note->fingerprint.head &&
           (now.rest == note->fingerprint.rest || !note->has_rest);
}

char *move_along(struct move move, const char *path)
{
    if (!move.from || path[0] != '/')
        return copy_string(path);

    char *way = path_relative(path, move.from);
    char *moved = format_string("%s%s", move.to, way);
    char *resolved = input_resolve(moved);
    free(moved);
    free(way);
    return resolved;
}

static bool holds_the_same(const struct image_note *note, unsigned kinds, const char *path)
{
    struct diag quiet = {0};
    struct image *image = image_open(path, kinds, true, &quiet);
    bool same = image && image_note_matches(note, image);

    if (image)
        image_close(image);
    return same;
}

/* A file of the image's name in `folder` or below: one with its contents if there is one. */
static char *find_namesake(const struct image_note *note, unsigned kinds, const char *folder,
                           bool *same)
{
    const char *path = bytes_text(&note->path);
    char *found = NULL;

    *same = false;
    for (const char *tail = NULL; !*same && (tail = path_longer_tail(path, tail));) {
        char *nearby = input_nearby(folder, tail);
        bool exists = nearby && (path_is_within(path, folder) || !is_same_input(nearby, path));

        *same = exists && holds_the_same(note, kinds, nearby);
        if (*same || (exists && !found)) {
            free(found);
            found = nearby;
        } else {
            free(nearby);
        }
    }
    return found;
}

char *image_note_find(const struct image_note *note, unsigned kinds, struct move move,
                      bool *doubtful)
{
    const char *path = bytes_text(&note->path);
    char *moved = move_along(move, path);
    bool belongs =
        move.from && (path_is_within(path, move.from) || strcmp(move.from, move.to) == 0);
    bool same;

    *doubtful = false;
    if (belongs && input_exists(moved))
        return moved;

    char *namesake = find_namesake(note, kinds, move.to, &same);
    const char *elsewhere = input_exists(moved) ? moved : path;
    bool takes_namesake = namesake && (same || !input_exists(elsewhere));
    char *found = copy_string(takes_namesake ? namesake : elsewhere);

    *doubtful = namesake && !is_same_input(found, namesake);
    free(namesake);
    free(moved);
    return found;
}
