#include "media/nas.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum {
    LINE_BYTES = 8,
    WIDE_LINE_BYTES = 16,
    MAX_VALUES = 32,
    NASBUG_NEWLINE = 0x1F,
    LINES_TO_RECOGNISE = 200,
};

/* Words are parted by blanks of any kind, and by the rub-outs of NAS-SYS and of NASBUG. */
#define BLANKS " \t\f\b\x1D\xC2\xA0"

/* A line, taken as an address and values. */
struct line {
    int32_t address; /* -1 if the first word is not one */
    uint8_t values[MAX_VALUES];
    size_t count;
    size_t words;
    const char *odd_word; /* the first that is out of place, if any */
    bool ends_file;
};

struct parser {
    const char *name;
    struct diag *diag;
    struct program *program;
    unsigned number; /* of the line in hand */

    size_t width;           /* how many values the last whole line had */
    unsigned unsummed_line; /* the line before, if it lacked the sum that its neighbours have */
    int32_t unsummed_address;
    unsigned first_title;

    unsigned sums, wrong_sums, first_wrong_sum;
    unsigned sums_of_data, zero_sums; /* two ways in which other emulators get them wrong */
};

static int32_t hex_word(const char *word, size_t digits)
{
    int32_t value = 0;

    if (strlen(word) != digits)
        return -1;
    for (; *word; word++) {
        if (hex_digit(*word) < 0)
            return -1;
        value = value * 16 + hex_digit(*word);
    }
    return value;
}

/* A final full stop may stand alone, or follow the last value. */
static bool cut_full_stop(char *text)
{
    size_t length = strlen(text);

    while (length > 0 && strchr(BLANKS, text[length - 1]))
        length--;
    if (length == 0 || text[length - 1] != '.')
        return false;
    text[length - 1] = '\0';
    return true;
}

static struct line split(char *text)
{
    struct line line = {.address = -1, .ends_file = cut_full_stop(text)};
    char *rest;

    for (char *word = strtok_r(text, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest)) {
        bool first = line.words++ == 0;
        int32_t value = hex_word(word, first ? 4 : 2);

        if (value < 0 || line.count == MAX_VALUES)
            line.odd_word = line.odd_word ? line.odd_word : word;
        else if (first)
            line.address = value;
        else
            line.values[line.count++] = (uint8_t)value;
    }
    return line;
}

/* Such a line is data, even if it is broken. "1982 Pac-Man" is a title. */
static bool looks_like_data(const struct line *line)
{
    return line->count > 0 && 2 * line->count >= line->words - (line->address >= 0);
}

static void open_text(struct text *text, const struct bytes *file)
{
    text_open(text, file->data, file->size);
    for (size_t i = 0; i < text->rest.size; i++)
        if (text->rest.data[i] == NASBUG_NEWLINE)
            text->rest.data[i] = '\n';
}

bool nas_recognise(const struct bytes *file)
{
    struct text text;
    bool found = false;
    char *next;

    open_text(&text, file);
    while (!found && text.line < LINES_TO_RECOGNISE && (next = text_next_line(&text))) {
        struct line line = split(next);
        found = line.address >= 0 && looks_like_data(&line);
    }
    text_close(&text);
    return found;
}

static void check_sum(struct parser *p, const struct line *line, size_t size)
{
    uint8_t of_data = 0;
    uint8_t given = line->values[size];

    for (size_t i = 0; i < size; i++)
        of_data += line->values[i];
    p->sums++;
    p->sums_of_data += given == of_data;
    p->zero_sums += given == 0;
    if (given != (uint8_t)(of_data + line->address + (line->address >> 8)) && p->wrong_sums++ == 0)
        p->first_wrong_sum = p->number;
}

static bool take_data(struct parser *p, const struct line *line)
{
    size_t full = p->width >= WIDE_LINE_BYTES || line->count >= WIDE_LINE_BYTES ? WIDE_LINE_BYTES
                                                                                : LINE_BYTES;
    bool summed = line->count == full + 1;
    bool others_summed = p->width == full + 1;

    /* A line that has lost a value would pass for a short one, but for the gap after it. */
    if (p->unsummed_line && line->address == p->unsummed_address + (int32_t)full && summed)
        return diag_fail(p->diag, "%s:%u: a value is missing", p->name, p->unsummed_line);
    if (others_summed && line->count > p->width)
        return diag_fail(p->diag, "%s:%u: %zu values, where other lines have %zu", p->name,
                         p->number, line->count, p->width);
    p->unsummed_line = !summed && (others_summed || p->width == 0) ? p->number : 0;
    p->unsummed_address = line->address;
    if (line->count >= full)
        p->width = line->count;

    if (summed)
        check_sum(p, line, full);
    if (!program_add(p->program, (uint32_t)line->address, line->values, line->count - summed))
        return diag_fail(p->diag, "%s:%u: the data runs past FFFF", p->name, p->number);
    return true;
}

static bool take_line(struct parser *p, const struct line *line)
{
    bool among_data = line->address >= 0 && p->program->end > 0;

    if (!looks_like_data(line) && !among_data) {
        p->first_title = p->first_title ? p->first_title : p->number;
        return true;
    }
    if (line->odd_word)
        return diag_fail(p->diag, "%s:%u: expected %s, found \"%.20s\"", p->name, p->number,
                         line->address < 0           ? "an address of four hex digits"
                         : line->count == MAX_VALUES ? "the end of the line"
                                                     : "a byte of two hex digits",
                         line->odd_word);
    if (line->count == 0)
        return diag_fail(p->diag, "%s:%u: an address with no data", p->name, p->number);
    return take_data(p, line);
}

static bool judge_sums(const struct parser *p)
{
    if (p->wrong_sums == 0)
        return true;
    if (p->sums > 1 && p->sums_of_data == p->sums)
        diag_warn(p->diag, "%s: the checksums leave out the address; they agree with the data",
                  p->name);
    else if (p->sums > 1 && p->zero_sums == p->sums)
        diag_warn(p->diag, "%s: every checksum is 00, so the data is unchecked", p->name);
    else if (p->wrong_sums == 1)
        diag_warn(p->diag, "%s:%u: wrong checksum; the line is loaded as it stands", p->name,
                  p->first_wrong_sum);
    else
        return diag_fail(p->diag, "%s:%u: wrong checksum, the first of %u", p->name,
                         p->first_wrong_sum, p->wrong_sums);
    return true;
}

static void warn_of_data_after_end(const struct parser *p, struct text *text)
{
    for (char *next; (next = text_next_line(text));) {
        struct line line = split(next);

        if (line.address >= 0 && looks_like_data(&line)) {
            diag_warn(p->diag, "%s:%u: data after the closing full stop is not loaded", p->name,
                      text->line);
            return;
        }
    }
}

static bool parse_lines(struct parser *p, struct text *text)
{
    for (char *next; (next = text_next_line(text));) {
        struct line line = split(next);

        p->number = text->line;
        if (line.words > 0 && !take_line(p, &line))
            return false;
        if (line.ends_file && (line.words == 0 || looks_like_data(&line)))
            break;
    }
    if (p->program->end == 0)
        return diag_fail(p->diag, "%s:%u: no data up to here", p->name, MAX(p->number, 1));
    if (!judge_sums(p))
        return false;
    if (p->first_title)
        diag_warn(p->diag, "%s:%u: skipped text that is not data", p->name, p->first_title);
    warn_of_data_after_end(p, text);
    return true;
}

bool nas_parse(const char *name, const struct bytes *file, struct program *program,
               struct diag *diag)
{
    struct parser p = {.name = name, .diag = diag, .program = program};
    struct text text;

    open_text(&text, file);
    bool ok = parse_lines(&p, &text);
    text_close(&text);
    return ok;
}

void nas_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size)
{
    for (size_t done = 0; done < size; done += LINE_BYTES) {
        size_t at = address + done;
        size_t sum = at + (at >> 8);

        bytes_printf(file, "%04zX", at);
        for (size_t i = done; i < MIN(done + LINE_BYTES, size); i++) {
            bytes_printf(file, " %02X", data[i]);
            sum += data[i];
        }
        if (done + LINE_BYTES <= size)
            bytes_printf(file, " %02X\b\b", (uint8_t)sum);
        bytes_printf(file, "\r\n");
    }
    bytes_printf(file, ".\r\n");
}
