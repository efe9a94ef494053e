#include "formats/lines/source_files.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/file.h"

enum {
    MOST_SOURCES = 1000,
    MOST_ENTRIES = 200, /* of a folder, that are tried as folders of sources */
    LONGEST_NAME = 1024,
};

static const char *const extensions[] = {".asm", ".z80", ".s",   ".mac", ".a80",
                                         ".zsm", ".src", ".ASM", ".Z80", ".MAC"};

char *next_even_line(struct text *text)
{
    char *line = text_next_line(text);

    if (!line)
        return NULL;

    char *end = line + strcspn(line, "\xC2");
    for (const char *next = end; *next; next++) {
        if (next[0] == '\xC2' && next[1] == '\xA0') {
            *end++ = ' ';
            next++;
        } else {
            *end++ = *next;
        }
    }
    while (end > line && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    *end = '\0';
    return line;
}

static bool is_plain_file(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= FILE_LIMIT;
}

/* Each of these returns the path of a file that is there, to be freed; or NULL. */
static char *beside(const char *neighbour, const char *name)
{
    char *path = path_beside(neighbour, name);

    if (is_plain_file(path))
        return path;
    free(path);
    return NULL;
}

static char *by_longest_tail(const char *listing, const char *name)
{
    char *path = NULL;

    for (const char *slash = strchr(name, '/'); !path && slash; slash = strchr(slash + 1, '/'))
        path = slash[1] == '/' ? NULL : beside(listing, slash + 1);
    return path;
}

/* If two folders have it, there is no telling which was meant. */
static char *in_one_folder(const char *neighbour, const char *name)
{
    char *folder = path_beside(neighbour, "");
    DIR *entries = opendir(*folder ? folder : ".");
    const struct dirent *entry;
    char *found = NULL;
    unsigned count = 0;

    for (unsigned i = 0; entries && i < MOST_ENTRIES && (entry = readdir(entries)); i++) {
        char *path = format_string("%s%s/%s", folder, entry->d_name, name);

        if (entry->d_name[0] != '.' && is_plain_file(path) && count++ == 0)
            found = path;
        else
            free(path);
    }
    if (entries)
        closedir(entries);
    free(folder);
    if (count == 1)
        return found;
    free(found);
    return NULL;
}

static char *in_usual_place(const struct source_files *set, const char *listing, const char *name)
{
    char *path = beside(listing, name);

    if (!path && set->count > 0)
        path = beside(set->source[0]->path, name);
    if (!path && set->count > 1)
        path = beside(set->source[set->count - 1]->path, name);
    if (!path)
        path = beside("", name);
    return path ? path : by_longest_tail(listing, name);
}

static char *in_folder_nearby(const struct source_files *set, const char *listing, const char *name)
{
    /* Any other folder next door may well be another program's. */
    static const char *const folders[] = {"../", "../src/", "../inc/", "../include/", "../lib/"};
    const char *first = set->count > 0 ? set->source[0]->path : listing;
    char *path = in_one_folder(first, name);

    for (size_t i = 0; !path && i < COUNT(folders); i++) {
        char *way = format_string("%s%s", folders[i], name);

        path = beside(first, way);
        free(way);
    }
    return path;
}

static struct source_file *add(struct source_files *set, const char *name, char *path,
                               bool is_found)
{
    struct source_file *source = allocate(sizeof *source);

    source->name = copy_string(name);
    source->path = path;
    source->is_found = is_found;
    set->source = reallocate(set->source, (set->count + 1) * sizeof(struct source_file *));
    set->source[set->count++] = source;
    return source;
}

/* With the slashes of this system, and with no control codes. Free it. */
static char *clean_name(const char *name)
{
    char *clean = copy_string(strncmp(name, "./", 2) == 0 ? name + 2 : name);

    for (char *c = clean; *c; c++) {
        if (*c == '\\')
            *c = '/';
        else if ((unsigned char)*c < ' ' || *c == '\x7F')
            *c = '?';
    }
    return clean;
}

/* NULL if it has yet to be looked for. */
static struct source_file *known(struct source_files *set, const char *name)
{
    for (size_t i = set->count; i-- > 0;)
        if (strcmp(set->source[i]->name, name) == 0)
            return set->source[i];
    return set->count >= MOST_SOURCES || strlen(name) > LONGEST_NAME ? &set->surplus : NULL;
}

struct source_file *source_files_find(struct source_files *set, const char *listing,
                                      const char *name)
{
    struct source_file *source = known(set, name);

    if (source)
        return source;

    char *clean = clean_name(name);
    char *path = in_usual_place(set, listing, clean);
    if (!path)
        path = in_folder_nearby(set, listing, clean);

    source = add(set, name, path ? path : path_beside(listing, clean), path);
    free(clean);
    return source;
}

bool is_source_name(const char *path)
{
    for (size_t i = 0; i < COUNT(extensions); i++)
        if (strcasecmp(path_extension(path), extensions[i]) == 0)
            return true;
    return false;
}

static char *
with_any_extension(const struct source_files *set, const char *listing, const char *stem,
                   char *(*look)(const struct source_files *, const char *, const char *))
{
    char *path = NULL;

    for (size_t i = 0; !path && i < COUNT(extensions); i++) {
        char *name = format_string("%s%s", stem, extensions[i]);

        path = look(set, listing, name);
        free(name);
    }
    return path;
}

struct source_file *source_files_find_stem(struct source_files *set, const char *listing,
                                           const char *name)
{
    struct source_file *source = known(set, name);

    if (source)
        return source;

    char *stem = clean_name(base_name(name));
    stem[path_extension(stem) - stem] = '\0';

    char *path = with_any_extension(set, listing, stem, in_usual_place);
    if (!path)
        path = with_any_extension(set, listing, stem, in_folder_nearby);
    source = add(set, name, path ? path : path_beside(listing, stem), path);
    free(stem);
    return source;
}

void source_files_free(struct source_files *set)
{
    for (size_t i = 0; i < set->count; i++) {
        struct source_file *source = set->source[i];

        text_close(&source->text);
        free(source->lines);
        free(source->name);
        free(source->path);
        free(source);
    }
    free(set->source);
    *set = (struct source_files){0};
}

static void read_lines(struct source_file *source)
{
    struct bytes file = {0};
    struct stat status;
    size_t room = 0;

    /* Some files of the system's pass for plain and empty, and wait for ever if they are read. */
    source->is_read = true;
    if (!source->is_found || stat(source->path, &status) != 0 || status.st_size == 0 ||
        !file_read(source->path, &file, &(struct diag){0}))
        return;
    text_open(&source->text, file.data, file.size);
    bytes_free(&file);
    for (char *line; (line = next_even_line(&source->text));) {
        if (source->count == room) {
            room = MAX(2 * room, 64);
            source->lines = reallocate(source->lines, room * sizeof line);
        }
        source->lines[source->count++] = line;
    }
}

const char *source_file_line(struct source_file *source, uint32_t number)
{
    if (!source->is_read)
        read_lines(source);
    return number - 1 < source->count ? source->lines[number - 1] : NULL;
}
