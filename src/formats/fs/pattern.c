#include "formats/fs/pattern.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool is_pattern(const struct directory *dir, const char *name)
{
    for (size_t i = 0; i < dir->count; i++)
        if (strcasecmp(dir->files[i].name, name) == 0)
            return false;
    return strpbrk(name, "*?");
}

static bool fits(const char *pattern, const char *name)
{
    const char *after_star = NULL;
    const char *covered = NULL; /* the end of what that star stands for, so far */

    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            covered = name;
        } else if (*pattern == '?' ||
                   toupper((unsigned char)*pattern) == toupper((unsigned char)*name)) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++covered;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

/* With its user and its dot, whether or not they are listed. Free it. */
static char *spell_out(const char *name, bool with_dot)
{
    return format_string("%s%s%s", strchr(name, ':') ? "" : "0:", name,
                         with_dot && !strchr(name, '.') ? "." : "");
}

static bool stands_for(const char *pattern, const char *name)
{
    char *whole_pattern = spell_out(pattern, false);
    char *whole_name = spell_out(name, strchr(pattern, '.'));
    bool fitting = fits(whole_pattern, whole_name);

    free(whole_name);
    free(whole_pattern);
    return fitting;
}

bool pattern_choose(const struct directory *dir, const char *name, bool *chosen, struct diag *diag)
{
    bool found = false;

    if (!is_pattern(dir, name)) {
        const struct dir_file *file = directory_find(dir, name, diag);

        if (file)
            chosen[file - dir->files] = true;
        return file;
    }
    for (size_t i = 0; i < dir->count; i++)
        if (stands_for(name, dir->files[i].name))
            chosen[i] = found = true;
    return found || diag_fail(diag, "%s: no such file on the disk", name);
}
