/*
 * A watch on one of BASIC's variables. It is found by its name after each statement, and its value
 * is compared, so it makes no difference where BASIC has moved it or its text.
 */
#ifndef DEBUG_BASIC_WATCH_H
#define DEBUG_BASIC_WATCH_H

#include "debug/basic_values.h"

struct basic_watch {
    struct basic_reference reference;
    struct basic_sample is, was;
    bool is_known;   /* else the first sample is still to be taken */
    bool is_damaged; /* as was last found */
    uint16_t line;   /* of the statement that is under way */
    uint16_t setter; /* and of the one before */

    uint64_t left_at;   /* the time, which has jumped if it is not the machine's */
    uint64_t looked_at; /* the end of the last statement since then; or UINT64_MAX */
    struct bytes news;
};

/* Whether the word starts with "basic:". */
bool is_basic_word(const char *word);

/* From such a word. NULL, with the cause, if it names none. */
struct basic_watch *basic_watch_new(const struct sources *s, const char *word, struct diag *diag);
void basic_watch_free(struct basic_watch *w);

/* Either may be NULL. */
bool basic_watch_equals(const struct basic_watch *a, const struct basic_watch *b);

/* On either side of a run. */
void basic_watch_resume(struct basic_watch *w, const struct sources *s);
void basic_watch_leave(struct basic_watch *w, const struct sources *s);

/* At any of BASIC's moments: whether the variable has changed, or memory has become damaged. */
bool basic_watch_look(struct basic_watch *w, const struct sources *s);

/* Put that change into `news`, as "A = 5 (was 4), by basic:30". */
void basic_watch_keep_news(struct basic_watch *w, const struct sources *s);

#endif
