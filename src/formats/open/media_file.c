#include "formats/open/media_file.h"

#include <stdlib.h>
#include <strings.h>

#include "base/path.h"
#include "formats/open/disk_locate.h"
#include "formats/open/disk_pick.h"
#include "formats/open/samples.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"
#include "formats/tape/cas.h"

enum {
    USABLE = ANY_HEX | ANY_TAPE | ANY_DISK | FILE_LISTING | FILE_SNAPSHOT | FILE_SD
};

/* Blocks have sums to vouch for them. Other bytes have only how clearly they were heard. */
static void judge_recording(const struct media_file *p, struct diag *diag)
{
    struct cas cas;

    cas_scan(&p->bytes, &cas);
    if (cas.file_count == 0 && p->sound.doubtful_bytes > 0)
        diag_warn(diag, "%s: no block was found; of %zu bytes at %s, %zu were heard badly", p->path,
                  p->bytes.size, audio_format_name(p->sound.format), p->sound.doubtful_bytes);
    cas_free(&cas);
}

static bool listen(struct media_file *p, struct diag *diag)
{
    struct bytes sound = p->bytes;

    p->bytes = (struct bytes){0};
    p->kind = FILE_TAPE;

    bool ok = audio_decode(p->path, sound.size ? &sound : NULL, &p->bytes, &p->sound, diag);
    if (ok)
        judge_recording(p, diag);
    bytes_free(&sound);
    return ok;
}

static bool pick_from_tape(struct media_file *p, const char *pick, struct diag *diag)
{
    char *tape = p->path;
    bool ok = cas_pick(tape, &p->bytes, pick, diag);

    p->path = format_string("%s#%s", tape, pick);
    free(tape);
    return ok;
}

static bool take_input(struct media_file *p, struct input *in, struct diag *diag)
{
    *p = (struct media_file){.path = copy_string(in->name), .kind = in->kind, .bytes = in->bytes};
    p->program = in->program;
    p->no_program = in->no_program;
    p->is_off_disk = in->own_name;
    in->bytes = (struct bytes){0};
    in->program = NULL;
    in->no_program = NULL;
    if (p->kind == FILE_SOUND && !listen(p, diag))
        return false;
    return in->pick && (p->kind & ANY_TAPE) ? pick_from_tape(p, in->pick, diag)
                                            : input_is_whole(in, diag);
}

static bool read_file(struct media_file *p, const char *spec, unsigned wanted, struct diag *diag)
{
    struct input in;

    *p = (struct media_file){0};

    bool ok = disk_pick_open(&in, spec, wanted, false, diag) && take_input(p, &in, diag);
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

bool media_file_open(struct media_file *p, const char *spec, struct diag *diag)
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
    return take_input(p, in, diag) && parse(p, diag);
}

bool media_file_open_rom(struct media_file *p, const char *spec, struct diag *diag)
{
    return read_file(p, spec, FILE_ROM | ANY_HEX | FILE_TAPE, diag) && parse(p, diag);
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

bool media_file_open_tape(struct media_file *p, const char *spec, struct diag *diag)
{
    bool ok = read_file(p, spec, ANY_TAPE, diag);

    if (ok && p->program)
        record(p);
    p->kind = FILE_TAPE;
    return ok;
}

void media_file_close(struct media_file *p)
{
    bytes_free(&p->bytes);
    free(p->program);
    free(p->no_program);
    free(p->path);
    *p = (struct media_file){0};
}
