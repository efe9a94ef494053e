/* Telling the user what is wrong with a file, and what to record again. */
#ifndef TAPE_TOOL_DAMAGE_H
#define TAPE_TOOL_DAMAGE_H

#include "tape_tool/side.h"

/* As warnings. True if there is nothing to tell. */
bool vouch_for(const struct takes *t, const struct side_file *f, struct diag *diag);

/* "TAKE: file 2: TEXT"; but a file that was picked has its number in the take's name. */
void warn_of_file(const struct take *take, const struct side_file *f, const char *text,
                  struct diag *diag);

#endif
