/* A command line cut into words, and the ways in which a word can be read. */
#ifndef COMMANDS_ARGS_H
#define COMMANDS_ARGS_H

#include "debug/runner.h"

struct word {
    const char *text; /* without its quotes, but with its escapes as they were written */
    bool quoted;
};

struct args {
    size_t count;      /* not counting the command's name */
    struct word *word; /* word[0] is the first argument */
    const char *name;  /* NULL for an empty line or a comment */
    char *storage;
};

/* Call args_free whether or not it succeeds. */
bool args_split(struct args *args, const char *line, struct diag *diag);
void args_free(struct args *args);

/* Each of these fails with a message that quotes the word. Only FILE:LINE gives a `place`. */
bool arg_address(struct debugger *d, struct word word, uint16_t *address);
bool arg_place(struct debugger *d, struct word word, struct place *place, uint16_t *address);
bool arg_hex(struct debugger *d, struct word word, uint32_t highest, const char *what,
             uint32_t *value);
bool arg_byte(struct debugger *d, struct word word, uint8_t *byte);

/*
 * For call, until and list, which are about the user's program: a label in a file that was only
 * found comes before a built-in name.
 */
bool arg_own_address(struct debugger *d, struct word word, uint16_t *address);

bool arg_count(struct word word, uint32_t *count, struct diag *diag);
bool arg_seconds(struct word word, double *seconds, struct diag *diag);

/* [line] [N], from the word `first` to the end. The count is 1 if it is left out. */
bool arg_steps(const struct args *args, size_t first, bool *by_line, uint32_t *count,
               struct diag *diag);

/* Append a string's NASCOM codes. */
bool arg_codes(struct word word, struct bytes *codes, struct diag *diag);

/* With \\ and \" undone, if it was in quotes. Free it. */
char *arg_unquote(struct word word);

/* The words from `first` up to `end` as one text, which is to be freed; and as an expression. */
char *args_join(const struct args *args, size_t first, size_t end);
struct expression *arg_expression(struct debugger *d, const struct args *args, size_t first,
                                  size_t end);

/* A file name, with a leading ~/ expanded. Free it. */
char *arg_path(struct word word);

/* The index of the word among `choices`, which end in NULL; a unique prefix will do. */
bool arg_choice(struct word word, const char *const *choices, size_t *index, struct diag *diag);

/* Fail, as `text` is none of the choices. */
bool fail_choice(const char *text, const char *const *choices, struct diag *diag);

/* The kind of sound in a .wav file, or USUAL_SOUND if `args` has no word of that index. */
bool arg_sound(const struct args *args, size_t index, int *sound, struct diag *diag);

/* A multiple of real time, or "max". */
bool parse_speed(const char *text, double *speed, struct diag *diag);

#endif
