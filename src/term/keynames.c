#include "term/keynames.h"

#define NCURSES_NOMACROS

#include <curses.h>
#include <stdint.h>
#include <string.h>
#include <term.h>

#include "base/base.h"

static const struct {
    const char *name;
    struct key_event key;
} keys[] = {
    {"kbs", {.symbol = '\b'}},
    {"kent", {.symbol = '\r'}},
    {"kcuu1", {.symbol = SYM_UP}},
    {"kcud1", {.symbol = SYM_DOWN}},
    {"kcuf1", {.symbol = SYM_RIGHT}},
    {"kcub1", {.symbol = SYM_LEFT}},
    {"kRIT", {.symbol = SYM_RIGHT, .shift = true}},
    {"kLFT", {.symbol = SYM_LEFT, .shift = true}},
    {"kRIT5", {.symbol = SYM_RIGHT, .control = true}},
    {"kLFT5", {.symbol = SYM_LEFT, .control = true}},
    {"khome", {.symbol = SYM_HOME}},
    {"kend", {.symbol = SYM_END}},
    {"kich1", {.symbol = SYM_INSERT}},
    {"kdch1", {.symbol = SYM_DELETE}},
    {"kpp", {.symbol = SYM_PAGE_UP}},
    {"knp", {.symbol = SYM_PAGE_DOWN}},
    {"kf1", {.symbol = SYM_F1}},
    {"kf2", {.symbol = SYM_F2}},
    {"kf3", {.symbol = SYM_F3}},
    {"kf4", {.symbol = SYM_F4}},
};

/* NULL if it has none. tigetstr gives -1 for a name that this terminal's entry does not know. */
static const char *spelling_of(const char *name)
{
    const char *text = tigetstr(name);

    return (intptr_t)text == -1 ? NULL : text;
}

/*
 * A key that is of no use must not arrive as the characters that spell it. A standard sequence is
 * left alone, as Shift-Up is still Up; but on a SCO console, F5 has the standard spelling of F2.
 */
static bool is_useless(const char *name, const char *text)
{
    return name[0] == 'k' && strcmp(name, "kmous") != 0 &&
           (!keys_is_standard(text) || (strncmp(name, "kf", 2) == 0 && strcmp(name, "kfnd") != 0));
}

void keynames_teach(struct key_decoder *d)
{
    const char *text;

    for (size_t i = 0; i < COUNT(keys); i++)
        if ((text = spelling_of(keys[i].name)))
            keys_teach(d, text, keys[i].key);
    for (size_t i = 0; strnames[i]; i++)
        if ((text = spelling_of(strnames[i])) && is_useless(strnames[i], text))
            keys_teach(d, text, (struct key_event){.symbol = SYM_NONE});
}
