/* Places in the source, over all the sources of lines. */
#ifndef DEBUG_SOURCES_H
#define DEBUG_SOURCES_H

#include "debug/line_source.h"

/* Ending in NULL. The first that knows where the machine is has the say. */
extern const struct line_source *const line_sources[];

/* Fill the empty `s`: read the files that the names' lines are of. */
void sources_open(struct sources *s, struct names *names);
void sources_close(struct sources *s);

/* False, with the cause, if no lines are known at all. */
bool sources_exist(const struct sources *s, struct diag *diag);

/* The line that the machine is on, or nowhere. The second gives it only at its very start. */
struct place sources_locate(const struct sources *s);
struct place sources_line_starting(const struct sources *s);

/* That line; or inside a routine that has none, such as a ROM's, the line that called it. */
struct place sources_focus(const struct sources *s);

/* What the rows' `ending` says. */
enum ending sources_ending(const struct sources *s, bool is_idle, struct bytes *text);

/* Whether the word has the shape FILE:LINE. */
bool is_place(const char *word);

/* FILE is any tail of a path that only one file has. The line may be one that has no code. */
bool sources_parse(const struct sources *s, const char *word, struct place *place,
                   struct diag *diag);

/* The same, but moved on to the first line with code; and its address. */
bool sources_find_code(const struct sources *s, const char *word, struct place *place,
                       uint16_t *address, struct diag *diag);

/*
 * Move a line of code to where it is among the sources that have taken the place of `before`, and
 * give its address. False, with the place as it was, if it has gone or no longer makes code.
 */
bool sources_follow(const struct sources *before, const struct sources *after, struct place *place,
                    uint16_t *address);

/* Append "FILE:LINE"; and the second, ": " and its text too, if that can be had. */
void place_name(const struct sources *s, struct place place, struct bytes *text);
void place_quote(struct sources *s, struct place place, struct bytes *text);

#endif
