#include "media/parcel.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/archive.h"
#include "base/file.h"
#include "media/basic_text.h"
#include "media/cas.h"
#include "media/catalogue.h"
#include "media/disk_config.h"
#include "media/ihex.h"
#include "media/nas.h"
#include "media/samples.h"

/* What can be told of a file before it is read: some kinds are too large for that. */
struct glimpse {
    uint8_t start[CARD_CLUE_SIZE];
    size_t count; /* 0 for a pipe or a device, which can be read only once */
    uint64_t size;
};

static void take_glimpse(const char *path, struct glimpse *g)
{
    struct stat status;
    int fd = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY) : -1;
    ssize_t count = fd >= 0 ? read(fd, g->start, sizeof g->start) : 0;

    g->count = (size_t)MAX(count, 0);
    g->size = fd >= 0 ? (uint64_t)status.st_size : 0;
    if (fd >= 0)
        close(fd);
}

/* Blocks have sums to vouch for them. Other bytes have only how clearly they were heard. */
static void judge_recording(const struct parcel *p, struct diag *diag)
{
    struct cas cas;

    cas_scan(&p->bytes, &cas);
    if (cas.file_count == 0 && p->sound.doubtful_bytes > 0)
        diag_warn(diag, "%s: no block was found; of %zu bytes at %s, %zu were heard badly", p->path,
                  p->bytes.size, audio_format_name(p->sound.format), p->sound.doubtful_bytes);
    cas_free(&cas);
}

/* Leaves the kind PARCEL_TAPE if it was sound, and PARCEL_RAW if not. */
static bool read_or_listen(struct parcel *p, const struct glimpse *g, struct diag *diag)
{
    struct bytes sound = {0};
    size_t limit = archive_recognise(g->start, g->count) ? SNAPSHOT_LIMIT : FILE_LIMIT;

    if (!audio_recognise(g->start, g->count)) {
        if (!file_read_up_to(p->path, limit, &p->bytes, diag))
            return false;
        if (!audio_recognise(p->bytes.data, p->bytes.size))
            return true;
        sound = p->bytes;
        p->bytes = (struct bytes){0};
    }
    p->kind = PARCEL_TAPE;

    bool ok = audio_decode(p->path, sound.size ? &sound : NULL, &p->bytes, &p->sound, diag);
    if (ok)
        judge_recording(p, diag);
    bytes_free(&sound);
    return ok;
}

/* As opposed to a disk of the same size that has some on it. */
static bool is_hex_text(const struct bytes *file)
{
    for (size_t i = 0; i < file->size; i++)
        if (file->data[i] == 0 || file->data[i] > '~')
            return false;
    return nas_recognise(file) || ihex_recognise(file);
}

static bool unpack_text(struct parcel *p, struct diag *diag)
{
    struct bytes file = p->bytes;
    bool intel = ihex_recognise(&file);
    bool ok = true;

    if (!intel && basic_text_recognise(&file)) {
        p->kind = PARCEL_BASIC;
        p->bytes = (struct bytes){0};
        ok = basic_text_parse(p->path, &file, &p->bytes, diag);
        bytes_free(&file);
    } else if (intel || nas_recognise(&file)) {
        p->kind = PARCEL_PROGRAM;
        p->program = allocate(sizeof *p->program);
        ok = (intel ? ihex_parse : nas_parse)(p->path, &file, p->program, diag);
    }
    return ok;
}

/* Code has few lines, and by chance one may look like anything. Text has few control codes. */
static bool may_be_text(const struct bytes *file)
{
    size_t odd = 0;

    for (size_t i = 0; i < file->size; i++)
        odd += file->data[i] > 0 && file->data[i] < ' ' &&
               !strchr("\b\t\n\f\r\x1A\x1D\x1F", file->data[i]);
    return odd <= 4 + file->size / 100;
}

static bool unpack(struct parcel *p, struct diag *diag)
{
    const struct bytes *file = &p->bytes;

    if (file->size == 0)
        return diag_fail(diag, "%s: the file is empty", p->path);
    if (catalogue_identify(file->data, file->size))
        return true;
    if (archive_recognise(file->data, file->size))
        p->kind = PARCEL_SNAPSHOT;
    else if ((disk_format_of_size(file->size) && !is_hex_text(file)) || disk_config_recognise(file))
        p->kind = PARCEL_DISK;
    else if (cas_recognise(file))
        p->kind = PARCEL_TAPE;
    else if (may_be_text(file))
        return unpack_text(p, diag);
    if (p->kind == PARCEL_DISK)
        bytes_free(&p->bytes);
    return true;
}

bool parcel_open(struct parcel *p, const char *path, struct diag *diag)
{
    struct glimpse g;

    *p = (struct parcel){.path = copy_string(path)};
    take_glimpse(path, &g);
    if (!audio_recognise(g.start, g.count) && card_recognise(g.start, g.count, g.size)) {
        p->kind = PARCEL_CARD;
        return true;
    }
    return read_or_listen(p, &g, diag) && (p->kind == PARCEL_TAPE || unpack(p, diag));
}

bool parcel_open_named(struct parcel *p, const char *name, struct diag *diag)
{
    char *sample = sample_path(name);
    bool ok = parcel_open(p, sample ? sample : name, diag);

    free(sample);
    return ok;
}

bool parcel_open_tape(struct parcel *p, const char *path, struct diag *diag)
{
    struct glimpse g;

    *p = (struct parcel){.path = copy_string(path)};
    take_glimpse(path, &g);

    bool ok = read_or_listen(p, &g, diag);
    p->kind = PARCEL_TAPE;
    return ok;
}

void parcel_close(struct parcel *p)
{
    bytes_free(&p->bytes);
    free(p->program);
    free(p->path);
    *p = (struct parcel){0};
}
