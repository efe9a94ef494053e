#include "formats/lines/readers.h"

#include <sys/stat.h>

#include "formats/lines/reader.h"

static const struct reader *const readers[] = {
    &pasmo_listing, &z80asm_listing, &sjasmplus_sld, &sjasmplus_listing, &zmac_listing,
    &zmac_bds,      &z88dk_map,      &z88dk_listing, &sdcc_noi,          &sdcc_cdb,
    &sdcc_listing,  &gnu_nm,         &gnu_stabs,     &gnu_listing,
};

const char *const debug_file_extensions[] = {".cdb", ".sld", ".lst",   ".bds", ".noi",
                                             ".rst", ".map", ".stabs", NULL};

static bool knows(const struct reader *reader, const char *first, const char *row)
{
    return (!reader->heading || starts_with(first, reader->heading)) &&
           (!reader->owns || reader->owns(row));
}

static const struct reader *find_reader(const struct bytes *file)
{
    const struct reader *found = NULL;
    const char *first = NULL;
    struct text text;

    text_open(&text, file->data, file->size);
    for (const char *row; !found && (row = next_even_line(&text));) {
        if (!first && *row)
            first = row;
        for (size_t i = 0; !found && *row && i < COUNT(readers); i++)
            if (knows(readers[i], first, row))
                found = readers[i];
    }
    text_close(&text);
    return found;
}

bool debug_file_recognise(const struct bytes *file)
{
    return find_reader(file);
}

static void mention_newer_source(const char *path, const struct lines *lines, struct diag *diag)
{
    struct stat listing, source;

    if (stat(path, &listing) != 0 || !S_ISREG(listing.st_mode))
        return;
    for (size_t i = 0; i < lines->file_count; i++) {
        if (stat(lines->files[i], &source) == 0 && source.st_mtime > listing.st_mtime) {
            diag_warn(diag, "%s: it is newer than %s, so its lines may have moved", lines->files[i],
                      path);
            return;
        }
    }
}

bool debug_file_read(struct debug_file *out, const char *path, const struct bytes *file,
                     struct diag *diag)
{
    const struct reader *reader = find_reader(file);
    struct reading r = {.path = path, .file = file, .out = out, .diag = diag};

    *out = (struct debug_file){0};
    if (!reader)
        return symbols_parse(&out->symbols, path, file->data, file->size, diag);
    r.is_fresh = is_source_name(path);
    text_open(&r.text, file->data, file->size);

    bool ok = reader->read(&r);
    reading_finish(&r);
    if (ok && out->symbols.count == 0 && out->lines.count == 0)
        ok = diag_fail(diag, "%s: it lists no symbols or lines%s", path,
                       reader->if_empty ? reader->if_empty : "");
    if (!ok)
        debug_file_free(out);
    else if (!r.is_fresh)
        mention_newer_source(path, &out->lines, diag);
    return ok;
}
