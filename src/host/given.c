#include "host/given.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "cards/floppy.h"
#include "session/assembler.h"

static enum use use_of(enum file_kind kind)
{
    if (kind & ANY_TAPE)
        return USE_GIVEN_TAPE;
    return kind == FILE_SNAPSHOT ? USE_GIVEN_SNAPSHOT : USE_INPUT;
}

static bool open_file(struct given *file, const char *spec, bool as_tape, bool to_run,
                      struct diag *diag)
{
    char *path = copy_string(spec);
    uint32_t number;

    file->address = cut_address(path);

    bool ok = media_file_open_take(&file->media, path, as_tape, diag);
    if (!ok && to_run && parse_hex(path, &number) && access(path, F_OK) != 0)
        diag_fail(diag, "%s; for an address, write --run=%s", diag->error, path);
    free(path);
    return ok;
}

static bool assemble(struct given_files *g, struct given *file, bool may_fail, struct diag *diag)
{
    if (assembler_run(&file->media, &g->inputs, diag))
        return true;
    if (may_fail && !g->fault)
        g->fault = copy_string(diag->error);
    return may_fail;
}

/* If the last file is another take of an earlier tape, it is merged into that, and goes. */
static void join_takes(struct given_files *g, bool to_run)
{
    struct given *last = &g->file[g->count - 1];

    for (struct given *file = g->file; last->to == TO_DECK && file < last; file++) {
        if (file->to == TO_DECK && media_file_join(&file->media, &last->media, to_run)) {
            media_file_close(&last->media);
            *last = (struct given){0};
            g->count--;
            return;
        }
    }
}

static bool open_all(struct given_files *g, const struct options *o, struct in_use *in_use,
                     struct diag *diag)
{
    size_t count = o->files.count + (o->tape ? 1 : 0);

    *g = (struct given_files){.file = allocate((count + 1) * sizeof *g->file)};
    for (size_t i = 0; i < count; i++) {
        bool is_tape = i == o->files.count;
        const char *spec = is_tape ? o->tape : o->files.word[i];
        struct given *file = &g->file[g->count++];

        if (!open_file(file, spec, is_tape, o->run, diag))
            return false;

        bool is_source = file->address == OWN_ADDRESS && assembler_takes(&file->media);
        file->to = is_source ? TO_MEMORY : load_destination(&file->media, file->address);
        if (file->to == TO_MEMORY || file->to == TO_DECK || file->to == TO_DEBUGGER)
            bytes_add_string(&g->inputs, input_file(file->media.path));
        if (is_source && !assemble(g, file, o->watch, diag))
            return false;
        if (file->to != TO_DRIVE) /* the drives answer for those */
            in_use_add(in_use, NULL, file->media.path, use_of(file->media.kind));
        if (file->to == TO_MACHINE)
            g->snapshot = &file->media;
        join_takes(g, o->run);
    }
    for (size_t i = 0; i < g->count; i++)
        media_file_warn(&g->file[i].media, diag);
    return true;
}

struct hearing {
    struct given_files *given;
    struct diag *diag;
};

static void hear(void *context, const char *warning)
{
    const struct hearing *h = context;

    if (strstr(warning, "cut short") && !h->given->cut_short)
        h->given->cut_short = copy_string(warning);
    else
        diag_warn(h->diag, "%s", warning);
}

bool given_open(struct given_files *g, const struct options *o, struct in_use *in_use,
                struct diag *diag)
{
    struct hearing hearing = {g, diag};
    struct diag heard = {.warn = hear,
                         .context = &hearing,
                         .progress = diag->progress,
                         .progress_context = diag->progress_context};

    return open_all(g, o, in_use, &heard) || diag_fail(diag, "%s", heard.error);
}

void given_close(struct given_files *g)
{
    for (size_t i = 0; i < g->count; i++) {
        media_file_close(&g->file[i].media);
        free(g->file[i].program);
    }
    free(g->file);
    bytes_free(&g->inputs);
    free(g->fault);
    free(g->cut_short);
}

bool given_send(const struct given_files *g, struct session *s, enum destination to)
{
    for (const struct given *file = g->file; file < g->file + g->count; file++)
        if (file->to == to && !load_media(s, &file->media, to, file->address))
            return false;
    return true;
}

static bool name_next(struct drives *d, enum file_kind kind, const char *name)
{
    struct slot *slot = drives_next_unnamed(d, kind, name);

    if (slot)
        drives_name(d, slot, name);
    return slot;
}

/* N:FILE */
static bool has_drive_number(const char *spec)
{
    return spec[0] >= '0' && spec[0] <= '9' && spec[1] == ':';
}

static bool name_numbered(struct drives *d, const char *spec)
{
    unsigned drive = (unsigned)(spec[0] - '0');

    if (drive >= floppy_drives.units)
        return diag_fail(d->diag, "%s: the drives are 0 to 3", spec);
    drives_name(d, drives_slot(d, &floppy_drives, drive), spec + 2);
    return true;
}

/* Those with a number go first, so that the rest take the drives that are left. */
bool given_name_images(const struct given_files *g, const struct options *o, struct drives *drives)
{
    for (size_t i = 0; i < o->disks.count; i++)
        if (has_drive_number(o->disks.word[i]) && !name_numbered(drives, o->disks.word[i]))
            return false;
    for (size_t i = 0; i < o->disks.count; i++)
        if (!has_drive_number(o->disks.word[i]) && !name_next(drives, FILE_DISK, o->disks.word[i]))
            return false;
    for (const struct given *file = g->file; file < g->file + g->count; file++)
        if (file->to == TO_DRIVE && !name_next(drives, file->media.kind, file->media.path))
            return false;
    return !o->sd || name_next(drives, FILE_SD, o->sd);
}
