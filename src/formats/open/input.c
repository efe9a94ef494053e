#include "formats/open/input.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "base/number.h"
#include "formats/archive/gzip.h"
#include "formats/open/zip_choice.h"

enum {
    DEEPEST = 4 /* archives within archives */
};

/* Cut at the last #. False if there is none. */
static bool cut_pick(char *text)
{
    char *hash = strrchr(text, '#');

    if (hash)
        *hash = '\0';
    return hash;
}

char *input_file(const char *spec)
{
    char *file = copy_string(spec);

    while (access(file, F_OK) != 0) {
        if (!cut_pick(file)) {
            free(file);
            return copy_string(spec);
        }
    }
    return file;
}

char *input_resolve(const char *spec)
{
    char *file = input_file(spec);
    char *resolved = path_resolve(file);
    char *whole = format_string("%s%s", resolved, spec + strlen(file));

    free(resolved);
    free(file);
    return whole;
}

bool is_same_input(const char *one, const char *other)
{
    char *a = input_file(one);
    char *b = input_file(other);
    bool same = is_same_file(a, b) && strcasecmp(one + strlen(a), other + strlen(b)) == 0;

    free(a);
    free(b);
    return same;
}

/* `rest` is "" or starts with a #. */
static void set_pick(struct input *in, const char *rest)
{
    char *pick = *rest ? copy_string(rest + 1) : NULL;

    free(in->pick);
    in->pick = pick;
}

/* A member's own name may have a # in it, so the longest start of the pick is tried first. */
static const struct member *take_pick(struct input *in, const struct zip_reader *z)
{
    char *wish = copy_string(in->pick);
    const struct member *member;

    while (!(member = zip_reader_pick(z, wish)) && cut_pick(wish))
        continue;
    if (member)
        set_pick(in, in->pick + strlen(wish));
    free(wish);
    return member;
}

static bool read_member(const struct zip_reader *z, const struct member *member,
                        struct bytes *contents, struct diag *diag)
{
    if (member->size <= UNPACKED_LIMIT &&
        !zip_reader_read(z, member, (size_t)member->size + 1, contents, diag))
        return false;
    if (member->size > UNPACKED_LIMIT)
        return diag_fail(diag, "%s#%s: unpacked, it is larger than the limit of %d MB", z->name,
                         member->name, UNPACKED_LIMIT / MEGABYTE);
    return contents->size == member->size ||
           diag_fail(diag, "%s#%s: it is damaged: it is not as long as the zip file says", z->name,
                     member->name);
}

/* A pick that names no member may be meant for the one tape or image that the zip file holds. */
static bool unzip(struct input *in, unsigned wanted, struct diag *diag)
{
    struct bytes contents = {0};
    struct diag quiet = {0};
    struct zip_reader z;

    if (!zip_reader_open(&z, in->name, &in->bytes, diag))
        return false;

    const struct member *member = in->pick ? take_pick(in, &z) : zip_choose(&z, wanted, diag);
    bool passed_on = in->pick && !member;
    unsigned holders = ANY_TAPE;
    if (passed_on && (wanted & WITHIN_IMAGES))
        holders |= ANY_DISK | FILE_SD;
    if (passed_on)
        member = zip_choose(&z, holders, &quiet);

    bool ok = member && read_member(&z, member, &contents, diag);
    if (passed_on && !(ok && (file_recognise(&contents, contents.size) & holders))) {
        zip_fail_wish(&z, in->pick, diag);
        ok = false;
    }

    char *name = ok ? format_string("%s#%s", in->name, member->name) : copy_string(in->name);
    zip_reader_close(&z);
    bytes_free(&in->bytes);
    free(in->name);
    in->name = name;
    in->bytes = contents;
    return ok;
}

static bool is_tar(const struct bytes *file)
{
    static const size_t magic = 257;

    return file->size > 2 * magic && memcmp(file->data + magic, "ustar", strlen("ustar")) == 0;
}

bool input_unpack(struct input *in, unsigned wanted, struct diag *diag)
{
    for (int depth = 0;; depth++) {
        bool zipped = zip_recognise(in->bytes.data, in->bytes.size);

        if (!zipped && !gzip_recognise(in->bytes.data, in->bytes.size))
            break;
        if (depth == DEEPEST)
            return diag_fail(diag, "%s: archives are nested more than %d deep", in->name, DEEPEST);
        if (!(zipped ? unzip(in, wanted, diag)
                     : gzip_unpack(in->name, &in->bytes, UNPACKED_LIMIT, diag)))
            return false;
        in->packed = true;
    }
    if (is_tar(&in->bytes))
        return diag_fail(diag, "%s: it is a tar archive; unpack it first", in->name);

    struct bytes start = {.data = in->bytes.data, .size = in->bytes.size};
    if (start.size > FILE_LIMIT)
        start.size = SD_CLUE_SIZE;
    in->kind = file_recognise(&start, in->bytes.size);
    return in->bytes.size <= FILE_LIMIT || (in->kind & (FILE_SOUND | ANY_IMAGE | FILE_SNAPSHOT)) ||
           diag_fail(diag, "%s: larger than the limit of %d MB", in->name, FILE_LIMIT / MEGABYTE);
}

bool input_open(struct input *in, const char *spec, unsigned wanted, struct diag *diag)
{
    *in = (struct input){.name = input_file(spec)};
    set_pick(in, spec + strlen(in->name));
    in->kind = file_recognise_unread(in->name);
    if (in->kind & (FILE_SOUND | ANY_IMAGE) & wanted)
        return true;
    if ((in->kind & ANY_IMAGE) && in->pick && (wanted & WITHIN_IMAGES))
        return true;

    size_t limit = in->kind == FILE_SNAPSHOT ? SNAPSHOT_LIMIT
                   : in->kind & ANY_ARCHIVE  ? UNPACKED_LIMIT
                                             : FILE_LIMIT;
    return file_read_up_to(in->name, limit, &in->bytes, diag) && input_unpack(in, wanted, diag);
}

void input_close(struct input *in)
{
    bytes_free(&in->bytes);
    free(in->name);
    free(in->pick);
    free(in->own_name);
    free(in->program);
    free(in->no_program);
    *in = (struct input){0};
}

bool input_is_whole(const struct input *in, struct diag *diag)
{
    if (!in->pick || (in->packed && strcmp(in->pick, "1") == 0))
        return true;
    if (in->kind & (ANY_DISK | FILE_SD))
        return diag_fail(diag, "%s: the whole image is needed here, so #%s picks nothing", in->name,
                         in->pick);
    return diag_fail(diag, "%s: it is no tape or zip file, so #%s picks nothing", in->name,
                     in->pick);
}

bool input_read(const char *spec, unsigned wanted, struct bytes *contents, struct diag *diag)
{
    struct input in;
    bool ok = input_open(&in, spec, wanted, diag) && input_is_whole(&in, diag);

    if (ok) {
        *contents = in.bytes;
        in.bytes = (struct bytes){0};
    }
    input_close(&in);
    return ok;
}

bool input_exists(const char *spec)
{
    if (!strchr(spec, '#'))
        return access(spec, F_OK) == 0;

    char *file = input_file(spec);
    const char *rest = spec + strlen(file);
    bool exists = !*rest && access(file, F_OK) == 0;
    struct bytes bytes = {0};
    struct diag quiet = {0};
    struct zip_reader z;

    if (*rest && file_recognise_unread(file) == FILE_ZIP &&
        file_read_up_to(file, UNPACKED_LIMIT, &bytes, &quiet) &&
        zip_reader_open(&z, file, &bytes, &quiet)) {
        exists = zip_reader_find(&z, rest + 1);
        zip_reader_close(&z);
    }
    bytes_free(&bytes);
    free(file);
    return exists;
}

int32_t cut_address(char *spec)
{
    char *at = strrchr(spec, '@');
    uint32_t address;

    if (!at || !parse_hex(at + 1, &address) || address > UINT16_MAX || input_exists(spec))
        return -1;
    *at = '\0';
    return (int32_t)address;
}

char *input_beside(const char *spec, const char *name)
{
    char *file = input_file(spec);
    size_t member = spec[strlen(file)] ? strlen(file) + 1 : 0;

    free(file);
    return format_string("%.*s%s", (int)(base_name(spec + member) - spec), spec, name);
}

char *input_nearby(const char *folder, const char *tail)
{
    for (int up = 0; up <= (base_name(tail) > tail); up++) {
        char *name = format_string("%s%s%s", folder, up ? "../" : "", tail);

        if (input_exists(name))
            return name;
        free(name);
    }
    return NULL;
}
