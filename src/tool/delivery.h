/* Where a tool's results go: to standard output, to a file that was named, or into a folder. */
#ifndef TOOL_DELIVERY_H
#define TOOL_DELIVERY_H

#include "base/bytes.h"
#include "base/diag.h"

/* To standard output, as it is. */
bool print_and_free(struct bytes *text, struct diag *diag);

/* Whether `path` is "-", or another name for standard output or for a terminal of ours. */
bool is_stream(const char *path);

/* To one of those. A terminal is given only text, with no control codes. `name` is for messages. */
bool deliver_to_stream(const char *path, const char *name, bool is_text, struct bytes *data,
                       struct diag *diag);

/* Make it, if need be, for the next. */
bool make_folder(const char *folder, struct diag *diag);

/* To a name that the user did not choose: nothing is replaced unasked, and no link is followed. */
bool deliver_unnamed(const char *path, bool may_replace, const struct bytes *data,
                     struct diag *diag);

#endif
