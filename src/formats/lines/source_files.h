/* The source files that a listing names: where they are now, and their text if that is needed. */
#ifndef FORMATS_LINES_SOURCE_FILES_H
#define FORMATS_LINES_SOURCE_FILES_H

#include "base/text.h"

struct source_file {
    char *name; /* as the listing has it */
    char *path; /* where it is; or else where it might have been; NULL if there are too many */
    bool is_found;

    bool has_index;
    uint32_t index; /* among the files of the table that is being made */

    bool is_read;
    struct text text;
    char **lines;
    uint32_t count;
};

/*
 * The next line of a source or row of a listing; or NULL. What an editor or a paste may have
 * changed is evened out: no blanks end it, and a no-break space is a space.
 */
char *next_even_line(struct text *text);

/* All zeros is an empty set. */
struct source_files {
    struct source_file **source;
    size_t count;
    struct source_file surplus;
};

/*
 * The assembler may have been run from another folder or with an include path, and the files may
 * have been moved since. So `name` is tried from the folder of the listing, from those of the
 * sources so far, and from the current one; then its tails; then in folders nearby.
 */
struct source_file *source_files_find(struct source_files *set, const char *listing,
                                      const char *name);

/* Whether it has an extension that assembler source has. */
bool is_source_name(const char *path);

/* The source that has the stem of `name` and such an extension. */
struct source_file *source_files_find_stem(struct source_files *set, const char *listing,
                                           const char *name);

void source_files_free(struct source_files *set);

/* Line `number`, from 1; or NULL. Only a plain file of a bounded size is read. */
const char *source_file_line(struct source_file *source, uint32_t number);

#endif
