/*
 * Names for addresses, from three sources: the user's files, then the manual's names while
 * a NAS-SYS is at 0000, then the labels of a built-in ROM while it is in the memory map.
 */
#ifndef DEBUG_NAMES_H
#define DEBUG_NAMES_H

#include <time.h>

#include "board/machine.h"
#include "formats/lines/debug_file.h"
#include "formats/rom/firmware.h"

struct names_file {
    char *path;
    struct timespec written;
    struct debug_file contents;
    bool was_found;  /* beside a program; else it was asked for */
    bool is_checked; /* against memory */
};

/* All zeros, with a `machine`, is one with no symbols of the user's. */
struct names {
    const struct machine *machine;
    struct names_file *files; /* the oldest first */
    size_t file_count;

    /* Of all the files together. `generation` goes up whenever they change. */
    struct symbols user;
    struct lines lines;
    unsigned generation;

    /*
     * What a script means and prints is not to hang on what lies beside its program. So a name in
     * a file that was found counts only where the word means nothing else. With `shows_found`, such
     * names are shown, and the labels among them come before the built-in names.
     */
    bool shows_found, has_found;
    struct symbols asked; /* the rest of `user`, if `has_found` */

    struct symbols labels[FIRMWARE_COUNT]; /* of each built-in ROM, once they are wanted */
};

void names_free(struct names *n);

/*
 * Take the symbols and lines of a file, in place of what it gave before. On failure nothing
 * changes. A listing of pasmo's that is in no file goes by the `path` of its source.
 */
bool names_read_file(struct names *n, const char *path, const struct bytes *file,
                     struct diag *diag);

/*
 * Once `program` is in memory: take the listing or debug file that has the stem of its file, if
 * that has lines and fits it. This never fails.
 */
void names_find_beside(struct names *n, const char *program_path, const struct program *program,
                       struct diag *diag);

/* Warn, once, of each listing that does not match the program that memory has. */
void names_check(struct names *n, struct diag *diag);

void names_forget_files(struct names *n);

/* In either case. The $ that starts some of NAS-SYS's names may be left out, and so may C's _. */
bool names_value(struct names *n, const char *name, uint16_t *value);

/* Only among the files that were asked for. These alone come before a number, such as FACE. */
bool names_asked_value(const struct names *n, const char *name, uint16_t *value);

/* Among all the user's files. The second fails too if, as an address, it means something else. */
bool names_user_value(const struct names *n, const char *name, uint16_t *value);
bool names_means_own(struct names *n, const char *name, uint16_t *value);

/* Only the user's labels, and none that is spelt like a number. */
bool names_label_value(const struct names *n, const char *name, uint16_t *value);

/* A word has been taken as `meant`. Warn if a file that was found has it as another label. */
void names_mention_passed_over(const struct names *n, const char *word, int64_t meant,
                               struct diag *diag);

/* As the disassembly of code at `address` means it, where two ROMs have names that are alike. */
bool names_value_in_code(struct names *n, const char *name, uint16_t address, uint16_t *value);

/* NULL if it has none. */
const char *names_at(struct names *n, uint16_t address);

/* If it has a name, or comes soon after one: append `before`, and then "LOOP" or "LOOP+3". */
void names_append_near(struct names *n, uint16_t address, const char *before, struct bytes *text);

/* The same for whatever shows lines, with the names of files that were found too. */
void names_append_label(struct names *n, uint16_t address, const char *before, struct bytes *text);

/* Call `visit` with every name that is shown, until it returns true. Returns what it did. */
typedef bool name_visitor(void *context, const char *name, uint16_t value);
bool names_visit(struct names *n, name_visitor *visit, void *context);

#endif
