#include "formats/open/takes.h"

#include <stdlib.h>

#include "formats/open/media_file.h"

const char *block_mark_name(enum block_mark mark)
{
    static const char *const names[] = {"good", "merged", "doubtful", "mended", "bad", "missing"};

    return names[mark];
}

static void list_blocks(const struct cas_file *f, double byte_seconds, struct take_file *file)
{
    file->block_count = f->first_number + 1U;
    file->blocks = allocate(file->block_count * sizeof *file->blocks);
    for (size_t i = 0; i < file->block_count; i++)
        file->blocks[i] =
            (struct take_block){.mark = MARK_MISSING, .number = (uint8_t)(f->first_number - i)};
    for (const struct cas_block *b = f->blocks; b < f->blocks + f->block_count; b++) {
        struct take_block *to = &file->blocks[f->first_number - b->number];
        double start = (double)b->offset * byte_seconds;

        if (to->mark != MARK_GOOD)
            *to = (struct take_block){
                b->good ? MARK_GOOD : MARK_BAD,  b->number, b->address, b->length, 0, start,
                start + b->length * byte_seconds};
    }
}

bool takes_open(struct takes *t, const char *const *specs, size_t count,
                const struct audio_progress *progress, struct diag *diag)
{
    bool ok = true;

    *t = (struct takes){.take = allocate(count * sizeof *t->take)};
    for (size_t i = 0; ok && i < count; i++) {
        struct media_file p;

        ok = media_file_open_tape(&p, specs[i], diag);
        if (ok) {
            t->take[t->count++] = (struct take){.name = copy_string(p.path), .sound = p.sound};
            bytes_append(&t->tape, p.bytes.data, p.bytes.size);
        }
        if (ok && progress && !progress->report(progress->context, p.path, 1))
            ok = diag_fail(diag, "%s: interrupted", p.path);
        media_file_close(&p);
    }
    if (!ok)
        return false;

    const struct audio_report *sound = &t->take->sound;
    double byte_seconds = sound->speed > 0 ? 11.0 / audio_format_baud(sound->format) : 0;

    cas_scan(&t->tape, &t->cas);
    t->files = allocate((t->cas.file_count + 1) * sizeof *t->files);
    for (size_t i = 0; i < t->cas.file_count; i++) {
        const struct cas_file *f = &t->cas.files[i];

        t->files[i] = (struct take_file){.is_sound = sound->speed > 0,
                                         .format = sound->format,
                                         .speed = sound->speed,
                                         .start = (double)f->start * byte_seconds,
                                         .end = (double)f->end * byte_seconds};
        list_blocks(f, byte_seconds, &t->files[i]);
    }
    return true;
}

void takes_close(struct takes *t)
{
    for (size_t i = 0; i < t->cas.file_count; i++)
        free(t->files[i].blocks);
    for (size_t i = 0; i < t->count; i++) {
        free(t->take[i].name);
        free(t->take[i].trace);
    }
    free(t->files);
    free(t->take);
    cas_free(&t->cas);
    bytes_free(&t->tape);
    *t = (struct takes){0};
}
