/* What has been said at the prompt, folded into rows. */
#ifndef TERM_SCROLLBACK_H
#define TERM_SCROLLBACK_H

#include "base/bytes.h"

enum {
    SCROLLBACK_ROWS = 20000
};

/* All zeros, with a `width`, is an empty one. */
struct scrollback {
    int width;
    struct bytes rows; /* of char *, the oldest first */
    struct bytes open; /* a line whose end has not come yet */
    size_t fresh;      /* rows added since the owner last cleared this */
};

void scrollback_add(struct scrollback *log, const char *text);
void scrollback_free(struct scrollback *log);

size_t scrollback_size(const struct scrollback *log);

/* The newest is 0. "" before the oldest. */
const char *scrollback_row(const struct scrollback *log, size_t age);

#endif
