#include "formats/lines/sdcc_comment.h"

#include <stdlib.h>
#include <string.h>

struct origin sdcc_comment(struct reading *r, const char *text)
{
    struct origin from = {0};

    if (!take_text(&text, ";") || strchr(" \t", *text))
        return from;
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        const char *rest = colon + 1;

        if (take_decimal(&rest, &from.line) && *rest == ':') {
            char *name = format_string("%.*s", (int)(colon - text), text);

            from.source = reading_source(r, name);
            free(name);
            break;
        }
    }
    return from;
}
