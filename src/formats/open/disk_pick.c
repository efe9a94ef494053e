#include "formats/open/disk_pick.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "formats/open/disk_file.h"

enum {
    MOST_LISTED = 50 /* a full PolyDos directory */
};

/* How well a file fits the name that was given. The best wins. */
enum fit {
    FIT_NONE,
    FIT_VOLUME, /* it has another name, but is where the user looked */
    FIT_STEM,
    FIT_PROGRAM_STEM,
    FIT_OTHER_CASE,
    FIT_EXACT,
};

static enum fit fit_name(const struct viewed_file *file, const char *wish)
{
    const char *name = file->entry->name;
    const char *dot = file->volume->format->system == &nasdos ? NULL : strrchr(name, '.');

    if (file->volume->format->system == &cpm && strncmp(wish, "0:", 2) == 0)
        wish += 2;
    if (strcasecmp(name, wish) == 0)
        return strcmp(name, wish) == 0 ? FIT_EXACT : FIT_OTHER_CASE;
    if (!dot || strlen(wish) != (size_t)(dot - name) || strncasecmp(name, wish, strlen(wish)) != 0)
        return FIT_NONE;
    return disk_file_is_program(file) ? FIT_PROGRAM_STEM : FIT_STEM;
}

/* A name may have a slash of its own. */
static enum fit fit_of(const struct viewed_file *file, const char *wish)
{
    size_t length = strlen(file->volume->name);
    enum fit fit = fit_name(file, wish);

    if (fit || length == 0 || strncasecmp(wish, file->volume->name, length) != 0 ||
        wish[length] != '/')
        return fit;
    fit = fit_name(file, wish + length + 1);
    return fit ? fit : FIT_VOLUME;
}

static void list_name(struct bytes *text, const char *name, size_t *count)
{
    if (++*count <= MOST_LISTED)
        bytes_printf(text, "%s%s", *count > 1 ? ", " : "", name);
}

static void end_list(struct bytes *text, size_t count)
{
    if (count > MOST_LISTED)
        bytes_printf(text, " and %zu more", count - MOST_LISTED);
}

static bool are_copies(const struct viewed_file *one, const struct viewed_file *other)
{
    struct bytes a = {0};
    struct bytes b = {0};

    directory_fetch(one->volume, one->entry, &a);
    directory_fetch(other->volume, other->entry, &b);

    bool same = one->entry->load == other->entry->load && one->entry->exec == other->entry->exec &&
                a.size == b.size && memcmp(bytes_text(&a), bytes_text(&b), a.size) == 0;
    bytes_free(&a);
    bytes_free(&b);
    return same;
}

static const struct viewed_file *find(const struct image_view *view, const char *image,
                                      const char *wish, struct diag *diag)
{
    const struct viewed_file *found = NULL;
    enum fit best = FIT_NONE;
    struct bytes names = {0};
    size_t count = 0;
    bool clear = true;

    for (size_t i = 0; i < view->count; i++) {
        enum fit fit = fit_of(&view->files[i], wish);

        best = MAX(best, fit);
    }
    for (size_t i = 0; i < view->count; i++) {
        const struct viewed_file *file = &view->files[i];

        if (fit_of(file, wish) != best)
            continue;
        list_name(&names, file->name, &count);
        clear = clear && best > FIT_VOLUME && (!found || are_copies(found, file));
        found = found ? found : file;
    }
    end_list(&names, count);
    if (count == 0)
        diag_fail(diag, "%s: it has no files, so #%s picks nothing", image, wish);
    else if (best <= FIT_VOLUME)
        diag_fail(diag, "%s: #%s picks none of its files: %s", image, wish, bytes_text(&names));
    else if (!clear)
        diag_fail(diag, "%s: #%s could be any of %s", image, wish, bytes_text(&names));
    bytes_free(&names);
    return clear ? found : NULL;
}

static void name_after_pick(struct input *in, const char *pick)
{
    char *name = format_string("%s#%s", in->name, pick);

    free(in->name);
    free(in->pick);
    in->name = name;
    in->pick = NULL;
}

static bool pick_block(const struct disk *sd, struct input *in, struct diag *diag)
{
    const struct known_rom *rom = NULL;
    uint32_t block;

    if (!parse_hex(in->pick + strlen(SD_BLOCK_PICK), &block) || !(rom = sd_block_rom(sd, block)))
        return diag_fail(diag, "%s#%s: no original ROM starts there", in->name, in->pick);
    bytes_append(&in->bytes, sd->bytes.data + (size_t)block * SD_SECTOR, rom->size);
    in->kind = FILE_ROM;
    name_after_pick(in, in->pick);
    return true;
}

static bool pick(const struct image_view *view, struct input *in, bool as_stored, struct diag *diag)
{
    if (disk_is_sd(&view->disk) && strncasecmp(in->pick, SD_BLOCK_PICK, strlen(SD_BLOCK_PICK)) == 0)
        return pick_block(&view->disk, in, diag);

    const struct viewed_file *file = find(view, in->name, in->pick, diag);
    struct diag doubt = {0};

    if (!file)
        return false;
    if (file->entry->fault)
        return diag_fail(diag, "%s#%s: %s", in->name, file->name, file->entry->fault);
    if (directory_doubts(file->directory, file->entry, &doubt))
        diag_warn(diag, "%s: %s", in->name, doubt.error);
    if (disk_file_is_misplaced(file))
        diag_warn(diag,
                  "%s#%s: these may be another file's bytes: the directory does not fit the disk, "
                  "whose overlays are not where it says",
                  in->name, file->name);
    disk_file_take(file, as_stored, in);
    name_after_pick(in, file->name);
    in->own_name = copy_string(file->entry->name);
    return true;
}

bool disk_pick_open(struct input *in, const char *spec, unsigned wanted, bool as_stored,
                    struct diag *diag)
{
    struct diag quiet = {0};
    struct image_view view;

    if (!input_open(in, spec, wanted | WITHIN_IMAGES, diag))
        return false;
    if (input_is_whole(in, &quiet) || !(in->kind == FILE_RAW || input_is_image(in)))
        return true;

    /* Raw bytes may be a floppy that is cut short. */
    bool is_image = input_is_image(in);
    bool ok = image_view_open(&view, in, diag) ? pick(&view, in, as_stored, diag)
                                               : !is_image && input_is_whole(in, diag);
    image_view_close(&view);
    return ok;
}

bool disk_pick_read(const char *spec, unsigned wanted, struct bytes *contents, struct diag *diag)
{
    struct input in;
    bool ok = disk_pick_open(&in, spec, wanted, false, diag) && input_is_whole(&in, diag);

    if (ok) {
        *contents = in.bytes;
        in.bytes = (struct bytes){0};
    }
    input_close(&in);
    return ok;
}

static bool needs_quotes(const char *word)
{
    return strpbrk(word, " !\"$&()*;<>?[\\]`{|}");
}

static bool list_programs(const struct image_view *view, const char *image, struct bytes *text)
{
    const char *example = NULL;
    size_t count = 0;

    for (size_t i = 0; i < view->count; i++) {
        const char *name = view->files[i].name;

        if (!disk_file_is_program(&view->files[i]))
            continue;
        if (!example)
            bytes_printf(text, "its programs are ");
        list_name(text, name, &count);
        example = !example || (needs_quotes(example) && !needs_quotes(name)) ? name : example;
    }
    if (!example)
        return false;
    end_list(text, count);

    const char *quote = needs_quotes(image) || needs_quotes(example) ? "'" : "";
    bytes_printf(text, "; start one as in --run %s%s#%s%s", quote, image, example, quote);
    return true;
}

bool disk_list_programs(const char *spec, struct bytes *text)
{
    struct image_view view = {0};
    struct diag quiet = {0};
    struct input in;
    bool any = input_open(&in, spec, ANY_DISK | FILE_SD, &quiet) &&
               image_view_open(&view, &in, &quiet) && list_programs(&view, in.name, text);

    image_view_close(&view);
    input_close(&in);
    return any;
}
