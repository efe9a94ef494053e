#include "drives/sd_folder_note.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "board/machine.h"

struct note {
    struct bytes path; /* from the root, and ending in a slash */
    bool read_only, stale;
    uint32_t fingerprint;
};

static void fields(struct fields *f, void *context)
{
    struct note *note = context;

    field_bytes(f, &note->path);
    field_flag(f, &note->read_only);
    field_flag(f, &note->stale);
    field_u32(f, &note->fingerprint);
}

static char *whole_name(const char *folder)
{
    char *inside = format_string("%s/-", folder);
    char *whole = path_folder(inside);

    free(inside);
    return whole;
}

void sd_folder_note_write(struct sd_folder *f, struct bytes *file)
{
    if (!f->path)
        return;

    struct note note = {{0}, f->read_only, f->stale, sd_folder_fingerprint(f)};
    char *whole = whole_name(f->path);
    bytes_printf(&note.path, "%s", whole);
    chunks_write(file, "SDIR", fields, &note);
    bytes_free(&note.path);
    free(whole);
}

/* A snapshot from elsewhere is not to give its guest the run of whatever folder it names. */
static void reopen(struct sd_folder *f, const struct note *note, struct move move)
{
    char *moved = move_along(move, bytes_text(&note->path));
    char *whole = whole_name(moved);

    if (!path_is_within(whole, move.to))
        diag_warn(f->diag,
                  "the snapshot had a nascom_sdcard board; to plug it in, give --sd-folder %s",
                  whole);
    else if (!sd_folder_open(f, whole))
        diag_warn(f->diag, "%s; the snapshot goes on without it", f->diag->error);
    f->read_only |= note->read_only;
    free(whole);
    free(moved);
}

void sd_folder_restore(struct sd_folder *f, const struct bytes *file, struct move move)
{
    struct note note = {0};
    struct diag quiet = {0};
    bool noted = chunks_has(file, "SDIR") && chunks_read(file, "SDIR", fields, &note, &quiet);

    if (noted && !f->path)
        reopen(f, &note, move);
    bytes_free(&note.path);
    if (!f->path)
        return;

    struct device *board = machine_plug(f->machine, &sd_board);
    if (!device_read_blocks(board, file, f->diag)) {
        diag_warn(f->diag, "%s; the nascom_sdcard board starts afresh", f->diag->error);
        memset(board->state, 0, sd_board.state_size);
    }
    sd_folder_plug(f);
    f->stale = noted && (note.stale || note.fingerprint != sd_folder_fingerprint(f));
    if (f->stale)
        diag_warn(
            f->diag,
            "%s: its files have changed since the snapshot, and are write-protected until a reset",
            f->path);
}
