/* One file of a tape that has several. */
#include "formats/tape/cas.h"

#include <string.h>
#include <strings.h>

#include "base/number.h"

enum {
    MOST_LISTED = 12
};

void cas_list_files(const struct cas *cas, size_t from, struct bytes *text)
{
    for (size_t i = from; i < MIN(cas->file_count, from + MOST_LISTED); i++) {
        const struct cas_file *f = &cas->files[i];

        bytes_printf(text, "%s#%zu ", i > from ? ", " : "", i + 1);
        if (f->name[0])
            bytes_printf(text, "\"%s\"", f->name);
        else
            bytes_printf(text, "at %04X", f->blocks[0].address);
    }
    if (cas->file_count > from + MOST_LISTED)
        bytes_printf(text, " and so on to #%zu", cas->file_count);
}

/* Of several with one name, the first is the one that CLOAD would find. */
static const struct cas_file *find_named(const char *name, const struct cas *cas, const char *wish,
                                         int (*compare)(const char *, const char *),
                                         struct diag *diag)
{
    const struct cas_file *first = NULL;
    const struct cas_file *last = NULL;

    for (size_t i = 0; *wish && i < cas->file_count; i++) {
        if (compare(cas->files[i].name, wish) == 0) {
            last = &cas->files[i];
            first = first ? first : last;
        }
    }
    if (first != last)
        diag_warn(diag, "%s: several files are called \"%s\"; this is the first, and #%td the last",
                  name, wish, last - cas->files + 1);
    return first;
}

const struct cas_file *cas_find(const char *name, const struct cas *cas, const char *wish,
                                struct diag *diag)
{
    struct bytes files = {0};
    uint32_t number;

    if (parse_decimal(wish, &number) && number >= 1 && number <= cas->file_count)
        return &cas->files[number - 1];

    const struct cas_file *f = find_named(name, cas, wish, strcmp, diag);
    if (!f)
        f = find_named(name, cas, wish, strcasecmp, diag);
    if (f)
        return f;
    cas_list_files(cas, 0, &files);
    diag_fail(diag, "%s: the tape has no file #%s; it has %s", name, wish,
              files.size ? bytes_text(&files) : "no blocks");
    bytes_free(&files);
    return NULL;
}
