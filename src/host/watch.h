/*
 * Noticing that files have changed, and that their writer has done. They are looked at by name,
 * with stat: that is the same on every system and over NFS, and follows an editor that renames.
 * Times are those of pace.h.
 */
#ifndef HOST_WATCH_H
#define HOST_WATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/* All zeros is one with no files. */
struct watch {
    struct watched *files;
    size_t count;
    struct timespec read_at; /* by the files' own clock */
    int64_t changed_at;
    int64_t due; /* when to look again */
};

/* Just before the files are read. What they are like now counts as unchanged. */
void watch_mark(struct watch *w);

/*
 * Once they have been: add one, which need not exist. Those that are `built` and have one stem,
 * such as a program and its listing, are expected to change together.
 */
void watch_add(struct watch *w, const char *path, bool is_built);

/* Drop those that have not been added since the mark. */
void watch_prune(struct watch *w);

/* Whether any has changed since the mark. */
bool watch_is_outdated(struct watch *w);

/* The same, and they have all been left alone since. It costs nothing until it is `due`. */
bool watch_has_settled(struct watch *w, int64_t now);

void watch_free(struct watch *w);

#endif
