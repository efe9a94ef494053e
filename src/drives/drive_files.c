#include "drives/drive_files.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "formats/fs/name.h"
#include "formats/fs/volumes.h"

bool drive_files_open(struct drive_files *f, const struct slot *slot, const char *volume,
                      struct diag *diag)
{
    *f = (struct drive_files){.image = slot->image};
    if (!f->image)
        return diag_fail(diag, "drive %u is empty", slot->unit);
    if (!image_read_disk(f->image, &f->disk))
        return false;
    if (!volumes_pick(&f->disk, volume, &f->volume, diag) ||
        !volume_check_formatted(&f->volume, diag))
        return diag_prefix(diag, "%s", f->image->name);
    directory_read(&f->volume, &f->dir);
    return true;
}

void drive_files_close(struct drive_files *f)
{
    directory_free(&f->dir);
    disk_free(&f->disk);
}

bool drive_files_get(const struct drive_files *f, const char *name, const char *path,
                     const struct transfer *how, const struct in_use *in_use)
{
    struct diag *diag = f->image->diag;
    const struct dir_file *file = directory_find(&f->dir, name, diag);
    struct bytes data = {0};
    struct stat status;

    if (!file || !transfer_get(&f->volume, file, how, &data, diag)) {
        bytes_free(&data);
        return diag_prefix(diag, "%s", f->image->name);
    }

    char *own = name_for_host(file->name);
    bool ok = (path || lstat(own, &status) != 0 ||
               diag_fail(diag, "%s: it is there already; name it as FILE to replace it", own)) &&
              in_use_write(in_use, path ? path : own, USE_SAVE, &data, diag) &&
              (!directory_doubts(&f->dir, file, diag) || diag_prefix(diag, "%s", f->image->name));
    free(own);
    bytes_free(&data);
    return ok;
}

bool drive_files_put(struct drive_files *f, const char *path, const char *name,
                     const struct transfer *how)
{
    struct diag *diag = f->image->diag;
    struct new_file file = {0};
    bool ok = transfer_prepare(f->volume.format->system, path, name, how, &file, diag) &&
              (directory_add(&f->volume, &file, how->force, diag) ||
               diag_prefix(diag, "%s", f->image->name)) &&
              image_rewrite(f->image, &f->disk);

    if (ok)
        image_guard_directory(f->image, &f->volume);
    transfer_free(&file);
    return ok;
}
