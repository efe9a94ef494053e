#include "formats/fs/contents.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats/program/basic_program.h"
#include "formats/program/basic_text.h"

enum {
    LONGEST_TAIL = 1024, /* of junk after an end mark, as an editor's buffer leaves it */
    END_OF_TEXT = 0x1A,
};

static size_t text_length(const struct file_system *system, const struct bytes *stored)
{
    const uint8_t *mark = memchr(bytes_text(stored), system->end_mark, stored->size);

    return mark ? (size_t)(mark - stored->data) : stored->size;
}

static bool is_binary(const struct bytes *stored, size_t length)
{
    const char *text = bytes_text(stored);
    size_t odd = 0;

    for (const char *next = text; next < text + length;) {
        const char *start = next;
        uint32_t c = *next ? utf8_next(&next) : (uint8_t)*next++;

        odd += next == start + 1 && (c > '~' || (c < ' ' && !(c && strchr("\t\n\f\r", (int)c))));
    }
    return odd > length / 50 || (stored->size - length > LONGEST_TAIL &&
                                 !is_all_alike(stored->data + length, stored->size - length));
}

bool contents_have_text(const struct file_system *system, const struct dir_file *file,
                        const struct bytes *stored)
{
    size_t length = text_length(system, stored);

    return file->is_basic || ((memchr(bytes_text(stored), '\r', length) ||
                               memchr(bytes_text(stored), '\n', length)) &&
                              !is_binary(stored, length));
}

bool contents_would_be_cut(const struct file_system *system, const struct dir_file *file,
                           const struct bytes *stored)
{
    size_t length = text_length(system, stored);

    return !file->is_basic && length < stored->size &&
           !is_all_alike(stored->data + length, stored->size - length) && is_binary(stored, length);
}

static bool list_basic(const struct dir_file *file, const struct bytes *stored, struct bytes *text,
                       struct diag *diag)
{
    struct program *saved = allocate(sizeof *saved);
    struct bytes lines = {0};

    program_add(saved, file->load, stored->data,
                MIN(stored->size, PROGRAM_SPACE - (size_t)file->load));

    uint16_t end = get_word(saved->data + BASIC_PROGRAM_END);
    bool ok =
        (saved->present[BASIC_PROGRAM_END] && end > BASIC_TEXT && end <= saved->end + BASIC_LINK) ||
        diag_fail(diag, "%s: it is no whole BASIC program, so it has no listing", file->name);
    if (ok) {
        basic_text_of(saved, &lines);
        basic_text_write(text, &lines);
    }
    bytes_free(&lines);
    free(saved);
    return ok;
}

bool contents_to_text(const struct file_system *system, const struct dir_file *file,
                      const struct bytes *stored, struct bytes *text, struct diag *diag)
{
    size_t length = text_length(system, stored);

    if (file->is_basic)
        return list_basic(file, stored, text, diag);
    for (size_t i = 0; i < length; i++)
        if (stored->data[i] != '\n' || i == 0 || stored->data[i - 1] != '\r')
            bytes_push(text, stored->data[i] == '\r' ? '\n' : stored->data[i]);
    return true;
}

/* A ^Z may end the text, but what follows one would be lost. */
static bool has_more_after_end(const struct bytes *text)
{
    const uint8_t *end = memchr(bytes_text(text), END_OF_TEXT, text->size);

    for (size_t at = end ? (size_t)(end - text->data) : text->size; at < text->size; at++)
        if (text->data[at] > ' ')
            return true;
    return false;
}

bool contents_from_text(const struct file_system *system, const char *name,
                        const struct bytes *text, struct bytes *stored, struct diag *diag)
{
    struct text lines;
    bool ok = true;

    if (has_more_after_end(text))
        diag_warn(diag, "%s: a ^Z ends the text, and what follows it is left out", name);
    text_open(&lines, text->data, text->size);

    size_t size = lines.rest.size;
    bool ends_a_line = size > 0 && strchr("\r\n", lines.rest.data[size - 1]);
    for (const char *line; ok && (line = text_next_line(&lines));) {
        ok = system->end_mark == 0 || !strchr(line, system->end_mark) ||
             diag_fail(diag, "%s:%u: it has the byte %02X, which ends a text in %s", name,
                       lines.line, system->end_mark, system->title);
        bytes_printf(stored, "%s%s", line,
                     lines.rest.size > 0 || ends_a_line ? system->line_end : "");
    }
    text_close(&lines);
    return ok;
}
