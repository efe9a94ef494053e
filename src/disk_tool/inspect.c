/* ls, check */
#include <stdlib.h>
#include <unistd.h>

#include "base/console.h"
#include "disk_tool/mounted.h"
#include "formats/fs/layout.h"
#include "formats/fs/listing.h"
#include "formats/fs/sd_menu.h"
#include "tool/delivery.h"

static void list_sd(struct disk *sd, bool for_person, struct bytes *text)
{
    struct volume volumes[MOST_VOLUMES];
    size_t count = volumes_of(sd, volumes);

    sd_menu_text(&sd->bytes, text);
    bytes_printf(text, "%s", for_person && count > 0 ? "\n" : "");
    for (const struct volume *v = volumes; v < volumes + count; v++) {
        struct directory dir;

        bytes_printf(text, for_person ? "%-10s" : "%s\t", v->name);
        if (!volume_is_formatted(v)) {
            bytes_printf(text, "unformatted\n");
            continue;
        }
        directory_read(v, &dir);
        if (for_person) {
            bytes_printf(text, "%-22s", dir.label);
            listing_totals(&dir, text);
        } else {
            bytes_printf(text, "%zu\t%u\t%s", dir.count, dir.free_bytes, dir.label);
        }
        bytes_push(text, '\n');
        directory_free(&dir);
    }
}

static void list_assumptions(const struct mounted *m, struct bytes *text)
{
    const struct geometry *g = &m->image.disk.geometry;

    if (!m->image.guessed)
        return;
    bytes_printf(text, "Assumed, with no .config: %ux%ux%ux%u", g->cylinders, g->sides, g->sectors,
                 g->sector_size);
    if (g->sides > 1)
        bytes_printf(text, ", %s", layout_in_words(g->layout));
    bytes_push(text, '\n');
}

/* Only the files that the request names, if it names any. */
static bool list_files(const struct mounted *m, const struct request *r, bool for_person,
                       struct bytes *text, struct diag *diag)
{
    bool *chosen = choose_files(m, r->word + 1, r->count - 1, diag);
    struct directory shown = m->dir;

    if (!chosen)
        return false;
    shown.files = allocate((m->dir.count + 1) * sizeof *shown.files);
    shown.count = 0;
    for (size_t i = 0; i < m->dir.count; i++)
        if (chosen[i] || r->count == 1)
            shown.files[shown.count++] = m->dir.files[i];
    if (for_person)
        listing_in_columns(&m->volume, &shown, text);
    else
        listing_with_tabs(&m->volume, &shown, text);
    if (for_person)
        list_assumptions(m, text);
    free(shown.files);
    free(chosen);
    return true;
}

bool run_ls(const struct request *r, struct diag *diag)
{
    struct mounted m = {0};
    struct bytes text = {0};
    bool for_person = isatty(STDOUT_FILENO);
    bool ok = image_file_open(&m.image, r->word[0], IMAGE_MAP, diag);

    if (ok && disk_is_sd(&m.image.disk) && !r->volume && r->count == 1) {
        list_sd(&m.image.disk, for_person, &text);
        ok = print_and_free(&text, diag);
    } else if ((ok = ok && mount_volume(&m, r->volume, diag) &&
                     list_files(&m, r, for_person, &text, diag))) {
        ok = print_and_free(&text, diag) && report_damage(m.place, &m.dir.damage, diag);
        if (for_person)
            mention_other_side(&m, r, diag);
    }
    unmount(&m);
    return ok;
}

/* Programs that write records at random leave holes, but so does a lost entry. */
static void mention_holes(const char *place, const struct volume *v, const struct directory *dir,
                          struct diag *diag)
{
    for (size_t i = 0; i < dir->count; i++) {
        const struct dir_file *file = &dir->files[i];
        size_t at = 0;

        while (at < file->sector_count && file->sectors[at] != HOLE)
            at++;
        if (!file->fault && at * v->sector_size < file->size)
            diag_warn(diag, "%s: %s: nothing was written at byte %zu, so it has a hole of zeros",
                      place, file->name, at * v->sector_size);
    }
}

static bool check_volume(const char *place, const struct volume *v, struct diag *diag)
{
    struct directory dir;
    struct bytes totals = {0};

    directory_read(v, &dir);
    listing_totals(&dir, &totals);

    char *line = format_string("%s: %s; %s%s\n", place, v->format->title, bytes_text(&totals),
                               dir.damage.size ? "; damaged" : "");
    console_write(line);
    mention_holes(place, v, &dir, diag);

    bool sound = report_damage(place, &dir.damage, diag);
    free(line);
    bytes_free(&totals);
    directory_free(&dir);
    return sound;
}

/* A second side, or a volume of an SD card, may never have been formatted. */
static bool check_volumes(const char *path, struct disk *disk, struct bytes *damage,
                          struct diag *diag)
{
    struct volume volumes[MOST_VOLUMES];
    size_t count = volumes_of(disk, volumes);
    struct diag cause = {0};
    bool sound = true;

    if (count == 0 && !disk_is_sd(disk) && !volumes_pick(disk, NULL, volumes, &cause))
        bytes_add_string(damage, copy_string(cause.error));
    for (const struct volume *v = volumes; v < volumes + count; v++) {
        char *place =
            format_string("%s%s%s", path, count > 1 ? ", volume " : "", count > 1 ? v->name : "");
        bool spare = (disk_is_sd(disk) || v > volumes) && volume_is_blank(v, v->format->directory);

        if (volume_check_formatted(v, &cause)) {
            sound &= check_volume(place, v, diag);
        } else if (!spare) {
            diag_warn(diag, "%s: %s", place, cause.error);
            sound = false;
        }
        free(place);
    }
    return sound;
}

static bool check_image(const char *path, struct disk *disk, struct diag *diag)
{
    struct bytes damage = {0};
    bool sound = check_volumes(path, disk, &damage, diag);

    if (disk_is_sd(disk))
        sd_menu_check(&disk->bytes, &damage);
    else if (disk_describe_bad(disk, &damage))
        bytes_push(&damage, '\0');
    sound &= report_damage(path, &damage, diag);
    bytes_free(&damage);
    return sound;
}

bool run_check(const struct request *r, struct diag *diag)
{
    struct mounted m = {0};
    bool ok =
        image_file_open(&m.image, r->word[0], IMAGE_MAP, diag) &&
        (r->volume ? mount_volume(&m, r->volume, diag) && check_volume(m.place, &m.volume, diag)
                   : check_image(m.image.path, &m.image.disk, diag));

    unmount(&m);
    return ok;
}
