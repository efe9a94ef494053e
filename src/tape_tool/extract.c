/* get */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/open/export.h"
#include "formats/open/output.h"
#include "tape_tool/damage.h"
#include "tape_tool/request.h"
#include "tool/delivery.h"

static bool wants_text(const struct request *r)
{
    return r->text || is_listing_name(r->output);
}

static void export_program(export_fn *write, const struct program *p, struct bytes *out)
{
    write(out, (uint16_t)p->start, p->data + p->start, p->end - p->start);
}

/* As the command that saved it would: see nascom-formats(5). */
static void save_afresh(const struct side_file *f, struct bytes *out)
{
    const struct cas_file *cas = f->cas;
    struct bytes blocks = {0};

    export_program(cas_write, f->program, &blocks);
    if (cas->kind == CAS_PASCAL) {
        bytes_append(out, blocks.data, CAS_LEADER);
        bytes_drop(&blocks, CAS_LEADER);
        bytes_printf(out, "\xAA\xAA\xAA\xAA%s\r", cas->name);
    } else if (cas->kind == CAS_BASIC) {
        bytes_printf(out, "\xD3\xD3\xD3%s", cas->name);
    } else if (cas->has_entry) {
        bytes_printf(out, "\rE0\rR\r");
    }
    bytes_append(out, blocks.data, blocks.size);
    if (cas->has_entry)
        bytes_printf(out, "E%04X \r", cas->entry);
    bytes_free(&blocks);
}

/* A file that came through in one go is kept byte for byte. Any other is made a clean one. */
static void cut_tape(const struct takes *t, const struct side_file *f, struct bytes *out)
{
    if (!f->cas)
        bytes_append(out, t->tape.data, t->tape.size);
    else if (f->is_whole && f->cas->block_count == f->heard->block_count)
        bytes_append(out, t->tape.data + f->cas->start, f->cas->end - f->cas->start);
    else
        save_afresh(f, out);
}

static bool make_sound(const struct takes *t, const struct side_file *f, struct bytes *out,
                       struct diag *diag)
{
    struct bytes tape = {0};

    cut_tape(t, f, &tape);

    bool ok = audio_encode(&tape, f->heard && f->heard->is_sound ? f->heard->format : AUDIO_1200,
                           out, diag);
    bytes_free(&tape);
    return ok;
}

/* Fill the empty `out` with what is to be written to `path`. */
static bool convert(const struct takes *t, const struct side_file *f, const char *path,
                    bool as_text, struct bytes *out, struct diag *diag)
{
    if (as_text) {
        bytes_append(out, f->text.data, f->text.size);
        return true;
    }

    export_fn *write = is_stream(path) ? raw_write : export_by_name(path, diag);
    if (!write)
        return false;
    if (is_sound_name(path))
        return make_sound(t, f, out, diag) || diag_prefix(diag, "%s", path);
    if (write == cas_write || (write == raw_write && !f->program))
        cut_tape(t, f, out);
    else if (f->program)
        export_program(write, f->program, out);
    else
        return diag_fail(diag, "%s: it has no addresses, so %s cannot hold it; a .cas file can",
                         t->take->name, path);
    return true;
}

static void mention_others(const struct takes *t, struct diag *diag)
{
    struct bytes others = {0};

    cas_list_files(&t->cas, 1, &others);
    if (others.size > 0)
        diag_warn(diag,
                  "%s: the tape has %zu files, and this is the first. It also has %s, as in %s#2",
                  t->take->name, t->cas.file_count, bytes_text(&others), t->take->name);
    bytes_free(&others);
}

static bool write_named(const struct request *r, const struct takes *t, const struct side_file *f,
                        struct diag *diag)
{
    bool as_text = wants_text(r);
    struct bytes data = {0};
    bool ok =
        convert(t, f, r->output, as_text, &data, diag) &&
        (is_stream(r->output) ? deliver_to_stream(r->output, t->take->name, as_text, &data, diag)
                              : output_write(r->output, &data, diag));

    bytes_free(&data);
    return ok;
}

/* The number keeps names apart, and in the tape's order. Free it. */
static char *choose_path(const char *folder, const struct takes *t, const struct side_file *f,
                         const char *extension)
{
    int digits = snprintf(NULL, 0, "%zu", side_count(t));
    struct bytes name = {0};

    for (const char *c = f->name; *c; c++)
        bytes_push(&name, isalnum((unsigned char)*c) ? (uint8_t)*c : '_');
    if (name.size == 0 && f->program)
        bytes_printf(&name, "%04X", f->program->start);

    char *path = format_string("%s/%0*zu-%s%s", folder, MAX(digits, 2), f->number,
                               name.size > 0 ? bytes_text(&name) : f->kind, extension);
    bytes_free(&name);
    return path;
}

/* With --text, what has no text comes out as a tape. */
static bool write_unnamed(const struct request *r, const struct takes *t, const struct side_file *f,
                          struct diag *diag)
{
    bool as_text = r->text && f->text_extension;
    char *path = choose_path(r->folder, t, f, as_text ? f->text_extension : ".cas");
    struct bytes data = {0};
    bool ok = convert(t, f, path, as_text, &data, diag) &&
              side_spares(r->tapes, r->count, path, diag) &&
              deliver_unnamed(path, r->force, &data, diag);

    bytes_free(&data);
    free(path);
    return ok;
}

/* Why the file is not to be written, or NULL. */
static const char *refusal(const struct request *r, const struct side_file *f)
{
    if (!f->is_whole && !r->force)
        return "it is not written; --force gives what there is of it";
    if (r->output && wants_text(r) && !f->text_extension)
        return "it is no BASIC, source or document, so it has no text";
    return NULL;
}

/* Every cause goes out as a warning, so that one file does not keep back the others. */
static bool get_file(const struct request *r, const struct takes *t, size_t index,
                     struct diag *diag)
{
    struct side_file f;

    side_file_open(&f, t, index);

    bool is_sure = vouch_for(t, &f, diag);
    const char *cause = refusal(r, &f);
    bool ok = !cause && (r->folder ? write_unnamed : write_named)(r, t, &f, diag);
    if (cause)
        warn_of_file(t->take, &f, cause, diag);
    else if (!ok)
        diag_warn(diag, "%s", diag->error);
    else if (!is_sure && f.is_whole)
        warn_of_file(t->take, &f, "it is written, but it may have errors", diag);
    diag->error[0] = '\0';
    side_file_close(&f);
    return ok && (is_sure || r->force);
}

/* Before the long work of listening. */
static bool check_output(const struct request *r, struct diag *diag)
{
    if (!r->output || is_stream(r->output))
        return true;
    return (wants_text(r) || export_by_name(r->output, diag)) &&
           side_spares(r->tapes, r->count, r->output, diag);
}

bool run_get(const struct request *r, struct diag *diag)
{
    struct takes t = {0};
    bool is_open = check_output(r, diag) && side_open(&t, r->tapes, r->count, diag) &&
                   (!r->folder || make_folder(r->folder, diag));
    bool ok = is_open;

    if (is_open && !r->folder)
        mention_others(&t, diag);
    for (size_t i = 0; is_open && i < (r->folder ? side_count(&t) : 1); i++)
        ok &= get_file(r, &t, i, diag);
    takes_close(&t);
    return ok;
}
