/*
 * Writing a listing. A byte is escaped if it is a control code, or would be read back as another.
 */
#include "formats/program/basic_text.h"

#include <stdlib.h>
#include <string.h>

#include "formats/program/basic_program.h"
#include "formats/program/basic_token.h"
#include "formats/rom/charset.h"

enum {
    LONGEST_PIECE = 8, /* bytes of text for one of the program's: an escape */
    TAIL_WIDTH = 16,
};

static void append_plainly(struct bytes *piece, uint8_t byte, struct basic_context context)
{
    if (basic_context_is_code(context) && basic_keyword(byte))
        bytes_printf(piece, "%s", basic_keyword(byte));
    else
        bytes_push_utf8(piece, byte <= '~' ? byte : charset_unicode(byte, false));
}

static char *put_before(char *text, const struct bytes *piece)
{
    return memcpy(text - piece->size, piece->data, piece->size);
}

/* A digit or blank at the start would join the line's number, and a blank at the end be lost. */
static bool is_lost_at_edge(struct basic_line line, size_t i)
{
    uint8_t byte = line.tokens[i];

    return (i == 0 && (byte == ' ' || (byte >= '0' && byte <= '9'))) ||
           (i + 1 == line.size && byte == ' ');
}

/* What follows a letter decides whether it starts a keyword, so the text is made from its end. */
static void write_line(struct bytes *file, struct basic_line line)
{
    struct basic_context *contexts = allocate((line.size + 1) * sizeof *contexts);
    char *room = allocate(line.size * LONGEST_PIECE + 1);
    char *text = room + line.size * LONGEST_PIECE;
    struct bytes piece = {0};

    for (size_t i = 0; i < line.size; i++) {
        contexts[i + 1] = contexts[i];
        basic_context_pass(&contexts[i + 1], line.tokens[i]);
    }
    for (size_t i = line.size; i-- > 0;) {
        bytes_truncate(&piece, 0);
        append_plainly(&piece, line.tokens[i], contexts[i]);

        const char *end = put_before(text, &piece);
        if (line.tokens[i] < ' ' || is_lost_at_edge(line, i) ||
            basic_take_token(&end, contexts[i]) != line.tokens[i] || end != text) {
            bytes_truncate(&piece, 0);
            bytes_printf(&piece, ESCAPE_OPEN "%02X" ESCAPE_CLOSE, line.tokens[i]);
        }
        text = put_before(text, &piece);
    }
    bytes_printf(file, "%u %s\n", line.number, *text ? text : ESCAPE_OPEN ESCAPE_CLOSE);
    bytes_free(&piece);
    free(room);
    free(contexts);
}

static bool could_be_typed(const struct bytes *text)
{
    struct basic_line line;
    int32_t last = -1;

    for (size_t at = 0; basic_next_line(text, &at, &line); last = line.number)
        if (line.number <= last || line.number > BASIC_LAST_LINE)
            return false;
    return true;
}

static void write_tail(struct bytes *file, const uint8_t *tail, size_t size)
{
    if (size == BASIC_LINK && tail[0] == 0 && tail[1] == 0)
        return;
    bytes_printf(file, TAIL_MARK);
    for (size_t i = 0; i < size; i++)
        bytes_printf(file, "%s %02X", i > 0 && i % TAIL_WIDTH == 0 ? "\n" TAIL_MARK : "", tail[i]);
    bytes_push(file, '\n');
}

void basic_text_write(struct bytes *file, const struct bytes *text)
{
    struct basic_line line;
    size_t at = 0;

    if (!could_be_typed(text))
        bytes_printf(file, UNSORTED_MARK "\n");
    while (basic_next_line(text, &at, &line))
        write_line(file, line);
    write_tail(file, (const uint8_t *)bytes_text(text) + at, text->size - at);
}
