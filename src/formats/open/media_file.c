#include "formats/open/media_file.h"

#include <stdlib.h>
#include <strings.h>

#include "base/path.h"
#include "formats/open/disk_locate.h"
#include "formats/open/disk_pick.h"
#include "formats/open/samples.h"
#include "formats/open/takes.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"

enum {
    USABLE = ANY_HEX | ANY_TAPE | ANY_DISK | FILE_LISTING | FILE_SNAPSHOT | FILE_SD
};

static void warn_of_mark(const struct media_file *p, size_t index, enum block_mark mark,
                         const char *what, struct diag *diag)
{
    const struct take_file *f = &p->takes->files[index];
    struct bytes numbers = {0};
    size_t count = 0;

    for (const struct take_block *b = f->blocks; b < f->blocks + f->block_count; b++)
        if (b->mark == mark)
            bytes_printf(&numbers, "%s%02X", count++ ? ", " : "", b->number);
    if (count > 0)
        diag_warn(diag, "%s: in file %zu, %s %s %s %s, and may be wrong", p->path, index + 1,
                  count > 1 ? "blocks" : "block", bytes_text(&numbers), count > 1 ? "are" : "is",
                  what);
    bytes_free(&numbers);
}

/* Blocks have sums to vouch for them. Other bytes have only how clearly they were heard. */
void media_file_warn(const struct media_file *p, struct diag *diag)
{
    if (!p->takes)
        return;
    if (p->takes->cas.file_count == 0 && p->sound.doubtful_bytes > 0)
        diag_warn(diag, "%s: no block was found; of %zu bytes at %s, %zu were heard badly", p->path,
                  p->bytes.size, audio_format_name(p->sound.format), p->sound.doubtful_bytes);
    for (size_t i = 0; i < p->takes->cas.file_count; i++) {
        warn_of_mark(p, i, MARK_DOUBTFUL, "doubtful in spite of the sum", diag);
        warn_of_mark(p, i, MARK_MENDED, "mended by the sum", diag);
    }
}

static bool merge_takes(struct media_file *p, struct diag *diag)
{
    bool ok = takes_merge(p->takes, diag);

    bytes_free(&p->bytes);
    p->bytes = p->takes->tape;
    p->takes->tape = (struct bytes){0};
    return ok;
}

static bool read_tape(struct media_file *p, struct input *in, struct diag *diag)
{
    p->takes = allocate(sizeof *p->takes);

    bool ok = takes_add(p->takes, in, diag) && merge_takes(p, diag);
    p->path = copy_string(p->takes->take->name);
    p->sound = p->takes->take->sound;
    p->kind = p->kind == FILE_SOUND ? FILE_TAPE : p->kind;
    return ok;
}

/* `as_it_is` is for the deck, where a tape of bytes plays with its damage. */
static bool take_input(struct media_file *p, struct input *in, bool as_it_is, struct diag *diag)
{
    *p = (struct media_file){.kind = in->kind, .program = in->program};
    p->no_program = in->no_program;
    p->is_off_disk = in->own_name;
    in->program = NULL;
    in->no_program = NULL;
    if (p->kind == FILE_SOUND || (p->kind == FILE_TAPE && !as_it_is && !p->program) ||
        (in->pick && (p->kind & ANY_TAPE)))
        return read_tape(p, in, diag);
    p->path = copy_string(in->name);
    p->bytes = in->bytes;
    in->bytes = (struct bytes){0};
    return input_is_whole(in, diag);
}

static bool read_file(struct media_file *p, const char *spec, unsigned wanted, struct diag *diag)
{
    struct input in;

    *p = (struct media_file){0};

    bool ok = disk_pick_open(&in, spec, wanted, false, diag) &&
              take_input(p, &in, wanted == ANY_TAPE, diag);
    input_close(&in);
    return ok;
}

static bool tokenise(struct media_file *p, struct diag *diag)
{
    struct bytes text = {0};

    p->program = allocate(sizeof *p->program);

    bool ok = basic_text_parse(p->path, &p->bytes, &text, diag) &&
              (basic_program_of(&text, p->program) ||
               diag_fail(diag, "%s: the program takes %zu bytes, which is more than any memory",
                         p->path, text.size));
    bytes_free(&text);
    return ok;
}

static bool parse(struct media_file *p, struct diag *diag)
{
    const struct bytes *file = &p->bytes;
    bool ok = true;

    if (p->program)
        return true;
    if (p->kind & (ANY_DISK | FILE_SD)) {
        bytes_free(&p->bytes);
    } else if (file->size == 0) {
        ok = diag_fail(diag, "%s: the file is empty", p->path);
    } else if (p->kind & ANY_HEX) {
        p->program = allocate(sizeof *p->program);
        ok = p->kind == FILE_INTEL_HEX ? ihex_parse(p->path, file, p->program, diag)
                                       : nas_parse(p->path, file, p->program, diag);
    } else if (p->kind == FILE_LISTING) {
        ok = tokenise(p, diag);
    }
    return ok;
}

static bool open_any(struct media_file *p, const char *spec, struct diag *diag)
{
    char *sample = sample_path(spec);
    bool ok = read_file(p, sample ? sample : spec, USABLE, diag);

    free(sample);
    if (ok && !(p->kind & ANY_DISK) && disk_is_described(p->path))
        p->kind = FILE_DISK;
    if (ok && (p->kind & (FILE_TEXT | FILE_SOURCE)) && p->bytes.size > 0 &&
        strcasecmp(path_extension(p->path), ".bas") == 0)
        p->kind = FILE_LISTING; /* a short one can look like anything */
    return ok && parse(p, diag);
}

bool media_file_of_input(struct media_file *p, struct input *in, struct diag *diag)
{
    bool ok = take_input(p, in, false, diag) && parse(p, diag);

    if (ok)
        media_file_warn(p, diag);
    return ok;
}

bool media_file_open_rom(struct media_file *p, const char *spec, struct diag *diag)
{
    bool ok = read_file(p, spec, FILE_ROM | ANY_HEX | FILE_TAPE, diag) && parse(p, diag);

    if (ok)
        media_file_warn(p, diag);
    return ok;
}

/* A disk's program is played as W or CSAVE would have written it. */
static void record(struct media_file *p)
{
    static const uint8_t basic_header[] = {0xD3, 0xD3, 0xD3, 'A'};
    const struct program *program = p->program;

    bytes_free(&p->bytes);
    if (p->kind == FILE_LISTING)
        bytes_append(&p->bytes, basic_header, sizeof basic_header);
    cas_write(&p->bytes, (uint16_t)program->start, program->data + program->start,
              program->end - program->start);
}

static bool open_tape(struct media_file *p, const char *spec, struct diag *diag)
{
    bool ok = read_file(p, spec, ANY_TAPE, diag);

    if (ok && p->program)
        record(p);
    p->kind = FILE_TAPE;
    return ok;
}

bool media_file_open_take(struct media_file *p, const char *spec, bool as_tape, struct diag *diag)
{
    return as_tape ? open_tape(p, spec, diag) : open_any(p, spec, diag);
}

static bool open_alone(struct media_file *p, const char *spec, bool as_tape, struct diag *diag)
{
    bool ok = media_file_open_take(p, spec, as_tape, diag);

    if (ok)
        media_file_warn(p, diag);
    return ok;
}

bool media_file_open(struct media_file *p, const char *spec, struct diag *diag)
{
    return open_alone(p, spec, false, diag);
}

bool media_file_open_tape(struct media_file *p, const char *spec, struct diag *diag)
{
    return open_alone(p, spec, true, diag);
}

static bool is_beyond_doubt(const struct media_file *p)
{
    for (size_t i = 0; i < p->takes->cas.file_count; i++)
        if (!cas_file_is_whole(&p->takes->cas.files[i]))
            return false;
    return p->sound.speed == 0;
}

bool media_file_join(struct media_file *p, struct media_file *other, bool first_only)
{
    struct diag quiet = {0}; /* only a pick can fail, and there is none */

    if (!p->takes || !other->takes || (is_beyond_doubt(p) && is_beyond_doubt(other)) ||
        !takes_overlap(p->takes, other->takes, first_only))
        return false;
    takes_move(p->takes, other->takes);
    return merge_takes(p, &quiet);
}

void media_file_close(struct media_file *p)
{
    if (p->takes)
        takes_close(p->takes);
    free(p->takes);
    bytes_free(&p->bytes);
    free(p->program);
    free(p->no_program);
    free(p->path);
    *p = (struct media_file){0};
}
