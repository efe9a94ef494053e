#include "formats/program/nas.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/nas_dump.h"
#include "formats/program/skipped.h"
#include "formats/rom/catalogue.h"

enum {
    LINE_BYTES = 8,
    WIDE_LINE_BYTES = 16,
    MAX_VALUES = 256, /* the widest line of NAS-SYS 3's T */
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
    bool has_text;   /* a column that shows the values as characters */
    bool wrong_text; /* but not these values */
    bool lost_value; /* the column comes too soon */
};

/* What has to be known of a file before its first line can be read. */
struct layout {
    size_t text_after; /* how many values stand before a column of text; 0 if there is none */
    size_t unsummed;   /* a number of values whose last is data, though it stands where a sum may */
};

struct parser {
    const char *name;
    struct diag *diag;
    struct program *program;
    struct layout layout;
    unsigned number; /* of the line in hand */

    size_t width;           /* how many values the last whole line had */
    unsigned unsummed_line; /* the line before, if it lacked the sum that its neighbours have */
    int32_t unsummed_address;
    struct skipped titles;
    unsigned first_wrong_text;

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

/* Note what follows the word that ends at `end`, if it is a column of text. */
static bool find_text(struct line *line, const char *end, size_t text_after)
{
    const char *text = end + strspn(end, BLANKS);

    if (line->address < 0 || line->count == 0 || line->odd_word)
        return false;
    if (!*text) {
        line->has_text = text_after && dump_shows(end, line->values, line->count);
    } else if (dump_is_gap(end)) {
        bool shown = dump_shows(end, line->values, line->count);

        line->wrong_text = !shown && line->count == text_after;
        line->lost_value = !shown && line->count + 1 == text_after;
        line->has_text = shown || line->wrong_text || line->lost_value;
    }
    return line->has_text;
}

static void add_word(struct line *line, const char *word)
{
    bool first = line->words++ == 0;
    int32_t value = hex_word(word, first ? 4 : 2);

    if (value < 0 || line->count == MAX_VALUES)
        line->odd_word = line->odd_word ? line->odd_word : word;
    else if (first)
        line->address = value;
    else
        line->values[line->count++] = (uint8_t)value;
}

static struct line split(char *text, size_t text_after)
{
    struct line line = {.address = -1};

    for (char *word = text + strspn(text, BLANKS); *word; word += strspn(word, BLANKS)) {
        char *end = word + strcspn(word, BLANKS);
        bool last = !end[strspn(end, BLANKS)];
        char blank = *end;

        /* A final full stop may stand alone, or follow the last value. */
        line.ends_file = last && end[-1] == '.';
        end[line.ends_file ? -1 : 0] = '\0';
        if (*word)
            add_word(&line, word);
        *end = blank;
        if (line.ends_file || find_text(&line, end, text_after))
            break;
        *end = '\0';
        word = end + (blank != '\0');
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
    struct bytes plain = {0};

    bytes_append(&plain, file->data, file->size);
    dump_strip_parity(&plain);
    text_open(text, plain.data, plain.size);
    bytes_free(&plain);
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
        struct line line = split(next, 0);
        found = line.address >= 0 && looks_like_data(&line);
    }
    text_close(&text);
    return found;
}

static uint8_t sum_of_line(const struct line *line, size_t size)
{
    return (uint8_t)(byte_sum(line->values, size) + line->address + (line->address >> 8));
}

/* T can print nine bytes to a line, which the next address tells from eight and a sum. */
static bool lacks_sum(const struct line *line, const struct line *next)
{
    return line->count > 0 && next->address == line->address + (int32_t)line->count &&
           line->values[line->count - 1] != sum_of_line(line, line->count - 1);
}

static struct layout survey(const struct bytes *file)
{
    struct layout layout = {0};
    struct line first = {0};
    unsigned data_lines = 0;
    struct text text;

    open_text(&text, file);
    for (char *next; !layout.text_after && (next = text_next_line(&text));) {
        struct line line = split(next, 0);

        if (line.address < 0 || !looks_like_data(&line))
            continue;
        if (++data_lines == 1)
            first = line;
        else if (data_lines == 2 && lacks_sum(&first, &line))
            layout.unsummed = first.count;
        if (line.has_text && line.count == first.count)
            layout.text_after = line.count;
    }
    text_close(&text);
    return layout;
}

static void check_sum(struct parser *p, const struct line *line, size_t size)
{
    uint8_t given = line->values[size];

    p->sums++;
    p->sums_of_data += given == byte_sum(line->values, size);
    p->zero_sums += given == 0;
    if (given != sum_of_line(line, size) && p->wrong_sums++ == 0)
        p->first_wrong_sum = p->number;
}

static bool store(struct parser *p, const struct line *line, size_t size)
{
    return program_add(p->program, (uint32_t)line->address, line->values, size) ||
           diag_fail(p->diag, "%s:%u: the data runs past FFFF", p->name, p->number);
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
    return store(p, line, line->count - summed);
}

static bool take_line(struct parser *p, const struct line *line)
{
    bool among_data = line->address >= 0 && p->program->end > 0;

    if (!looks_like_data(line) && !among_data) {
        skipped_add(&p->titles, p->number);
        return true;
    }
    if (line->lost_value)
        return diag_fail(p->diag, "%s:%u: a value is missing", p->name, p->number);
    if (line->odd_word)
        return diag_fail(p->diag, "%s:%u: expected %s, found \"%.20s\"", p->name, p->number,
                         line->address < 0           ? "an address of four hex digits"
                         : line->count == MAX_VALUES ? "the end of the line"
                                                     : "a byte of two hex digits",
                         line->odd_word);
    if (line->count == 0)
        return diag_fail(p->diag, "%s:%u: an address with no data", p->name, p->number);
    if (line->wrong_text && !p->first_wrong_text)
        p->first_wrong_text = p->number;
    if (line->has_text || line->count == p->layout.unsummed)
        return store(p, line, line->count);
    return take_data(p, line);
}

static const struct known_rom *identify(const struct program *program)
{
    size_t size = program->end - program->start;

    if (memchr(program->present + program->start, false, size * sizeof *program->present))
        return NULL;
    return catalogue_identify(program->data + program->start, size);
}

static bool judge_sums(const struct parser *p)
{
    if (p->wrong_sums == 0)
        return true;

    const struct known_rom *rom = identify(p->program);
    if (p->sums > 1 && p->sums_of_data == p->sums)
        diag_warn(p->diag, "%s: the checksums leave out the address; they agree with the data",
                  p->name);
    else if (p->sums > 1 && p->zero_sums == p->sums)
        diag_warn(p->diag, "%s: every checksum is 00, so the data is unchecked", p->name);
    else if (p->wrong_sums == 1)
        diag_warn(p->diag, "%s:%u: wrong checksum; the line is loaded as it stands", p->name,
                  p->first_wrong_sum);
    else if (rom)
        diag_warn(p->diag, "%s: %u checksums are wrong, but the data is right: it is %s", p->name,
                  p->wrong_sums, rom->title);
    else
        return diag_fail(p->diag, "%s:%u: wrong checksum, the first of %u", p->name,
                         p->first_wrong_sum, p->wrong_sums);
    return true;
}

static void warn_of_data_after_end(const struct parser *p, struct text *text)
{
    for (char *next; (next = text_next_line(text));) {
        struct line line = split(next, p->layout.text_after);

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
        if (dump_is_command(next))
            continue;

        struct line line = split(next, p->layout.text_after);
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
    if (p->first_wrong_text)
        diag_warn(p->diag, "%s:%u: the column of text differs from the values, which are loaded",
                  p->name, p->first_wrong_text);
    skipped_warn(&p->titles, p->name, "is not data", p->diag);
    warn_of_data_after_end(p, text);
    return true;
}

bool nas_parse(const char *name, const struct bytes *file, struct program *program,
               struct diag *diag)
{
    struct parser p = {.name = name, .diag = diag, .program = program, .layout = survey(file)};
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
