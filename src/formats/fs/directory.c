#include "formats/fs/directory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct dir_file *directory_append(struct directory *dir, unsigned slot)
{
    dir->files = reallocate(dir->files, (dir->count + 1) * sizeof *dir->files);
    dir->files[dir->count] = (struct dir_file){.slot = slot};
    return &dir->files[dir->count++];
}

void directory_damage(struct directory *dir, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    bytes_add_string(&dir->damage, format_string_v(format, args));
    va_end(args);
}

void dir_file_place(struct dir_file *file, size_t index, uint32_t first, size_t count)
{
    if (index + count > file->sector_count)
        file->sectors = reallocate(file->sectors, (index + count) * sizeof *file->sectors);
    while (file->sector_count < index + count)
        file->sectors[file->sector_count++] = HOLE;
    for (size_t i = 0; i < count; i++)
        file->sectors[index + i] = first + (uint32_t)i;
}

void dir_file_fault(struct dir_file *file, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    if (!file->fault)
        file->fault = format_string_v(format, args);
    va_end(args);
}

static void note_bad_sector(const struct volume *v, uint32_t sector, struct dir_file *file)
{
    struct bytes place = {0};

    volume_describe_sector(v, sector, &place);
    dir_file_fault(file, "it has a bad sector, at %s", bytes_text(&place));
    bytes_free(&place);
}

/* There is no telling which of two files has the true claim to a sector, so both can be read. */
static void claim_sectors(const struct volume *v, struct directory *dir, size_t index)
{
    struct dir_file *file = &dir->files[index];

    for (size_t i = 0; i < file->sector_count; i++) {
        uint32_t sector = file->sectors[i];

        if (sector == HOLE)
            continue;
        if (sector >= v->sectors) {
            dir_file_fault(file, "it lies past the end of the disk");
        } else if (sector < v->format->directory + (uint32_t)v->format->directory_sectors) {
            dir_file_fault(file, "it lies over the directory");
        } else {
            if (i * v->sector_size < file->size && !file->fault && volume_is_bad(v, sector))
                note_bad_sector(v, sector, file);
            if (dir->owner[sector] && dir->owner[sector] != RESERVED) {
                file->rival = dir->owner[sector];
                dir->files[file->rival - 1].rival = (uint16_t)(index + 1);
            }
            dir->owner[sector] = (uint16_t)(index + 1);
        }
    }
}

bool directory_doubts(const struct directory *dir, const struct dir_file *file, struct diag *diag)
{
    if (file->fault)
        diag_fail(diag, "%s: %s", file->name, file->fault);
    else if (file->rival)
        diag_fail(diag, "%s: it shares sectors with %s, so one of them is spoilt", file->name,
                  dir->files[file->rival - 1].name);
    return file->fault || file->rival;
}

void directory_read(const struct volume *v, struct directory *dir)
{
    const struct volume_format *format = v->format;
    struct diag doubt;

    *dir = (struct directory){.owner = allocate(v->sectors * sizeof *dir->owner)};
    for (uint32_t i = 0; i < format->directory_sectors; i++) {
        struct bytes place = {0};

        if (!volume_is_bad(v, format->directory + i))
            continue;
        volume_describe_sector(v, format->directory + i, &place);
        directory_damage(dir, "the directory has a bad sector, at %s", bytes_text(&place));
        bytes_free(&place);
    }
    format->system->list(v, dir);
    for (size_t i = 0; i < dir->count; i++)
        claim_sectors(v, dir, i);
    for (size_t i = 0; i < dir->count; i++)
        if (directory_doubts(dir, &dir->files[i], &doubt))
            directory_damage(dir, "%s", doubt.error);
    dir->free_bytes = format->system->free_bytes(v, dir);
}

void directory_free(struct directory *dir)
{
    for (size_t i = 0; i < dir->count; i++) {
        free(dir->files[i].sectors);
        free(dir->files[i].fault);
    }
    free(dir->files);
    free(dir->owner);
    bytes_free(&dir->damage);
}

static const struct dir_file *find_exactly(const struct directory *dir, const char *name)
{
    for (size_t i = 0; i < dir->count; i++)
        if (strcmp(dir->files[i].name, name) == 0)
            return &dir->files[i];
    return NULL;
}

const struct dir_file *directory_find(const struct directory *dir, const char *name,
                                      struct diag *diag)
{
    const char *bare = strncmp(name, "0:", 2) == 0 ? name + 2 : name; /* CP/M's usual user */
    const struct dir_file *found = find_exactly(dir, bare);

    if (found)
        return found;
    for (const struct dir_file *file = dir->files; file && file < dir->files + dir->count; file++) {
        if (strcasecmp(file->name, bare) != 0)
            continue;
        if (found) {
            diag_fail(diag, "%s: it could be %s or %s", name, found->name, file->name);
            return NULL;
        }
        found = file;
    }
    if (!found)
        diag_fail(diag, "%s: no such file on the disk", name);
    return found;
}

void directory_fetch(const struct volume *v, const struct dir_file *file, struct bytes *data)
{
    uint8_t *to = bytes_extend(data, file->size);

    for (size_t i = 0, at = 0; at < file->size; i++, at += v->sector_size) {
        size_t size = MIN(v->sector_size, file->size - at);

        if (i < file->sector_count && file->sectors[i] < v->sectors)
            memcpy(to + at, volume_sector(v, file->sectors[i]), size);
        else
            memset(to + at, 0, size);
    }
}

void new_file_write(const struct new_file *file, size_t offset, struct volume *v, uint32_t first,
                    size_t count)
{
    const struct file_system *system = v->format->system;

    volume_fill(v, first, (uint32_t)count,
                file->content == CONTENT_TEXT ? system->end_mark : system->padding);
    for (uint32_t i = 0; i < count && offset < file->data.size; i++, offset += v->sector_size)
        memcpy(volume_sector(v, first + i), file->data.data + offset,
               MIN(v->sector_size, file->data.size - offset));
}

static bool is_sound(const struct directory *dir, struct diag *diag)
{
    return dir->damage.size == 0 ||
           diag_fail(diag, "it is damaged, so it is left as it was: %s", bytes_text(&dir->damage));
}

static bool remove_file(struct volume *v, const struct dir_file *file, bool force,
                        struct diag *diag)
{
    if (file->locked && !force)
        return diag_fail(diag, "%s: it is locked; --force removes it all the same", file->name);
    v->format->system->remove(v, file);
    return true;
}

bool directory_add(struct volume *v, const struct new_file *file, bool force, struct diag *diag)
{
    const struct file_system *system = v->format->system;
    char listed[NAME_ROOM] = "";
    struct directory dir;

    if (!system->check_name(file->name, listed, diag))
        return diag_prefix(diag, "%s", file->name);
    directory_read(v, &dir);

    const struct dir_file *old = find_exactly(&dir, listed);
    bool ok =
        is_sound(&dir, diag) &&
        (!old || force ||
         diag_fail(diag, "%s: the disk has a file of that name; --force replaces it", listed));
    if (ok && old) {
        system->remove(v, old);
        directory_free(&dir);
        directory_read(v, &dir);
    }
    ok = ok && (system->add(v, &dir, file, diag) || diag_prefix(diag, "%s", listed));
    directory_free(&dir);
    return ok;
}

bool directory_remove(struct volume *v, const char *name, bool force, struct diag *diag)
{
    struct directory dir;

    directory_read(v, &dir);

    const struct dir_file *file = is_sound(&dir, diag) ? directory_find(&dir, name, diag) : NULL;
    bool ok = file && remove_file(v, file, force, diag);
    directory_free(&dir);
    return ok;
}
