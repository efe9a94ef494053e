#include "formats/program/basic_program.h"

#include <string.h>
#include <zlib.h>

static void set_word(struct program *program, uint32_t address, uint32_t word)
{
    program_add(program, address, (const uint8_t[]){(uint8_t)word, (uint8_t)(word >> 8)}, 2);
}

bool basic_next_line(const struct bytes *text, size_t *offset, struct basic_line *line)
{
    if (text->size - *offset <= BASIC_LINE_HEADER || get_word(text->data + *offset) == 0)
        return false;

    const uint8_t *tokens = text->data + *offset + BASIC_LINE_HEADER;
    const uint8_t *end = memchr(tokens, 0, text->size - *offset - BASIC_LINE_HEADER);
    if (!end)
        return false;
    *line = (struct basic_line){get_word(tokens - 2), tokens, (size_t)(end - tokens)};
    *offset = (size_t)(end + 1 - text->data);
    return true;
}

void basic_append_line(struct bytes *text, struct basic_line line)
{
    size_t next = BASIC_TEXT + text->size + BASIC_LINE_HEADER + line.size + 1;
    uint8_t header[] = {(uint8_t)next, (uint8_t)(next >> 8), (uint8_t)line.number,
                        (uint8_t)(line.number >> 8)};

    bytes_append(text, header, sizeof header);
    bytes_append(text, line.tokens, line.size);
    bytes_push(text, 0);
}

uint32_t basic_text_crc(const struct bytes *text)
{
    struct basic_line line;
    uLong crc = 0;

    for (size_t at = 0; basic_next_line(text, &at, &line);)
        crc = crc32_z(crc, line.tokens - 2, 2 + line.size + 1);
    return (uint32_t)crc;
}

void basic_text_of(const struct program *saved, struct bytes *text)
{
    uint16_t end = get_word(saved->data + BASIC_PROGRAM_END);

    if (end > BASIC_TEXT)
        bytes_append(text, saved->data + BASIC_TEXT, (size_t)end - BASIC_TEXT);
}

/* A line is known wherever it stands by its link, which points just past its end. */
void basic_text_salvage(const struct program *saved, struct bytes *text)
{
    struct bytes memory = {0};
    struct basic_line line;

    bytes_append(&memory, saved->data, saved->end);
    for (size_t at = BASIC_TEXT, next; at < memory.size; at = next) {
        next = at;
        if (basic_next_line(&memory, &next, &line) && line.size > 0 &&
            next == get_word(memory.data + at))
            basic_append_line(text, line);
        else
            next = at + 1;
    }
    bytes_append(text, (const uint8_t[BASIC_LINK]){0}, BASIC_LINK);
    bytes_free(&memory);
}

static void forget_variables(struct program *program)
{
    uint16_t end = get_word(program->data + BASIC_PROGRAM_END);

    set_word(program, BASIC_VARIABLES_END, end);
    set_word(program, BASIC_ARRAYS_END, end);
}

bool basic_program_of(const struct bytes *text, struct program *program)
{
    if (text->size >= (size_t)PROGRAM_SPACE - BASIC_TEXT)
        return false;
    set_word(program, BASIC_PROGRAM_END, (uint32_t)(BASIC_TEXT + text->size));
    program_add(program, BASIC_TEXT - 1, (const uint8_t[]){0}, 1);
    program_add(program, BASIC_TEXT, text->data, text->size);
    program_add(program, program->end, (const uint8_t[BASIC_LINE_HEADER]){0},
                BASIC_LINE_HEADER); /* for a tail that has no end */
    forget_variables(program);
    return true;
}

void basic_program_settle(struct program *program)
{
    const uint8_t *data = program->data;
    uint16_t end = get_word(data + BASIC_PROGRAM_END);
    const uint8_t *zero;

    forget_variables(program);
    for (uint32_t at = BASIC_TEXT;
         at + BASIC_LINE_HEADER < PROGRAM_SPACE && get_word(data + at) != 0 &&
         (zero =
              memchr(data + at + BASIC_LINE_HEADER, 0, PROGRAM_SPACE - at - BASIC_LINE_HEADER));) {
        uint32_t next = (uint32_t)(zero + 1 - data);

        set_word(program, at, next);
        for (; next + BASIC_LINK > end && at < MIN(next + BASIC_LINK, PROGRAM_SPACE); at++)
            program_add(program, at, (const uint8_t[]){data[at]}, 1); /* an end that was lost */
        at = next;
    }
}
