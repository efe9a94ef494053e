#include "formats/archive/zip.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zip.h>

#include "base/number.h"
#include "base/path.h"

bool zip_recognise(const uint8_t *start, size_t size)
{
    return size >= 4 && (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "PK\5\6", 4) == 0 ||
                         (size >= 8 && memcmp(start, "PK00PK\3\4", 8) == 0));
}

static bool is_member(const char *name)
{
    return *base_name(name) && strncmp(base_name(name), "._", 2) != 0 &&
           strcmp(base_name(name), ".DS_Store") != 0;
}

static void list_members(struct zip_reader *z)
{
    zip_uint64_t entries = (zip_uint64_t)MAX(zip_get_num_entries(z->archive, 0), 0);
    zip_stat_t status; /* good only up to `mtime`, as libzip may have a shorter time_t */

    z->members = allocate((size_t)entries * sizeof *z->members);
    for (zip_uint64_t i = 0; i < entries; i++)
        if (zip_stat_index(z->archive, i, 0, &status) == 0 && status.name && is_member(status.name))
            z->members[z->count++] = (struct member){status.name, status.size, i};
}

bool zip_reader_open(struct zip_reader *z, const char *name, const struct bytes *file,
                     struct diag *diag)
{
    zip_error_t error;

    zip_error_init(&error);

    zip_source_t *source = zip_source_buffer_create(file->data, file->size, 0, &error);
    *z = (struct zip_reader){.name = name};
    z->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (z->archive) {
        list_members(z);
    } else {
        zip_source_free(source);
        diag_fail(diag, "%s: it is a zip file that is cut short or damaged: %s", name,
                  zip_error_code_zip(&error) == ZIP_ER_NOZIP ? "no list of its files is at its end"
                                                             : zip_error_strerror(&error));
    }
    zip_error_fini(&error);
    return z->archive;
}

void zip_reader_close(struct zip_reader *z)
{
    zip_discard(z->archive);
    free(z->members);
}

static bool fail_member(const struct zip_reader *z, const struct member *member, zip_error_t *error,
                        struct diag *diag)
{
    int code = zip_error_code_zip(error);
    const char *cause = code == ZIP_ER_NOPASSWD      ? "it needs a password; unpack it first"
                        : code == ZIP_ER_COMPNOTSUPP ? "libzip lacks its method; unpack it first"
                                                     : zip_error_strerror(error);

    return diag_fail(diag, "%s#%s: it cannot be unpacked: %s", z->name, member->name, cause);
}

bool zip_reader_read(const struct zip_reader *z, const struct member *member, size_t most,
                     struct bytes *contents, struct diag *diag)
{
    zip_file_t *file = zip_fopen_index(z->archive, member->index, 0);
    uint8_t chunk[16384];
    zip_int64_t count = 0;

    if (!file)
        return fail_member(z, member, zip_get_error(z->archive), diag);
    while (contents->size <= most && (count = zip_fread(file, chunk, sizeof chunk)) > 0)
        bytes_append(contents, chunk, (size_t)count);
    bytes_truncate(contents, most);

    bool ok = count >= 0 || fail_member(z, member, zip_file_get_error(file), diag);
    zip_fclose(file);
    if (!ok)
        bytes_free(contents);
    return ok;
}

const struct member *zip_reader_find(const struct zip_reader *z, const char *name)
{
    const struct member *found = NULL;

    for (const struct member *m = z->members; m < z->members + z->count; m++)
        if (strcasecmp(m->name, name) == 0 && (!found || strcmp(m->name, name) == 0))
            found = m;
    return found;
}

static bool is_short_name(const char *wish, const char *name)
{
    size_t stem = (size_t)(path_extension(name) - base_name(name));

    return strcasecmp(wish, base_name(name)) == 0 ||
           (strlen(wish) == stem && strncasecmp(wish, base_name(name), stem) == 0);
}

const struct member *zip_reader_pick(const struct zip_reader *z, const char *wish)
{
    const struct member *found = zip_reader_find(z, wish);
    uint32_t number;

    if (found)
        return found;
    if (parse_decimal(wish, &number) && number >= 1 && number <= z->count)
        return &z->members[number - 1];
    for (const struct member *m = z->members; m < z->members + z->count; m++) {
        if (found && is_short_name(wish, m->name))
            return NULL;
        found = is_short_name(wish, m->name) ? m : found;
    }
    return found;
}
