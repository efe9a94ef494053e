#include "session/save.h"

#include "board/memory.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"
#include "guest/basic_memory.h"

bool save_listing(struct session *s, const char *path)
{
    struct bytes text = {0};
    struct bytes file = {0};
    bool ok = basic_text_in_memory(s->machine, &text) ||
              diag_fail(&s->diag, "%s: there is no BASIC program in memory", path);

    if (ok)
        basic_text_write(&file, &text);
    ok = ok && in_use_write(&s->in_use, path, USE_SAVE, &file, &s->diag);
    if (ok)
        copies_note_memory(&s->copies, s->machine);
    bytes_free(&file);
    bytes_free(&text);
    return ok;
}

bool save_memory(struct session *s, const char *path, uint16_t from, size_t size, int sound)
{
    struct bytes memory = {0};
    struct bytes file = {0};
    export_fn *write = export_by_name(path, &s->diag);

    if (!write)
        return false;
    memory_read(s->machine, from, size, &memory);
    write(&file, from, memory.data, size);

    bool ok = cassette_write(&s->cassette, path, &file, sound);
    if (ok && from <= BASIC_PROGRAM_END &&
        from + size >= memory_peek_word(s->machine, BASIC_PROGRAM_END))
        copies_note_memory(&s->copies, s->machine);
    bytes_free(&file);
    bytes_free(&memory);
    return ok;
}
