#include "formats/open/pick_names.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "formats/archive/zip.h"
#include "formats/open/image_view.h"
#include "formats/tape/cas.h"

static void add_members(const char *path, struct bytes *names)
{
    struct bytes file = {0};
    struct diag quiet = {0};
    struct zip_reader z;

    if (file_read_up_to(path, UNPACKED_LIMIT, &file, &quiet) &&
        zip_reader_open(&z, path, &file, &quiet)) {
        for (size_t i = 0; i < z.count; i++)
            bytes_add_string(names, copy_string(z.members[i].name));
        zip_reader_close(&z);
    }
    bytes_free(&file);
}

static void add_tape_files(const struct bytes *tape, size_t least, struct bytes *names)
{
    struct cas cas;

    cas_scan(tape, &cas);
    for (size_t i = 0; cas.file_count >= least && i < cas.file_count; i++)
        bytes_add_string(names, cas.files[i].name[0] ? copy_string(cas.files[i].name)
                                                     : format_string("%zu", i + 1));
    cas_free(&cas);
}

static bool add_disk_files(struct input *in, struct bytes *names, struct diag *diag)
{
    struct image_view view;
    bool ok = image_view_open(&view, in, diag);

    for (size_t i = 0; i < view.count; i++)
        bytes_add_string(names, copy_string(view.files[i].name));
    image_view_close(&view);
    return ok;
}

/* A pipe or a device would be waited for, or used up. */
static bool is_plain_file(const char *spec, struct diag *diag)
{
    char *file = input_file(spec);
    struct stat status;
    bool plain = stat(file, &status) != 0
                     ? diag_errno(diag, file)
                     : S_ISREG(status.st_mode) || diag_fail(diag, "%s: it is no plain file", file);

    free(file);
    return plain;
}

bool pick_names(const char *spec, struct bytes *names, struct diag *diag)
{
    if (!is_plain_file(spec, diag))
        return false;

    bool is_zip = file_recognise_unread(spec) == FILE_ZIP;
    struct input in;
    bool ok =
        input_open(&in, spec, ANY_DISK | FILE_SD | ANY_TAPE, diag) && input_is_whole(&in, diag);

    if (is_zip)
        add_members(spec, names);
    if (ok && input_is_image(&in))
        ok = add_disk_files(&in, names, diag);
    else if (ok && in.kind == FILE_TAPE)
        add_tape_files(&in.bytes, is_zip ? 2 : 1, names);
    else if (ok)
        ok = diag_fail(diag, "%s: it is no disk, SD card, zip file or tape of bytes", in.name);
    input_close(&in);
    return ok || names->size > 0;
}
