#include "disk_tool/mounted.h"

#include <stdlib.h>

#include "base/file.h"
#include "formats/fs/pattern.h"

bool mount_volume(struct mounted *m, const char *volume, struct diag *diag)
{
    if (!volumes_pick(&m->image.disk, volume, &m->volume, diag))
        return diag_prefix(diag, "%s", m->image.path);
    m->place = format_string("%s%s%s", m->image.path, volume ? ", volume " : "",
                             volume ? m->volume.name : "");
    if (!volume_check_formatted(&m->volume, diag))
        return diag_prefix(diag, "%s", m->place);
    directory_read(&m->volume, &m->dir);
    return true;
}

bool mount(struct mounted *m, const struct request *r, enum image_mode mode, struct diag *diag)
{
    *m = (struct mounted){0};
    return image_file_open(&m->image, r->word[0], mode, diag) && mount_volume(m, r->volume, diag);
}

void unmount(struct mounted *m)
{
    directory_free(&m->dir);
    image_file_close(&m->image);
    free(m->place);
}

bool *choose_files(const struct mounted *m, const char *const *names, size_t count,
                   struct diag *diag)
{
    bool *chosen = allocate((m->dir.count + 1) * sizeof *chosen);

    for (size_t i = 0; i < count; i++) {
        if (!pattern_choose(&m->dir, names[i], chosen, diag)) {
            diag_prefix(diag, "%s", m->place);
            free(chosen);
            return NULL;
        }
    }
    return chosen;
}

bool report_damage(const char *place, const struct bytes *damage, struct diag *diag)
{
    for (const char *line = NULL; (line = bytes_next_string(damage, line));)
        diag_warn(diag, "%s: %s", place, line);
    diag->error[0] = '\0';
    return damage->size == 0;
}

void mention_other_side(struct mounted *m, const struct request *r, struct diag *diag)
{
    struct volume sides[MOST_VOLUMES];
    struct directory dir;

    if (r->volume || volumes_of(&m->image.disk, sides) < 2 || !volume_is_formatted(&sides[1]))
        return;
    directory_read(&sides[1], &dir);
    if (dir.count > 0)
        diag_warn(diag, "%s: side 1 has %zu more file%s; --volume 1 reaches it", m->place,
                  dir.count, dir.count == 1 ? "" : "s");
    directory_free(&dir);
}
