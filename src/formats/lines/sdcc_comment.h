/* In the assembly that it makes, sdcc names each line of C in a comment: ";m.c:4: total += n;". */
#ifndef FORMATS_LINES_SDCC_COMMENT_H
#define FORMATS_LINES_SDCC_COMMENT_H

#include "formats/lines/reader.h"

/* With no `source`, if the text is no such comment. */
struct origin sdcc_comment(struct reading *r, const char *text);

#endif
