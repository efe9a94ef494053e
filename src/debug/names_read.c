/* The files that the user's names and lines come from. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/number.h"
#include "board/memory.h"
#include "debug/names.h"
#include "formats/lines/readers.h"

enum {
    ONE_BUILD = 10 /* seconds, within which a tool writes all of its files */
};

static bool is_free(const bool *taken, const struct span *span)
{
    return !memchr(&taken[span->address], true, span->size);
}

/* A table has one line for an address, so what is there already stays. */
static void add_lines(struct lines *table, const struct lines *more, bool *taken)
{
    uint32_t *index = allocate((more->file_count + 1) * sizeof *index);

    for (size_t i = 0; i < more->count; i++) {
        struct span span = more->spans[i];

        if (!is_free(taken, &span))
            continue;
        memset(&taken[span.address], true, span.size);
        if (index[span.file] == 0)
            index[span.file] = 1 + lines_file(table, more->files[span.file]);
        span.file = index[span.file] - 1;
        lines_add(table, span);
    }
    free(index);
}

static void rebuild(struct names *n)
{
    bool *taken = allocate(PROGRAM_SPACE * sizeof *taken);

    symbols_free(&n->user);
    symbols_free(&n->asked);
    lines_free(&n->lines);
    n->has_found = false;
    for (size_t i = 0; i < n->file_count; i++) {
        n->has_found = n->has_found || n->files[i].was_found;
        if (n->files[i].was_found)
            symbols_merge(&n->user, &n->files[i].contents.symbols);
    }
    for (size_t i = 0; i < n->file_count; i++)
        if (!n->files[i].was_found)
            symbols_merge(n->has_found ? &n->asked : &n->user, &n->files[i].contents.symbols);
    symbols_merge(&n->user, &n->asked);
    for (size_t i = n->file_count; i-- > 0;)
        add_lines(&n->lines, &n->files[i].contents.lines, taken);
    lines_finish(&n->lines);
    n->generation++;
    free(taken);
}

static struct names_file *find_file(struct names *n, const char *path)
{
    for (size_t i = 0; i < n->file_count; i++)
        if (strcmp(n->files[i].path, path) == 0 || is_same_file(n->files[i].path, path))
            return &n->files[i];
    return NULL;
}

static void forget(struct names *n, struct names_file *file)
{
    debug_file_free(&file->contents);
    free(file->path);
    n->file_count--;
    memmove(file, file + 1, (size_t)(n->files + n->file_count - file) * sizeof *file);
}

static struct timespec time_of(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 ? status.st_mtim : (struct timespec){0};
}

static void keep(struct names *n, const char *path, struct names_file file)
{
    struct names_file *old = find_file(n, path);

    file.path = copy_string(path);
    file.written = time_of(path);
    if (old)
        forget(n, old);
    n->files = reallocate(n->files, (n->file_count + 1) * sizeof file);
    n->files[n->file_count++] = file;
    rebuild(n);
}

bool names_read_file(struct names *n, const char *path, const struct bytes *file, struct diag *diag)
{
    struct names_file read = {0};

    if (!debug_file_read(&read.contents, path, file, diag))
        return false;
    keep(n, path, read);
    return true;
}

void names_forget_files(struct names *n)
{
    while (n->file_count > 0)
        forget(n, &n->files[n->file_count - 1]);
    rebuild(n);
}

/* Checking against memory */

/* The first address at which memory has not what the listing shows; or -1. */
static int32_t first_difference(const struct machine *m, const struct listed_code *code)
{
    for (int32_t at = 0; code && at < PROGRAM_SPACE; at++)
        if (code->row[at] && memory_peek(m, (uint16_t)at) != code->data[at])
            return at;
    return -1;
}

/* Whether memory is all alike where the code would be, as it is until that has been loaded. */
static bool is_yet_to_come(const struct machine *m, const struct listed_code *code, int32_t from)
{
    uint8_t filler = memory_peek(m, (uint16_t)from);

    for (int32_t at = 0; at < PROGRAM_SPACE; at++)
        if (code->row[at] && memory_peek(m, (uint16_t)at) != filler)
            return false;
    return true;
}

static void tell_difference(const struct machine *m, const char *path,
                            const struct listed_code *code, int32_t at, const char *outcome,
                            struct diag *diag)
{
    diag_warn(diag, "%s:%u: it does not match memory, which has %02X at %04X and not %02X, so %s",
              path, code->row[at], memory_peek(m, (uint16_t)at), (unsigned)at, code->data[at],
              outcome);
}

void names_check(struct names *n, struct diag *diag)
{
    for (size_t i = 0; i < n->file_count; i++) {
        struct names_file *file = &n->files[i];

        if (file->is_checked || !file->contents.code)
            continue;

        int32_t at = first_difference(n->machine, file->contents.code);
        if (at >= 0 && is_yet_to_come(n->machine, file->contents.code, at))
            continue;
        if (at >= 0)
            tell_difference(n->machine, file->path, file->contents.code, at,
                            "its lines and names may be wrong", diag);
        file->is_checked = true;
    }
}

/* Finding a file beside a program */

static bool has_line_in(const struct lines *lines, const struct program *program)
{
    for (size_t i = 0; i < lines->count; i++)
        if (program->present[lines->spans[i].address])
            return true;
    return false;
}

/* A name that was not asked for is not to change what FF or DE stands for. */
static void drop_constants_like_numbers(struct symbols *table)
{
    size_t kept = 0;
    uint32_t value;

    for (size_t i = 0; i < table->count; i++) {
        if (table->symbol[i].is_constant && parse_hex(table->symbol[i].name, &value))
            free(table->symbol[i].name);
        else
            table->symbol[kept++] = table->symbol[i];
    }
    table->count = kept;
}

static bool read_plain_file(const char *path, struct bytes *file)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           file_read(path, file, &(struct diag){0});
}

static void hold_warning(void *context, const char *text)
{
    bytes_add_string(context, copy_string(text));
}

/* Without bytes to compare, only its age can show that a file is left from another build. */
static bool is_current(const struct machine *m, const char *path, const struct debug_file *found,
                       const char *program_path, struct diag *diag)
{
    if (found->code) {
        int32_t at = first_difference(m, found->code);

        if (at >= 0)
            tell_difference(m, path, found->code, at, "it is not used", diag);
        return at < 0;
    }
    if (time_of(path).tv_sec + ONE_BUILD >= time_of(program_path).tv_sec)
        return true;
    diag_warn(diag, "%s: it is older than %s, so it is not used", path, program_path);
    return false;
}

/* Nothing is said of a file that is not about this program. */
static bool try_file(struct names *n, const char *path, const char *program_path,
                     const struct program *program, struct diag *diag)
{
    struct bytes file = {0};
    struct bytes warnings = {0};
    struct diag held = {.warn = hold_warning, .context = &warnings};
    struct names_file found = {.was_found = true, .is_checked = true};
    bool is_taken = read_plain_file(path, &file) && debug_file_recognise(&file) &&
                    debug_file_read(&found.contents, path, &file, &held) &&
                    has_line_in(&found.contents.lines, program) &&
                    is_current(n->machine, path, &found.contents, program_path, diag);

    for (const char *text = NULL; is_taken && (text = bytes_next_string(&warnings, text));)
        diag_warn(diag, "%s", text);
    if (is_taken) {
        drop_constants_like_numbers(&found.contents.symbols);
        keep(n, path, found);
    } else {
        debug_file_free(&found.contents);
    }
    bytes_free(&warnings);
    bytes_free(&file);
    return is_taken;
}

static void read_again_if_changed(struct names *n, const struct names_file *old, struct diag *diag)
{
    struct timespec now = time_of(old->path);
    char *path = copy_string(old->path);
    struct bytes file = {0};

    if ((now.tv_sec != old->written.tv_sec || now.tv_nsec != old->written.tv_nsec) &&
        read_plain_file(path, &file) && !names_read_file(n, path, &file, diag))
        diag_warn(diag, "%s", diag->error);
    bytes_free(&file);
    free(path);
}

static bool have_one_stem(const char *one, const char *other)
{
    size_t length = (size_t)(path_extension(one) - one);

    return path_extension(other) == other + length && strncmp(one, other, length) == 0;
}

/* Those that told of what the program has now been put over. */
static void forget_overwritten(struct names *n, const char *program_path,
                               const struct program *program)
{
    size_t before = n->file_count;

    for (size_t i = n->file_count; i-- > 0;) {
        struct names_file *file = &n->files[i];

        if (!has_line_in(&file->contents.lines, program))
            continue;
        if (!file->was_found)
            file->is_checked = false;
        else if (first_difference(n->machine, file->contents.code) >= 0 ||
                 have_one_stem(file->path, program_path))
            forget(n, file);
    }
    if (n->file_count != before)
        rebuild(n);
}

void names_find_beside(struct names *n, const char *program_path, const struct program *program,
                       struct diag *diag)
{
    bool has_lines = false;

    forget_overwritten(n, program_path, program);
    for (size_t i = 0; i < n->file_count; i++)
        if (have_one_stem(n->files[i].path, program_path))
            has_lines = has_lines || n->files[i].contents.lines.count > 0;
    for (const char *const *extension = debug_file_extensions; *extension; extension++) {
        char *path = path_with_extension(program_path, *extension);
        const struct names_file *old = find_file(n, path);

        if (old && !old->was_found)
            read_again_if_changed(n, old, diag);
        free(path);
    }
    for (const char *const *extension = debug_file_extensions; *extension; extension++) {
        char *path = path_with_extension(program_path, *extension);

        has_lines =
            has_lines || (!find_file(n, path) && try_file(n, path, program_path, program, diag));
        free(path);
    }
}
