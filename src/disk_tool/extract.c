/* get */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "disk_tool/mounted.h"
#include "formats/fs/contents.h"
#include "formats/fs/name.h"
#include "formats/fs/pattern.h"
#include "formats/open/input.h"
#include "formats/open/output.h"
#include "tool/delivery.h"

static bool is_the_image(const struct mounted *m, const struct request *r, const char *path,
                         struct diag *diag)
{
    char *image = input_file(m->image.path);
    bool same = is_same_file(path, image) || is_same_file(path, r->word[0]);

    free(image);
    return same && !diag_fail(diag, "%s: it is the image that is being read", path);
}

static bool write_named(const struct mounted *m, const struct request *r,
                        const struct dir_file *file, const char *path, struct bytes *data,
                        struct diag *diag)
{
    if (is_stream(path))
        return deliver_to_stream(path, file->name, r->transfer.text, data, diag);
    return !is_the_image(m, r, path, diag) && output_write(path, data, diag);
}

static bool write_unnamed(const struct mounted *m, const struct request *r, const char *path,
                          const struct bytes *data, struct diag *diag)
{
    return !(r->transfer.force && is_the_image(m, r, path, diag)) &&
           deliver_unnamed(path, r->transfer.force, data, diag);
}

/* `to` is a file, a folder or NULL. */
static bool get_one(const struct mounted *m, const struct request *r, const struct dir_file *file,
                    const char *to, struct diag *diag)
{
    struct bytes data = {0};

    if (!transfer_get(&m->volume, file, &r->transfer, &data, diag)) {
        bytes_free(&data);
        return diag_prefix(diag, "%s", m->place);
    }

    char *name = name_for_host(file->name);
    char *path = to && is_folder(to) ? format_string("%s/%s", to, name) : NULL;
    bool ok = !to || path ? write_unnamed(m, r, path ? path : name, &data, diag)
                          : write_named(m, r, file, to, &data, diag);
    free(path);
    free(name);
    bytes_free(&data);
    return ok && (!directory_doubts(&m->dir, file, diag) || diag_prefix(diag, "%s", m->place));
}

static bool is_taken(char *const *names, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (names[i] && strcasecmp(names[i], name) == 0)
            return true;
    return false;
}

/* The first of NAME, NAME~2 and so on that is free. Case does not keep two apart on every host. */
static char *free_name(char *const *names, size_t count, const char *wish)
{
    const char *extension = path_extension(wish);
    char *name = copy_string(wish);

    for (unsigned n = 2; is_taken(names, count, name); n++) {
        free(name);
        name = format_string("%.*s~%u%s", (int)(extension - wish), wish, n, extension);
    }
    return name;
}

/* Names that need no change have first choice. */
static char **choose_names(const struct directory *dir)
{
    char **names = allocate(dir->count * sizeof *names);

    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < dir->count; i++) {
            char *wish = name_for_host(dir->files[i].name);

            if (pass ? !names[i]
                     : strcmp(wish, dir->files[i].name) == 0 && !is_taken(names, dir->count, wish))
                names[i] = free_name(names, dir->count, wish);
            free(wish);
        }
    }
    return names;
}

/* With --text, what is no text or listing comes out as it is stored. */
static bool get_into(const struct mounted *m, const struct request *r, const struct dir_file *file,
                     const char *path, struct diag *diag)
{
    const struct file_system *system = m->volume.format->system;
    struct bytes stored = {0};
    struct bytes text = {0};
    struct diag quiet = {0};

    directory_fetch(&m->volume, file, &stored);

    bool as_text = r->transfer.text && contents_have_text(system, file, &stored) &&
                   contents_to_text(system, file, &stored, &text, &quiet);
    bool ok = write_unnamed(m, r, path, as_text ? &text : &stored, diag);
    bytes_free(&text);
    bytes_free(&stored);
    return ok;
}

static bool get_all(struct mounted *m, const struct request *r, struct diag *diag)
{
    const char *folder = r->word[1];
    char **names = choose_names(&m->dir);
    bool has_folder = make_folder(folder, diag);
    bool ok = has_folder;

    for (size_t i = 0; i < m->dir.count; i++) {
        const struct dir_file *file = &m->dir.files[i];
        char *path = format_string("%s/%s", folder, names[i]);

        if (has_folder && (!file->fault || r->transfer.force) &&
            !get_into(m, r, file, path, diag)) {
            diag_warn(diag, "%s", diag->error);
            ok = false;
        }
        free(path);
        free(names[i]);
    }
    free(names);
    mention_other_side(m, r, diag);
    return has_folder && report_damage(m->place, &m->dir.damage, diag) && ok;
}

/* One that cannot be had is reported, and does not keep back the others. */
static bool get_chosen(const struct mounted *m, const struct request *r, const bool *chosen,
                       const char *folder, struct diag *diag)
{
    char **names = choose_names(&m->dir);
    bool ok = true;

    for (size_t i = 0; i < m->dir.count; i++) {
        const struct dir_file *file = &m->dir.files[i];
        char *path = format_string("%s%s%s", folder ? folder : "", folder ? "/" : "", names[i]);

        if (chosen[i] && (!file->fault || r->transfer.force) && !get_into(m, r, file, path, diag)) {
            diag_warn(diag, "%s", diag->error);
            ok = false;
        }
        if (chosen[i] && directory_doubts(&m->dir, file, diag)) {
            diag_warn(diag, "%s: %s", m->place, diag->error);
            ok = false;
        }
        free(path);
        free(names[i]);
    }
    free(names);
    diag->error[0] = '\0';
    return ok;
}

/* The last of three or more words is where the files go. */
static bool get_named(const struct mounted *m, const struct request *r, struct diag *diag)
{
    const char *to = r->count > 2 ? r->word[r->count - 1] : NULL;
    size_t name_count = r->count - (to ? 2 : 1);
    bool *chosen = choose_files(m, r->word + 1, name_count, diag);
    const struct dir_file *last = NULL;
    size_t count = 0;
    bool ok;

    if (!chosen)
        return false;
    for (size_t i = 0; i < m->dir.count; i++) {
        count += chosen[i];
        last = chosen[i] ? &m->dir.files[i] : last;
    }

    bool into_folder = !to || is_folder(to);
    bool may_be_several = name_count > 1 || is_pattern(&m->dir, r->word[1]);
    if (may_be_several && into_folder)
        ok = get_chosen(m, r, chosen, to, diag);
    else if (count == 1 && name_count == 1)
        ok = get_one(m, r, last, to, diag);
    else
        ok = diag_fail(diag, "%s: it is not a folder, and several files need one", to);
    free(chosen);
    return ok;
}

bool run_get(const struct request *r, struct diag *diag)
{
    struct mounted m;
    bool ok =
        mount(&m, r, IMAGE_MAP, diag) && (r->all ? get_all(&m, r, diag) : get_named(&m, r, diag));

    unmount(&m);
    return ok;
}
