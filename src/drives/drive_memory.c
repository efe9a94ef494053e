#include "drives/drive_memory.h"

#include <stdlib.h>

#include "base/chunks.h"
#include "formats/fs/volumes.h"
#include "formats/open/input.h"

void drive_memory_free(struct drive_memory *memory)
{
    for (size_t i = 0; i < memory->count; i++)
        bytes_free(&memory->absent[i].note.path);
    free(memory->absent);
    *memory = (struct drive_memory){0};
}

static struct absent_image *append(struct drive_memory *memory, struct absent_image absent)
{
    memory->absent = reallocate(memory->absent, (memory->count + 1) * sizeof absent);
    memory->absent[memory->count] = absent;
    return &memory->absent[memory->count++];
}

static void set_path(struct absent_image *absent, const char *path)
{
    char *whole = input_resolve(path);

    absent->note.path = (struct bytes){0};
    bytes_printf(&absent->note.path, "%s", whole);
    free(whole);
}

void drive_memory_add(struct drive_memory *memory, const struct image *image)
{
    struct absent_image absent = {.note.stale = image->stale,
                                  .known_until = image->stale ? image->machine->board.resets + 1
                                                              : image->known_until,
                                  .awaits_relog = image->awaits_relog,
                                  .relog_sector = image->relog_sector};

    if (!image->file || absent.known_until <= image->machine->board.resets)
        return;
    if (image->geometry.sides > 0)
        absent.note.fingerprint = image_fingerprint(image);
    set_path(append(memory, absent), image->file);
}

void drive_memory_expect(struct drive_memory *memory, const struct machine *m,
                         const struct image_note *note, const char *path)
{
    struct absent_image absent = {
        .note = *note, .known_until = m->board.resets + 1, .expected = true};

    set_path(append(memory, absent), path);
}

static void guard_until_reset(struct image *image, const char *cause)
{
    bool is_news = !image->locked_out && (!image->stale || image->awaits_relog);

    image_set_stale(image, true);
    if (is_news)
        diag_warn(image->diag, "%s: %s write-protected until a reset", image->name, cause);
}

static void guard_directory(struct image *image)
{
    struct diag quiet = {0};
    struct disk disk;
    struct volume v;

    if (image_read_disk(image, &disk) && volumes_pick(&disk, NULL, &v, &quiet) &&
        volume_is_formatted(&v))
        image_guard_directory(image, &v);
    disk_free(&disk);
}

static void recall(const struct absent_image *absent, struct image *image)
{
    image->known_until = MAX(image->known_until, absent->known_until);
    if (absent->note.stale && !absent->awaits_relog)
        guard_until_reset(image, "it is still");
    else if (absent->expected && !image_note_matches(&absent->note, image))
        guard_until_reset(image, "it has changed since the snapshot, and is");
    else if (absent->awaits_relog)
        image_await_relog(image, absent->relog_sector);
    else if (image->geometry.sides > 0 && !image_note_matches(&absent->note, image))
        guard_directory(image);
}

/* History does not go back past a change of disks, so what a reset has ended is over for good. */
void drive_memory_recall(struct drive_memory *memory, struct image *image)
{
    for (size_t i = memory->count; i-- > 0;) {
        struct absent_image *absent = &memory->absent[i];
        bool is_known = absent->known_until > image->machine->board.resets;

        if (is_known && !image_is_at(image, bytes_text(&absent->note.path)))
            continue;
        if (is_known)
            recall(absent, image);
        bytes_free(&absent->note.path);
        *absent = memory->absent[--memory->count];
    }
}

static void fields(struct fields *f, void *context)
{
    struct drive_memory *memory = context;
    uint16_t count = (uint16_t)MIN(memory->count, UINT16_MAX);

    field_u16(f, &count);
    for (size_t i = 0; i < count && !f->invalid; i++) {
        struct absent_image *absent =
            i < memory->count ? &memory->absent[i] : append(memory, (struct absent_image){0});

        field_bytes(f, &absent->note.path);
        field_u32(f, &absent->note.fingerprint.head);
        field_flag(f, &absent->note.has_rest);
        field_u32(f, &absent->note.fingerprint.rest);
        field_flag(f, &absent->note.stale);
        field_flag(f, &absent->awaits_relog);
        field_u32(f, &absent->relog_sector);
        field_flag(f, &absent->expected);
    }
}

void drive_memory_write(const struct drive_memory *memory, const struct machine *m,
                        struct bytes *file)
{
    struct drive_memory known = {0}; /* its paths are borrowed */

    for (size_t i = 0; i < memory->count; i++)
        if (memory->absent[i].known_until > m->board.resets)
            append(&known, memory->absent[i]);
    if (known.count > 0)
        chunks_write(file, "GONE", fields, &known);
    free(known.absent);
}

void drive_memory_restore(struct drive_memory *memory, const struct machine *m,
                          const struct bytes *file, struct move move)
{
    struct diag quiet = {0};

    drive_memory_free(memory);
    if (chunks_has(file, "GONE") && !chunks_read(file, "GONE", fields, memory, &quiet))
        drive_memory_free(memory);
    for (size_t i = 0; i < memory->count; i++) {
        struct bytes noted = memory->absent[i].note.path;
        char *moved = move_along(move, bytes_text(&noted));

        set_path(&memory->absent[i], input_exists(moved) ? moved : bytes_text(&noted));
        memory->absent[i].known_until = m->board.resets + 1;
        free(moved);
        bytes_free(&noted);
    }
}
