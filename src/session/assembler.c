#include "session/assembler.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/child.h"
#include "base/path.h"
#include "base/text.h"
#include "formats/lines/reader.h"
#include "formats/lines/statement.h"
#include "formats/open/samples.h"

/* It is installed with the samples, and any source may include it. */
#define LIBRARY "nas-sys.asm"

enum {
    MOST_WARNINGS = 10
};

struct assembly {
    const char *source;
    char *library; /* its path from the root; or NULL */
    struct bytes *inputs;
    struct diag *diag;
};

/* A source that has only equates besides passes for symbols. */
static bool includes_another(const struct bytes *file)
{
    struct text text;
    bool includes = false;

    text_open(&text, file->data, file->size);
    for (const char *line; !includes && (line = text_next_line(&text));) {
        struct statement s = statement_of(line);

        includes = statement_does(&s, "include") || statement_does(&s, "incbin");
    }
    text_close(&text);
    return includes;
}

bool assembler_takes(const struct media_file *p)
{
    struct stat status;

    return (p->kind & (FILE_SOURCE | FILE_TEXT | FILE_RAW | FILE_SYMBOLS)) &&
           is_source_name(p->path) && stat(p->path, &status) == 0 && S_ISREG(status.st_mode) &&
           (p->kind != FILE_SYMBOLS || includes_another(&p->bytes));
}

bool assembler_has_made(const struct media_file *p)
{
    return p->kind == FILE_SOURCE && p->program;
}

/* The file that pasmo, in the source's folder, means by `name`. Free it. */
static char *locate(const struct assembly *a, const char *name)
{
    take_text(&name, "./");

    char *path = path_beside(a->source, name);
    if (!a->library || strcmp(name, LIBRARY) != 0 || access(path, F_OK) == 0)
        return path;
    free(path);
    return copy_string(a->library);
}

/* Messages */

static char *last_of(char *text, const char *part)
{
    char *last = NULL;

    for (char *at = text; (at = strstr(at, part)); at++)
        last = at;
    return last;
}

/* Cut " on line 4 of file NAME" off a message, and give it as "PATH:4" to be freed; or NULL. */
static char *cut_place(const struct assembly *a, char *message)
{
    char *place = last_of(message, " on line ");
    char *end = NULL;
    unsigned long line = place ? strtoul(place + strlen(" on line "), &end, 10) : 0;
    const char *name = end;

    if (!place || !take_text(&name, " of file "))
        return NULL;

    char *path = locate(a, name);
    char *text = format_string("%s:%lu", path, line);
    *place = '\0';
    free(path);
    return text;
}

/* What has been made of pasmo's standard error so far. */
struct messages {
    struct bytes place, callers, cause; /* of the error */
    struct bytes warnings;              /* a string for each. Both passes may give the same */
    unsigned warning_count;
};

static void take_warning(const struct assembly *a, struct messages *m, char *warning)
{
    for (const char *old = NULL; (old = bytes_next_string(&m->warnings, old));)
        if (strcmp(old, warning) == 0)
            return;
    if (m->warning_count++ >= MOST_WARNINGS)
        return;
    bytes_add_string(&m->warnings, copy_string(warning));

    char *place = cut_place(a, warning);
    diag_warn(a->diag, "%s: %s", place ? place : a->source, warning + strlen("WARNING: "));
    free(place);
}

/* The first place is the innermost, apart from those of macro calls, which come before it. */
static void take_error(const struct assembly *a, struct messages *m, char *line)
{
    char *place = starts_with(line, "ERROR ") ? cut_place(a, line) : NULL;
    const char *cause = line;

    take_text(&cause, "ERROR: ");
    if (place && strstr(line, "macro")) {
        bytes_truncate(&m->callers, 0);
        bytes_printf(&m->callers, ", in the macro at %s", place);
    } else if (place && m->place.size == 0) {
        bytes_printf(&m->place, "%s", place);
    } else if (!place && *cause) {
        bytes_printf(&m->cause, "%s%s", m->cause.size ? "; " : "", cause);
    }
    free(place);
}

/* `end` follows the name. */
static void take_input(const struct assembly *a, char *name, const char *end)
{
    char *cut = last_of(name, end);

    if (cut)
        *cut = '\0';
    bytes_add_string(a->inputs, locate(a, name));
}

static bool is_progress(const char *line)
{
    return starts_with(line, "Finished loading ") || starts_with(line, "Entering pass ") ||
           starts_with(line, "Reloading file: ") || starts_with(line, "Finished reloading ") ||
           starts_with(line, "Pass ");
}

static void read_messages(const struct assembly *a, const struct bytes *errors, struct messages *m)
{
    struct text text;

    text_open(&text, errors->data, errors->size);
    for (char *line; (line = text_next_line(&text));) {
        if (starts_with(line, "Loading file: "))
            take_input(a, line + strlen("Loading file: "), " in ");
        else if (starts_with(line, "WARNING: "))
            take_warning(a, m, line);
        else if (!is_progress(line) && m->cause.size < DIAG_SIZE)
            take_error(a, m, line);
        if (starts_with(line, "ERROR: File '"))
            take_input(a, line + strlen("ERROR: File '"), "' not found");
    }
    text_close(&text);
}

static bool judge(const struct assembly *a, const struct child *pasmo)
{
    struct messages m = {0};

    read_messages(a, &pasmo->errors, &m);
    if (!pasmo->has_succeeded)
        diag_fail(a->diag, "%s: %s%s", m.place.size ? bytes_text(&m.place) : a->source,
                  m.cause.size ? bytes_text(&m.cause) : "pasmo failed", bytes_text(&m.callers));
    bytes_free(&m.place);
    bytes_free(&m.callers);
    bytes_free(&m.cause);
    bytes_free(&m.warnings);
    return pasmo->has_succeeded;
}

/* The listing */

struct findings {
    bool has_origin, has_start, has_entry;
    uint32_t start, entry;
};

/* Only this says where the code goes, and what END's entry is. The library is given its whole name.
 */
static void read_listing(const struct assembly *a, const struct bytes *output,
                         struct bytes *listing, struct findings *found)
{
    struct text text;

    text_open(&text, output->data, output->size);
    for (const char *row; (row = text_next_line(&text));) {
        const char *rest = row;
        uint32_t address;
        char *path = NULL;

        if (take_hex(&rest, 4, &address))
            take_text(&rest, ":");
        if (take_text(&rest, "\t\tORG "))
            found->has_origin = true;
        else if (take_text(&rest, "\t\tEND "))
            found->has_entry = take_hex(&rest, 4, &found->entry);
        else if (take_text(&rest, "Emiting raw binary from "))
            found->has_start = take_hex(&rest, 4, &found->start);
        else if (take_text(&rest, "\t\tINCBIN "))
            bytes_add_string(a->inputs, locate(a, rest));
        else if (take_text(&rest, "\t\tINCLUDE "))
            path = locate(a, rest);

        if (path && a->library && strcmp(path, a->library) == 0)
            bytes_printf(listing, "\t\tINCLUDE %s\n", path);
        else
            bytes_printf(listing, "%s\n", row);
        free(path);
    }
    text_close(&text);
}

static bool take_result(const struct assembly *a, const struct child *pasmo, struct media_file *p)
{
    struct program *program = allocate(sizeof *program);
    const struct bytes *code = &pasmo->product;
    struct findings found = {0};
    struct bytes listing = {0};

    read_listing(a, &pasmo->output, &listing, &found);

    bool ok = judge(a, pasmo) &&
              ((found.has_start && code->size > 0 &&
                program_add(program, found.start, code->data, code->size)) ||
               diag_fail(a->diag, "%s: pasmo made no code of it", a->source)) &&
              (found.has_origin || diag_fail(a->diag,
                                             "%s: it has no ORG, so it would be at 0000; start it "
                                             "with ORG 1000H, or INCLUDE \"" LIBRARY "\"",
                                             a->source));
    if (!ok) {
        bytes_free(&listing);
        free(program);
        return false;
    }
    program->has_entry = found.has_entry;
    program->entry = (uint16_t)found.entry;
    bytes_free(&p->bytes);
    p->bytes = listing;
    p->program = program;
    p->kind = FILE_SOURCE;
    return true;
}

static char *find_library(void)
{
    char *sample = sample_installed(LIBRARY);
    char *path = sample ? path_resolve(sample) : NULL;

    free(sample);
    return path;
}

/* It is not asked for hex, of which it writes none if the code reaches FFFF. */
bool assembler_run(struct media_file *p, struct bytes *inputs, struct diag *diag)
{
    struct assembly a = {p->path, find_library(), inputs, diag};
    char *folder = path_beside(p->path, ".");
    char *include = a.library ? path_beside(a.library, ".") : copy_string(".");
    char *name = format_string("./%s", base_name(p->path)); /* which is then no option */
    const char *const words[] = {"pasmo", "-d", "-v",          "-I", include,
                                 "--bin", name, CHILD_PRODUCT, NULL};
    struct child pasmo = {0};
    bool ok = child_run(&pasmo, folder, words, diag);

    if (ok)
        ok = take_result(&a, &pasmo, p);
    else if (pasmo.is_missing)
        diag_fail(diag, "%s: it is assembler source; install pasmo to have it assembled", p->path);
    else
        diag_prefix(diag, "%s", p->path);
    child_free(&pasmo);
    free(name);
    free(include);
    free(folder);
    free(a.library);
    return ok;
}
