#include "formats/open/zip_choice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "formats/open/recognise.h"
#include "formats/program/ihex.h"
#include "formats/program/nas.h"

enum {
    SAMPLE_SIZE = MEGABYTE, /* of a member: enough to tell its kind */
    MOST_EXAMINED = 1000,
    MOST_LISTED = 20,
    FONT_END = 0x1000,
};

/* The best rank wins, if one member alone has it. */
enum rank {
    RANK_LITTER,
    RANK_UNKNOWN,  /* not text, or not readable */
    RANK_DOUBTFUL, /* of a wanted kind, but named as notes are, or reached by its .config */
    RANK_EXTRA,    /* a ROM or font, or what may be a data tape */
    RANK_WANTED,
};

static bool is_named_as_notes(const char *name)
{
    static const char *const extensions[] = {".txt", ".doc", ".md",  ".htm", ".html", ".pdf",
                                             ".nfo", ".diz", ".me",  ".1st", ".bat",  ".log",
                                             ".png", ".gif", ".jpg", ".db"};

    for (size_t i = 0; i < COUNT(extensions); i++)
        if (strcasecmp(path_extension(name), extensions[i]) == 0)
            return true;
    return strncasecmp(base_name(name), "readme", strlen("readme")) == 0;
}

/* No program is loaded at 0000, so hex text that starts there is a monitor or a font. */
static bool is_rom(enum file_kind kind, const struct bytes *file)
{
    if (!(kind & ANY_HEX))
        return kind == FILE_ROM;

    struct program *program = allocate(sizeof *program);
    struct diag quiet = {0};
    bool ok = kind == FILE_INTEL_HEX ? ihex_parse("", file, program, &quiet)
                                     : nas_parse("", file, program, &quiet);
    bool low = ok && program->start == 0 && program->end <= FONT_END;
    free(program);
    return low;
}

static bool has_config(const struct zip_reader *z, const char *name)
{
    char *config = format_string("%.*s.config", (int)(path_extension(name) - name), name);
    bool found = strcasecmp(config, name) != 0 && zip_reader_find(z, config);

    free(config);
    return found;
}

static enum rank rank_by_contents(const struct zip_reader *z, const struct member *m,
                                  const struct bytes *start, unsigned wanted)
{
    enum file_kind kind = file_recognise(start, m->size);
    bool notes = is_named_as_notes(m->name);

    if (m->size == 0)
        return RANK_LITTER;
    if (!(kind & (wanted | ANY_ARCHIVE | FILE_ROM)))
        return notes || (kind & (FILE_TEXT | FILE_SOURCE)) ? RANK_LITTER : RANK_UNKNOWN;
    if (notes)
        return RANK_DOUBTFUL;
    if (kind == FILE_DATA_TAPE)
        return RANK_EXTRA;
    if (is_rom(kind, start))
        return wanted & FILE_ROM ? RANK_WANTED : RANK_EXTRA;
    return kind == FILE_DISK && has_config(z, m->name) ? RANK_DOUBTFUL : RANK_WANTED;
}

/* Past the budget, members go by their names alone, so that no archive takes long. */
static enum rank rank_members(const struct zip_reader *z, unsigned wanted, enum rank *ranks)
{
    enum rank best = RANK_LITTER;
    size_t spent = 0;

    for (size_t i = 0; i < z->count; i++) {
        const struct member *m = &z->members[i];
        struct bytes start = {0};
        struct diag quiet = {0};

        if (i < MOST_EXAMINED && spent < UNPACKED_LIMIT &&
            zip_reader_read(z, m, SAMPLE_SIZE, &start, &quiet))
            ranks[i] = rank_by_contents(z, m, &start, wanted);
        else
            ranks[i] = is_named_as_notes(m->name) ? RANK_LITTER : RANK_WANTED;
        spent += start.size;
        best = MAX(best, ranks[i]);
        bytes_free(&start);
    }
    return best;
}

/* Append the names of those with at least the rank `least`, and return the first of them. */
static const struct member *list(const struct zip_reader *z, const enum rank *ranks,
                                 enum rank least, struct bytes *names)
{
    const struct member *first = NULL;
    size_t count = 0;

    for (size_t i = 0; i < z->count; i++) {
        if (ranks[i] < least)
            continue;
        if (count++ < MOST_LISTED)
            bytes_printf(names, "%s%.100s", first ? ", " : "", z->members[i].name);
        first = first ? first : &z->members[i];
    }
    if (count > MOST_LISTED)
        bytes_printf(names, " and %zu more", count - MOST_LISTED);
    return first;
}

static bool is_namesake(const char *archive, const char *member)
{
    size_t stem = (size_t)(path_extension(archive) - base_name(archive));

    return (size_t)(path_extension(member) - base_name(member)) == stem &&
           strncasecmp(base_name(archive), base_name(member), stem) == 0;
}

/* The index of the only one of that rank, or with `by_name` of the only namesake; else `count`. */
static size_t only(const struct zip_reader *z, const enum rank *ranks, enum rank rank, bool by_name)
{
    size_t found = z->count;

    for (size_t i = 0; i < z->count; i++) {
        if (ranks[i] != rank || (by_name && !is_namesake(z->name, z->members[i].name)))
            continue;
        if (found < z->count)
            return z->count;
        found = i;
    }
    return found;
}

const struct member *zip_choose(const struct zip_reader *z, unsigned wanted, struct diag *diag)
{
    if (z->count == 0) {
        diag_fail(diag, "%s: the zip file is empty", z->name);
        return NULL;
    }
    if (z->count == 1)
        return z->members;

    enum rank *ranks = allocate(z->count * sizeof *ranks);
    enum rank best = rank_members(z, wanted, ranks);
    size_t index = only(z, ranks, best, false);
    struct bytes names = {0};

    if (index == z->count && best > RANK_LITTER)
        index = only(z, ranks, best, true);
    if (index < z->count)
        ranks[index] = RANK_LITTER;

    const struct member *chosen = index < z->count ? &z->members[index] : NULL;
    const struct member *other = list(z, ranks, chosen ? RANK_EXTRA : best, &names);
    if (chosen && other)
        diag_warn(diag, "%s: took %s; it also holds %s, as in %s#%s", z->name, chosen->name,
                  bytes_text(&names), z->name, other->name);
    else if (other && best <= RANK_UNKNOWN)
        diag_fail(diag,
                  "%s: none of its files is of a kind that can be used here: %s; %s#NAME picks one",
                  z->name, bytes_text(&names), z->name);
    else if (other)
        diag_fail(diag, "%s: it holds %s; choose one, as in %s#%s", z->name, bytes_text(&names),
                  z->name, other->name);
    bytes_free(&names);
    free(ranks);
    return chosen;
}

void zip_fail_wish(const struct zip_reader *z, const char *wish, struct diag *diag)
{
    enum rank *ranks = allocate(z->count * sizeof *ranks);
    struct bytes names = {0};

    list(z, ranks, RANK_LITTER, &names);
    diag_fail(diag, "%s: #%s picks none of its files: %s", z->name, wish, bytes_text(&names));
    bytes_free(&names);
    free(ranks);
}
