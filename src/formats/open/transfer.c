#include "formats/open/transfer.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "formats/fs/contents.h"
#include "formats/open/disk_pick.h"
#include "formats/open/media_file.h"
#include "formats/open/samples.h"
#include "formats/program/basic_program.h"
#include "formats/program/document.h"
#include "formats/tape/cas.h"

/* An editor's file that is no plain text, such as ZEAP source. */
static bool get_document(const struct file_system *system, const struct dir_file *file,
                         const struct bytes *stored, struct bytes *text)
{
    struct program *p = allocate(sizeof *p);
    bool is_one = system->keeps_addresses && !contents_have_text(system, file, stored) &&
                  program_add(p, file->load, stored->data, stored->size) &&
                  document_text(p, false, text);

    free(p);
    return is_one;
}

bool transfer_get(const struct volume *v, const struct dir_file *file, const struct transfer *how,
                  struct bytes *data, struct diag *diag)
{
    struct bytes stored = {0};

    if (file->fault && !how->force)
        return diag_fail(diag, "%s: %s; --force gives what is left of it", file->name, file->fault);
    directory_fetch(v, file, how->text ? &stored : data);

    bool ok = !how->text || get_document(v->format->system, file, &stored, data) ||
              ((how->force || !contents_would_be_cut(v->format->system, file, &stored) ||
                diag_fail(diag, "%s: it is no text, and --text would cut it short; --force does so",
                          file->name)) &&
               contents_to_text(v->format->system, file, &stored, data, diag));
    bytes_free(&stored);
    return ok;
}

static bool has_extension(const char *name, const char *extension)
{
    return name && strcasecmp(path_extension(name), extension) == 0;
}

/* Gaps are zeros. */
static void take_program(const struct program *p, bool is_basic, struct new_file *file)
{
    uint32_t end = is_basic ? MIN(p->end, get_word(p->data + BASIC_PROGRAM_END)) : p->end;

    file->content = is_basic ? CONTENT_BASIC : CONTENT_CODE;
    file->load = (uint16_t)p->start;
    file->exec = is_basic ? 0 : p->has_entry || p->entry ? p->entry : file->load;
    bytes_append(&file->data, p->data + p->start, MAX(end, p->start) - p->start);
}

/* Hex text, a tape, a recording of one, or a listing. */
static bool unpack_program(struct input *in, struct new_file *file, struct diag *diag)
{
    struct media_file media;
    enum cas_kind kind = CAS_PLAIN;
    bool ok = media_file_of_input(&media, in, diag);

    if (ok && !media.program) {
        media.program = allocate(sizeof *media.program);
        ok = cas_program(media.path, &media.bytes, media.program, &kind, diag);
    }
    if (ok && cas_kind_is_basic(kind))
        basic_program_settle(media.program);
    if (ok)
        take_program(media.program, media.kind == FILE_LISTING || cas_kind_is_basic(kind), file);
    media_file_close(&media);
    return ok;
}

static bool take_contents(const struct file_system *system, struct input *in, const char *name,
                          const struct transfer *how, struct new_file *file, struct diag *diag)
{
    if (system->keeps_addresses && in->program)
        return unpack_program(in, file, diag);

    bool named_basic = has_extension(in->name, ".bas") || has_extension(name, ".bs");
    bool named_text = has_extension(in->name, ".txt") || has_extension(in->name, ".tx");
    bool is_listing = how->text && !has_extension(name, ".tx") &&
                      (named_basic || (in->kind == FILE_LISTING && !named_text));

    if (system->keeps_addresses && in->kind == FILE_LISTING && !is_listing &&
        !has_extension(name, ".tx"))
        diag_warn(diag,
                  "%s: it is stored as it is, and not as a BASIC program; that takes --text%s",
                  in->name, named_text && !named_basic ? " and a name that ends in .bas" : "");
    if (system->keeps_addresses && is_listing)
        in->kind = FILE_LISTING;
    if (system->keeps_addresses &&
        (how->text ? is_listing : in->kind & (ANY_HEX | FILE_TAPE | FILE_SOUND)))
        return unpack_program(in, file, diag);
    if (!input_is_whole(in, diag))
        return false;
    file->content = how->text ? CONTENT_TEXT : how->load >= 0 ? CONTENT_CODE : CONTENT_DATA;
    if (how->text)
        return contents_from_text(system, in->name, &in->bytes, &file->data, diag);
    bytes_append(&file->data, in->bytes.data, in->bytes.size);
    return true;
}

/* The last name on the way to it, less any .gz. Free it. */
static char *own_name(const struct input *in)
{
    if (in->own_name)
        return copy_string(in->own_name);

    char *file = input_file(in->name);
    const char *member = strrchr(in->name + strlen(file), '#');
    char *name = copy_string(base_name(member ? member + 1 : in->name));

    if (in->packed && has_extension(name, ".gz"))
        name[path_extension(name) - name] = '\0';
    free(file);
    return name;
}

/* A name that the system takes only with an extension is given the usual one. */
static char *choose_name(const struct file_system *system, const char *name, const char *host_name,
                         enum content content)
{
    char listed[NAME_ROOM] = "";
    struct diag quiet = {0};

    if (name && (strchr(name, '.') || system->check_name(name, listed, &quiet)))
        return copy_string(name);
    return system->name_for(name ? name : host_name, content);
}

static bool set_addresses(const struct file_system *system, const struct transfer *how,
                          struct new_file *file, struct diag *diag)
{
    if (!system->keeps_addresses && (how->load >= 0 || how->exec >= 0))
        return diag_fail(diag, "%s keeps no addresses with a file", system->title);
    if (how->load >= 0 && file->content == CONTENT_CODE)
        file->exec = (uint16_t)(file->exec - file->load + how->load);
    if (how->load >= 0)
        file->load = (uint16_t)how->load;
    if (how->exec >= 0)
        file->exec = (uint16_t)how->exec;
    file->has_exec = how->exec >= 0;
    return true;
}

bool transfer_prepare(const struct file_system *system, const char *spec, const char *name,
                      const struct transfer *how, struct new_file *file, struct diag *diag)
{
    char *sample = sample_path(spec);
    const char *path = sample ? sample : spec;
    unsigned wanted = ANY_BYTES | ANY_HEX | FILE_TAPE | FILE_LISTING |
                      (system->keeps_addresses && !how->text ? FILE_SOUND : 0);
    struct input in = {.name = how->raw ? copy_string(path) : NULL, .kind = FILE_RAW};
    bool ok = how->raw ? file_read(path, &in.bytes, diag)
                       : disk_pick_open(&in, path, wanted, !how->text, diag);
    char *host_name = own_name(&in);

    ok = ok && take_contents(system, &in, name, how, file, diag) &&
         (set_addresses(system, how, file, diag) || diag_prefix(diag, "%s", path));
    file->name = choose_name(system, name, host_name, file->content);
    if (ok && system->keeps_addresses && file->content == CONTENT_DATA && how->exec < 0 &&
        in.kind != FILE_LISTING &&
        (has_extension(file->name, ".go") || has_extension(file->name, ".bs") ||
         has_extension(file->name, ".ov")))
        diag_warn(diag, "%s: it brings no address, so it would load at 0000; --load gives one",
                  path);
    if (ok && how->load > 0 && file->load + file->data.size > PROGRAM_SPACE)
        diag_warn(diag, "%s: loaded at %04X, it would run past FFFF", path, file->load);
    free(host_name);
    input_close(&in);
    free(sample);
    return ok;
}

void transfer_free(struct new_file *file)
{
    bytes_free(&file->data);
    free(file->name);
}
