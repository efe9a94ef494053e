/* The keys that terminfo names for the terminal in use. */
#ifndef TERM_KEYNAMES_H
#define TERM_KEYNAMES_H

#include "term/keys.h"

/* Once the terminal is open. */
void keynames_teach(struct key_decoder *d);

#endif
