#include "tape_tool/side.h"

#include <stdlib.h>

#include "base/path.h"
#include "formats/open/input.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "formats/tape/document_tape.h"

bool side_open(struct takes *t, const char *const *specs, size_t count, struct diag *diag)
{
    bool ok = takes_open(t, specs, count, diag);

    diag_progress(diag, "", 1);
    return ok;
}

size_t side_count(const struct takes *t)
{
    return MAX(t->cas.file_count, 1);
}

static void gather_blocks(struct side_file *f, const struct bytes *tape)
{
    static const uint8_t zeros[CAS_BLOCK];

    f->program = allocate(sizeof *f->program);
    f->is_whole = true;
    for (size_t i = 0; i < f->heard->block_count; i++) {
        const struct take_block *b = &f->heard->blocks[i];

        f->good_blocks += is_trusted(b->mark);
        if (is_lost(b->mark)) {
            f->is_whole = false;
            program_add(f->program, b->address, zeros,
                        MIN(b->length, (size_t)PROGRAM_SPACE - b->address));
        }
    }
    cas_file_program(tape, f->cas, f->program);
}

static void list_basic(struct side_file *f)
{
    struct bytes lines = {0};

    if (f->is_whole)
        basic_text_of(f->program, &lines);
    else
        basic_text_salvage(f->program, &lines);
    basic_text_write(&f->text, &lines);
    f->kind = "basic";
    f->text_extension = ".bas";
    bytes_free(&lines);
}

static void take_type(struct side_file *f, const struct document_type *type)
{
    if (type) {
        f->kind = type->kind;
        f->text_extension = type->extension;
    }
}

static void open_unblocked(struct side_file *f, const struct bytes *tape)
{
    const struct document_type *type = document_recognise_tape(tape);
    struct diag cause = {0};

    take_type(f, type);
    if (type)
        f->is_whole = document_tape_text(tape, &f->text, &cause);
    else if (tape->size == 0)
        diag_fail(&cause, "it is empty");
    else
        diag_fail(
            &cause,
            "no block was found in its %zu bytes, so it is no tape, or one in a program's own form",
            tape->size);
    f->fault = f->is_whole ? NULL : copy_string(cause.error);
}

void side_file_open(struct side_file *f, const struct takes *t, size_t index)
{
    *f = (struct side_file){.number = index + 1, .name = "", .kind = "data"};
    if (t->cas.file_count == 0) {
        open_unblocked(f, &t->tape);
        return;
    }
    f->cas = &t->cas.files[index];
    f->heard = &t->files[index];
    f->name = f->cas->name;
    f->kind = f->cas->kind == CAS_SELF_LOADING ? "self-loading" : "code";
    gather_blocks(f, &t->tape);
    if (cas_kind_is_basic(f->cas->kind)) {
        list_basic(f);
    } else if (f->cas->kind == CAS_PASCAL) {
        take_type(f, &pascal_source);
        document_plain_text(f->program, &f->text);
    } else {
        take_type(f, document_text(f->program, !f->is_whole, &f->text));
    }
}

void side_file_close(struct side_file *f)
{
    bytes_free(&f->text);
    free(f->program);
    free(f->fault);
}

bool side_spares(const char *const *specs, size_t count, const char *path, struct diag *diag)
{
    bool is_read = false;

    for (size_t i = 0; i < count; i++) {
        char *file = input_file(specs[i]);

        is_read |= is_same_file(path, file);
        free(file);
    }
    return !is_read || diag_fail(diag, "%s: it is the tape that is being read", path);
}

void append_clock(struct bytes *text, double seconds)
{
    unsigned whole = (unsigned)MAX(seconds, 0);

    bytes_printf(text, "%u:%02u", whole / 60, whole % 60);
}
