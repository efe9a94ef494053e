#include "guest/start.h"

#include <stdlib.h>

void start_take(struct start *s, const char *path, const struct program *code)
{
    start_free(s);
    s->path = copy_string(path);
    s->is_basic = !code;
    if (!code)
        return;
    s->entry = s->plain_entry = code->has_entry ? code->entry : (uint16_t)code->start;
    s->known = program_identify(code);
    if (s->known) {
        s->entry = s->known->entry;
        s->needs = s->known->needs;
    }
}

void start_free(struct start *s)
{
    free(s->path);
    *s = (struct start){0};
}

void start_describe(const struct start *s, struct bytes *text)
{
    if (!s->path)
        return;
    bytes_printf(text, "File: %s\nTitle: %s\n", s->path, s->known ? s->known->title : "not known");
    if (s->is_basic) {
        bytes_printf(text, "Entry: RUN\nNeeds: BASIC%s", s->known ? " and " : "");
        needs_describe(&s->needs, text);
        bytes_push(text, '\n');
        return;
    }
    bytes_printf(text, "Entry: %04X\nNeeds: ", s->entry);
    bytes_printf(text, "%s\n", needs_describe(&s->needs, text) ? "" : "nothing more");
    if (s->known && s->known->remark)
        bytes_printf(text, "Note: %s\n", s->known->remark);
}
