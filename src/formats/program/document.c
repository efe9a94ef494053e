/* The formats are set out in nascom-formats(5), under DOCUMENTS. */
#include "formats/program/document.h"

#include <string.h>

#include "formats/program/document_text.h"

enum {
    MOST_PADDING = 256, /* to the end of a sector */
    LONGEST_LINE = 255,
    LINE_NUMBER = 2,
    END_MARK = 0xFF,

    ZEAP_HEADER = 5,   /* the length, the size of the symbol table, and 00 */
    ZEAP_1_HEADER = 3, /* the address of the end, and 00 */

    COMPASS_MARK = 0x01, /* or 00 */
    COMPASS_LONGEST_LINE = 47,
    COMPASS_TRAILER = 3, /* 00 and a checksum */

    NASPEN_WORKSPACE = 0x1000,
    NASPEN_END_POINTER = 0x101A,
    NASPEN_TEXT = 0x1020,
};

/* Where the parts of a document lie in a program. */
struct extent {
    uint32_t lines, lines_end;
    uint32_t end;    /* past whatever the editor keeps after the lines */
    uint32_t cursor; /* bytes at the end of the lines that are no part of the text */
};

struct line {
    uint16_t number; /* in BCD, or 0 */
    const uint8_t *text;
    size_t size;
};

struct format {
    struct document_type type;
    bool (*locate)(const struct program *p, struct extent *extent);
    bool has_header; /* which `locate` checks */
    bool is_numbered;
    uint8_t line_end;
    unsigned fewest_lines;
    bool (*allows)(struct line line);
    line_writer *write;
};

static bool has(const struct program *p, uint32_t from, uint32_t to)
{
    return from <= to && to <= p->end && !memchr(p->present + from, false, to - from);
}

/* Numbered lines after a header that ends in 00, up to an FF just before `end`. */
static bool locate_numbered(const struct program *p, uint32_t header, uint32_t end,
                            struct extent *extent)
{
    *extent = (struct extent){p->start + header, end - 1, end, 0};
    return end > extent->lines && has(p, p->start, end) && p->data[extent->lines - 1] == 0 &&
           p->data[extent->lines_end] == END_MARK;
}

static bool locate_zeap(const struct program *p, struct extent *extent)
{
    const uint8_t *header = p->data + p->start;

    if (!has(p, p->start, p->start + ZEAP_HEADER) ||
        !locate_numbered(p, ZEAP_HEADER, p->start + get_word(header), extent))
        return false;
    extent->end += get_word(header + 2);
    return true;
}

static bool locate_zeap_1(const struct program *p, struct extent *extent)
{
    return has(p, p->start, p->start + ZEAP_1_HEADER) &&
           locate_numbered(p, ZEAP_1_HEADER, get_word(p->data + p->start), extent);
}

static bool locate_compass(const struct program *p, struct extent *extent)
{
    for (uint32_t at = p->start + 1; p->data[p->start] <= COMPASS_MARK && at + 1 < p->end; at++)
        if (get_word(p->data + at) == 0) {
            *extent = (struct extent){p->start + 1, at + 1, at + 1 + COMPASS_TRAILER, 0};
            return true;
        }
    return false;
}

static bool locate_naspen(const struct program *p, struct extent *extent)
{
    uint32_t mark = get_word(p->data + NASPEN_END_POINTER);

    *extent = (struct extent){NASPEN_TEXT, mark, mark + 1, 1};
    return p->start >= NASPEN_WORKSPACE && mark > NASPEN_TEXT &&
           has(p, NASPEN_END_POINTER, mark + 1) && p->data[mark - 1] == ' ' &&
           p->data[mark] == END_MARK;
}

static bool is_text(uint8_t c)
{
    return (c >= ' ' && c <= '~') || c == '\r' || c == '\n' || c == '\t' || c == '\f';
}

/* Text has no header to vouch for it, so only one byte, over and over, may follow it. */
static bool locate_text(const struct program *p, struct extent *extent)
{
    uint32_t end = p->start;

    while (end < p->end && is_text(p->data[end]))
        end++;
    *extent = (struct extent){p->start, end, end, 0};
    return end == p->end || is_all_alike(p->data + end, p->end - end);
}

static bool locate_zen(const struct program *p, struct extent *extent)
{
    static const char last_line[] = "\rEND\r";
    uint32_t size = sizeof last_line - 1;

    if (!locate_text(p, extent))
        return false;
    for (uint32_t *end = &extent->lines_end; *end - p->start > size && p->data[*end - 1] <= ' ';
         --*end)
        if (memcmp(p->data + *end - size, last_line, size) == 0)
            return true;
    return false;
}

static bool is_bcd(uint16_t number)
{
    for (; number; number >>= 4)
        if ((number & 0xF) > 9)
            return false;
    return true;
}

static bool has_no_controls(struct line line)
{
    for (size_t i = 0; i < line.size; i++)
        if (line.text[i] < ' ')
            return false;
    return true;
}

static bool zeap_allows(struct line line)
{
    return is_bcd(line.number) && line.size <= LONGEST_LINE && has_no_controls(line);
}

/* After any label comes a comment, or the token of a mnemonic, or nothing. */
static bool compass_allows(struct line line)
{
    size_t at = 0;

    while (at < line.size && line.text[at] != ';' && line.text[at] <= '~')
        at++;
    return line.size <= COMPASS_LONGEST_LINE && has_no_controls(line) &&
           (at == line.size || line.text[at] == ';' || line.text[at] >= COMPASS_FIRST_MNEMONIC);
}

static bool naspen_allows(struct line line)
{
    return !memchr(line.text, 0, line.size) && !memchr(line.text, END_MARK, line.size);
}

/* ZEN has no columns: a label or a mnemonic starts the line. */
static bool zen_allows(struct line line)
{
    return line.size == 0 || (line.text[0] != ' ' && line.text[0] != '\t');
}

static bool text_allows(struct line line)
{
    return line.size <= LONGEST_LINE;
}

static const struct format formats[] = {
    {{"ZEAP source", "zeap", ".asm",
      "use \"nascom --run Zeap.nas --tape FILE\", and type N, R, ED003 and V"},
     locate_zeap,
     .is_numbered = true,
     .fewest_lines = 1,
     .allows = zeap_allows,
     .has_header = true,
     .write = plain_line},
    {{"ZEAP 1 source", "zeap1", ".asm",
      "start ZEAP 1, \"load FILE\" at the emulator's prompt, and type V"},
     locate_zeap_1,
     .is_numbered = true,
     .fewest_lines = 1,
     .allows = zeap_allows,
     .has_header = true,
     .write = plain_line},
    {{"Compass source", "compass", ".asm",
      "use \"nascom COMPASS1.NAS --tape FILE\", and type EE000 1000 9000, R and L"},
     locate_compass,
     .fewest_lines = 5,
     .allows = compass_allows,
     .write = compass_line},
    {{"NASPEN text", "naspen", ".txt",
      "use \"nascom --rom sys1 --run Naspen.nas --tape FILE\", and type r"},
     locate_naspen,
     .line_end = '\r',
     .fewest_lines = 1,
     .allows = naspen_allows,
     .has_header = true,
     .write = plain_line},
    {{"ZEN source", "zen", ".asm",
      "use \"nascom --run ZENNS.NAS FILE\", poke the address of its start into 1077 "
      "and that after its end into 1079, and type T and P9"},
     locate_zen,
     .line_end = '\r',
     .fewest_lines = 2,
     .allows = zen_allows,
     .write = plain_line},
    {{"plain text", "text", ".txt", "\"nascom FILE\" puts it in memory, where \"mem\" shows it"},
     locate_text,
     .line_end = '\r',
     .fewest_lines = 4,
     .allows = text_allows,
     .write = plain_line},
};

/* Take the line at `*at`. The last need not have its end. */
static bool next_line(const struct format *f, const struct program *p, uint32_t *at, uint32_t end,
                      struct line *line)
{
    uint32_t text = *at + (f->is_numbered ? LINE_NUMBER : 0);

    if (text >= end)
        return false;

    const uint8_t *stop = memchr(p->data + text, f->line_end, end - text);
    line->number = f->is_numbered ? get_word(p->data + *at) : 0;
    line->text = p->data + text;
    line->size = stop ? (size_t)(stop - line->text) : end - text;
    *at = text + (uint32_t)line->size + (stop != NULL);
    return true;
}

static bool has_sound_lines(const struct format *f, const struct program *p, struct extent extent)
{
    uint32_t at = extent.lines;
    unsigned count = 0;

    for (struct line line; next_line(f, p, &at, extent.lines_end, &line); count++)
        if (!f->allows(line))
            return false;
    return at == extent.lines_end && count >= f->fewest_lines;
}

/* Source may have its object code behind it. */
static bool has_code_after(const struct program *p, uint32_t end)
{
    if (end >= p->end)
        return false;
    return (p->has_entry && p->entry >= end && p->entry < p->end) ||
           (p->end - end > MOST_PADDING && !is_all_alike(p->data + end, p->end - end));
}

static const struct format *find_format(const struct program *p, bool is_damaged,
                                        struct extent *extent)
{
    for (const struct format *f = formats; p->end > p->start && f < formats + COUNT(formats); f++)
        if (f->locate(p, extent) && (is_damaged ? f->has_header : has_sound_lines(f, p, *extent)) &&
            !has_code_after(p, extent->end))
            return f;
    return NULL;
}

const struct document_type *document_recognise(const struct program *p)
{
    struct extent extent;
    const struct format *f = find_format(p, false, &extent);

    return f ? &f->type : NULL;
}

static void write_lines(const struct format *f, const struct program *p, uint32_t at, uint32_t end,
                        struct bytes *text)
{
    bool was_lost = false;

    for (struct line line; next_line(f, p, &at, end, &line);) {
        bool is_lost = f->is_numbered && line.number == 0 && line.size == 0;

        if (f->line_end == '\r' && line.size > 0 && line.text[0] == '\n') { /* of CR LF */
            line.text++;
            if (--line.size == 0 && at == end)
                break;
        }
        if (is_lost && !was_lost)
            bytes_printf(text, LOST_MARK "\n");
        was_lost = is_lost;
        if (is_lost)
            continue;
        if (f->is_numbered)
            bytes_printf(text, "%04X ", line.number);
        f->write(line.text, line.size, text);
        bytes_push(text, '\n');
    }
}

const struct document_type *document_text(const struct program *p, bool is_damaged,
                                          struct bytes *text)
{
    struct extent extent;
    const struct format *f = find_format(p, is_damaged, &extent);

    if (!f)
        return NULL;
    write_lines(f, p, extent.lines, extent.lines_end - extent.cursor, text);
    return &f->type;
}

void document_plain_text(const struct program *p, struct bytes *text)
{
    static const struct format plain = {.line_end = '\r', .write = plain_line};

    write_lines(&plain, p, p->start, p->end, text);
}
