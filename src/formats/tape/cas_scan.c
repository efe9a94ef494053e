/*
 * Finding the files on a tape. Blocks are gathered into runs that count down; what stands before
 * and after a run says what kind of file it is; and a run that repeats a damaged file joins it.
 */
#include "formats/tape/cas.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "formats/program/basic_program.h"

enum {
    TAPE_BASIC_PROGRAM_END = 0x30D6,
    SHORTEST_LEADER = 32,
    LABEL_REACH = 4 * CAS_PITCH, /* how far before its first block a file's label may stand */
    ENTRY_REACH = 32,            /* and how far either side of its end G's E command */
    MOST_PREAMBLE = 1024,        /* bytes other than zero before the first file of a tape */
    MOST_NOISE = 8,              /* bytes that a recorder's click makes before a long leader */
    SMALLEST_ROM = 1024,
    SECTOR = 256,
    JP = 0xC3,
};

static bool holds(const struct bytes *tape, size_t at, const char *text)
{
    size_t size = strlen(text);

    return at + size <= tape->size && memcmp(tape->data + at, text, size) == 0;
}

/* Where `text` first stands wholly within [from, to), or `to`. */
static size_t find(const struct bytes *tape, size_t from, size_t to, const char *text)
{
    for (size_t at = from; at + strlen(text) <= to; at++)
        if (holds(tape, at, text))
            return at;
    return to;
}

static size_t zeros_before(const struct bytes *tape, size_t at, size_t floor)
{
    size_t count = 0;

    while (at - count > floor && tape->data[at - count - 1] == 0)
        count++;
    return count;
}

static size_t count_nonzero(const struct bytes *tape, size_t from, size_t to)
{
    size_t count = 0;

    for (size_t at = from; at < to; at++)
        count += tape->data[at] != 0;
    return count;
}

/* `from`, or `reach` before `at` if that is later. */
static size_t look_back(size_t at, size_t reach, size_t from)
{
    return at > from + reach ? at - reach : from;
}

/* Blocks */

static size_t block_start(const struct cas_block *b)
{
    return b->offset - CAS_HEADER;
}

static size_t block_end(const struct cas_block *b)
{
    return b->offset + b->length + 1;
}

static bool is_later_in_file(const struct cas_block *b, const struct cas_block *earlier)
{
    return cas_last_address(b) == cas_last_address(earlier) && b->number < earlier->number;
}

static bool read_header(const struct bytes *tape, size_t at, struct cas_block *b)
{
    if (at + CAS_HEADER > tape->size || !holds(tape, at, "\xFF\xFF\xFF\xFF"))
        return false;

    const uint8_t *h = tape->data + at + CAS_MARK;
    *b = (struct cas_block){.offset = at + CAS_HEADER,
                            .address = (uint16_t)(h[0] | h[1] << 8),
                            .length = h[2] ? h[2] : CAS_BLOCK,
                            .number = h[3]};
    return byte_sum(h, 4) == h[4];
}

/* Does a later block of the same file start in [from, to)? */
static bool has_sequel(const struct bytes *tape, const struct cas_block *b, size_t from, size_t to)
{
    struct cas_block next;

    for (size_t at = from; at < MIN(to, tape->size); at++)
        if (tape->data[at] == 0xFF && read_header(tape, at, &next) && is_later_in_file(&next, b))
            return true;
    return false;
}

/* One in 256 of the blocks that have lost bytes still adds up, but it overlaps its sequel. */
static bool is_good(const struct bytes *tape, const struct cas_block *b)
{
    size_t end = block_end(b);

    if (end > tape->size || byte_sum(tape->data + b->offset, b->length) != tape->data[end - 1])
        return false;
    return !has_sequel(tape, b, b->offset, end) || has_sequel(tape, b, end, end + CAS_GAP + 1);
}

bool cas_sum_is_legible(const struct bytes *tape, const struct cas_block *b)
{
    size_t end = block_end(b);

    return b->good || (end + CAS_TRAILER <= tape->size && tape->data[end - 1] != 0 &&
                       count_nonzero(tape, end, end + CAS_TRAILER) == 0 &&
                       !has_sequel(tape, b, b->offset, end + CAS_GAP));
}

/* FF bytes and then zeros make a header and a block that add up, and are common in any data. */
static bool is_blank(const struct cas_block *b)
{
    return b->address == 0 && b->length == CAS_BLOCK && b->number == 0;
}

static bool follows_leader(const struct bytes *tape, const struct cas_block *b)
{
    size_t start = block_start(b);
    size_t floor = look_back(start, SHORTEST_LEADER, 0);

    return start > 0 && zeros_before(tape, start, floor) == start - floor;
}

/* One in 256 chance marks has a header that adds up, so a block needs more in its favour. */
static bool is_credible(const struct bytes *tape, const struct cas_block *b)
{
    size_t start = block_start(b);

    if (is_blank(b))
        return b->good && follows_leader(tape, b) &&
               count_nonzero(tape, b->offset, block_end(b)) > 0;
    if (b->good || follows_leader(tape, b))
        return true;
    return b->length == CAS_BLOCK &&
           (zeros_before(tape, start, look_back(start, CAS_GAP, 0)) == CAS_GAP ||
            has_sequel(tape, b, b->offset, b->offset + 3 * CAS_PITCH));
}

/* The block after `last`, or the first. A bad block may be short, so its data is searched. */
static bool next_block(const struct bytes *tape, const struct cas_block *last, struct cas_block *b)
{
    size_t from = !last ? 0 : last->good ? block_end(last) : last->offset;

    for (size_t at = from; at < tape->size; at++) {
        if (tape->data[at] != 0xFF || !read_header(tape, at, b))
            continue;
        b->good = is_good(tape, b);
        if ((last && is_later_in_file(b, last)) || is_credible(tape, b))
            return true;
    }
    return false;
}

/* Runs */

/* Room for one more item in an array that doubles whenever its count is a power of two. */
static void *grow(void *items, size_t count, size_t item_size)
{
    return count & (count - 1) ? items : reallocate(items, MAX(2 * count, 1) * item_size);
}

static void add_block(struct cas_file *f, const struct cas_block *b)
{
    f->blocks = grow(f->blocks, f->block_count, sizeof *b);
    f->blocks[f->block_count++] = *b;
    f->first_number = MAX(f->first_number, b->number);
}

/* R heeds only the numbers, and some tools use that to load several areas in one go. */
static bool continues_run(const struct bytes *tape, const struct cas_block *last,
                          const struct cas_block *b)
{
    return is_later_in_file(b, last) ||
           (b->number + 1 == last->number && last->good && !follows_leader(tape, b));
}

static void set_name(struct cas_file *f, const uint8_t *name, size_t size)
{
    for (size_t i = 0; i < MIN(size, CAS_NAME_SIZE - 1); i++)
        f->name[i] = (char)(name[i] >= ' ' && name[i] <= '~' ? name[i] : '?');
}

/* The file is known to begin at `address`, whatever block it was first heard at. */
static void set_origin(struct cas_file *f, uint16_t address)
{
    uint8_t number = (uint8_t)((uint16_t)(cas_last_address(f->blocks) - address) / CAS_BLOCK);

    f->first_number = MAX(f->first_number, number);
}

/* Tape BASIC labels a program as ROM BASIC does, but keeps it higher. The first word is its end. */
static bool is_from_tape_basic(const struct bytes *tape, const struct cas_block *b)
{
    return b->address == TAPE_BASIC_PROGRAM_END && b->good && b->length >= 2 &&
           (get_word(tape->data + b->offset) - 1 - b->address) / CAS_BLOCK == b->number;
}

/* Read the label in [from, to), and return where it starts, or `to` if there is none. */
static size_t read_label(const struct bytes *tape, size_t from, size_t to, struct cas_file *f)
{
    uint16_t address = f->blocks[0].address;
    size_t at = find(tape, from, to, "\rE0\rR\r");
    if (at < to) {
        f->kind = CAS_SELF_LOADING;
        return at;
    }

    at = find(tape, from, to, "\xD3\xD3\xD3");
    if (at + 3 < to && address >= BASIC_PROGRAM_END &&
        (address - BASIC_PROGRAM_END) % CAS_BLOCK == 0 && !is_from_tape_basic(tape, f->blocks)) {
        f->kind = CAS_BASIC;
        set_name(f, tape->data + at + 3, 1);
        set_origin(f, BASIC_PROGRAM_END);
        return at;
    }

    at = find(tape, from, to, "\xAA\xAA\xAA\xAA");
    size_t line_end = find(tape, at, to, "\r");
    if (line_end < to && line_end - at < 4 + CAS_NAME_SIZE && address % CAS_BLOCK == 0 &&
        address < LABEL_REACH) {
        f->kind = CAS_PASCAL;
        set_name(f, tape->data + at + 4, line_end - at - 4);
        set_origin(f, 0);
        return at;
    }

    f->kind = address == BASIC_PROGRAM_END ? CAS_HEADLESS_BASIC : CAS_PLAIN;
    return to;
}

/* Is there most of the header that would have come before `b`'s, at about the right distance? */
static bool follows_broken_header(const struct bytes *tape, size_t from, const struct cas_block *b)
{
    uint16_t address = (uint16_t)(b->address - CAS_BLOCK);
    uint8_t fields[] = {(uint8_t)address, (uint8_t)(address >> 8), 0, (uint8_t)(b->number + 1)};
    uint8_t header[CAS_HEADER] = {0xFF, 0xFF, 0xFF, 0xFF};

    memcpy(header + CAS_MARK, fields, sizeof fields);
    header[CAS_HEADER - 1] = byte_sum(fields, sizeof fields);
    for (size_t at = look_back(block_start(b), CAS_PITCH + CAS_GAP, from);
         at + CAS_BLOCK <= block_start(b); at++) {
        int same = 0;
        for (size_t i = 0; i < CAS_HEADER; i++)
            same += header[i] != 0 && tape->data[at + i] == header[i];
        if (same >= CAS_MARK)
            return true;
    }
    return false;
}

/*
 * Nothing in a block says that it is the first, so R cannot tell when the first is lost. But the
 * first comes after a leader or nothing, and any other after data and a short gap.
 */
static bool start_is_lost(const struct bytes *tape, size_t from, const struct cas_block *b)
{
    size_t start = block_start(b);
    size_t gap = zeros_before(tape, start, from);
    size_t data = count_nonzero(tape, look_back(start, CAS_PITCH, from), start);

    return follows_broken_header(tape, from, b) ||
           (gap >= CAS_GAP - 2 && gap < SHORTEST_LEADER && data >= SHORTEST_LEADER);
}

/* G ends with "Exxxx \r". */
static bool read_entry(const struct bytes *tape, size_t at, struct cas_file *f)
{
    unsigned entry = 0;

    if (!holds(tape, at, "E") || !(holds(tape, at + 5, " \r") || holds(tape, at + 5, "\r")))
        return false;
    for (size_t i = 1; i <= 4; i++) {
        int digit = hex_digit(tape->data[at + i]);
        if (digit < 0)
            return false;
        entry = entry << 4 | (unsigned)digit;
    }
    f->kind = CAS_SELF_LOADING;
    f->has_entry = true;
    f->entry = (uint16_t)entry;
    f->end = at + (holds(tape, at + 5, " ") ? 7 : 6);
    return true;
}

/* The run lies somewhere within [from, to): find what it is, and its extent. */
static void finish_run(const struct bytes *tape, size_t from, size_t to, struct cas_file *f)
{
    const struct cas_block *last = &f->blocks[f->block_count - 1];
    size_t first = block_start(f->blocks);
    size_t label = read_label(tape, look_back(first, LABEL_REACH, from), first, f);

    f->start = label - zeros_before(tape, label, from);
    if (f->first_number == f->blocks[0].number && f->first_number < UINT8_MAX &&
        (f->kind == CAS_PLAIN || f->kind == CAS_SELF_LOADING) &&
        start_is_lost(tape, from, f->blocks)) {
        f->first_number++;
        f->start = MIN(f->start, look_back(first, CAS_PITCH + CAS_GAP, from)); /* the signs of it */
    }

    size_t end = MIN(block_end(last), to);
    f->end = end;
    while (f->end < MIN(end + CAS_TRAILER, to) && tape->data[f->end] == 0)
        f->end++;
    if (f->kind == CAS_BASIC || f->kind == CAS_PASCAL)
        return;
    for (size_t at = last->good ? end : look_back(end, ENTRY_REACH, last->offset);
         at < end + ENTRY_REACH && at + 6 <= to; at++)
        if (read_entry(tape, at, f))
            break;
}

/* Files */

struct scanner {
    const struct bytes *tape;
    struct cas *cas;
    struct cas_block best[CAS_BLOCK]; /* of the last file, by number; a length of 0 is none */
};

/* Damage changes a block's data or its sum. It takes another version to change both. */
static bool is_other_version(const struct bytes *tape, const struct cas_block *a,
                             const struct cas_block *b)
{
    const uint8_t *one = tape->data + a->offset;
    const uint8_t *other = tape->data + b->offset;

    if (a->length != b->length)
        return true;
    return cas_sum_is_legible(tape, a) && cas_sum_is_legible(tape, b) &&
           memcmp(one, other, a->length) != 0 &&
           ((a->good && b->good) || one[a->length] != other[a->length]);
}

/* Is the run another try at the last file, and does that file need one? */
static bool mends_last_file(const struct scanner *s, const struct cas_file *run)
{
    const struct cas_file *f = &s->cas->files[s->cas->file_count - 1];
    bool whole = true;

    for (int n = f->first_number; n >= 0; n--)
        whole = whole && s->best[n].good;
    if (whole || cas_last_address(f->blocks) != cas_last_address(run->blocks) ||
        (f->name[0] && run->name[0] && strcmp(f->name, run->name) != 0))
        return false;

    for (size_t i = 0; i < run->block_count; i++) {
        const struct cas_block *b = &run->blocks[i];
        const struct cas_block *old = &s->best[b->number];
        if (old->length > 0 && is_other_version(s->tape, b, old))
            return false;
    }
    return true;
}

static void join(struct cas_file *f, const struct cas_file *run)
{
    for (size_t i = 0; i < run->block_count; i++)
        add_block(f, &run->blocks[i]);
    if (run->kind != CAS_PLAIN && (f->kind == CAS_PLAIN || f->kind == CAS_HEADLESS_BASIC)) {
        f->kind = run->kind;
        memcpy(f->name, run->name, sizeof f->name);
    }
    if (run->has_entry && !f->has_entry) {
        f->has_entry = true;
        f->entry = run->entry;
    }
    f->end = run->end;
}

/* Takes the run over. The next one starts at `to`. */
static void add_run(struct scanner *s, struct cas_file *run, size_t to)
{
    struct cas *cas = s->cas;

    finish_run(s->tape, cas->file_count ? cas->files[cas->file_count - 1].end : 0, to, run);
    bool mends = cas->file_count > 0 && mends_last_file(s, run);
    if (!mends)
        memset(s->best, 0, sizeof s->best);
    for (size_t i = 0; i < run->block_count; i++)
        if (!s->best[run->blocks[i].number].good)
            s->best[run->blocks[i].number] = run->blocks[i];

    if (mends) {
        join(&cas->files[cas->file_count - 1], run);
        free(run->blocks);
    } else {
        cas->files = grow(cas->files, cas->file_count, sizeof *run);
        cas->files[cas->file_count++] = *run;
    }
}

void cas_scan(const struct bytes *tape, struct cas *cas)
{
    struct scanner s = {.tape = tape, .cas = cas};
    struct cas_block next;

    *cas = (struct cas){0};
    for (bool more = next_block(tape, NULL, &next); more;) {
        struct cas_file run = {0};
        struct cas_block last;
        do {
            last = next;
            add_block(&run, &last);
            more = next_block(tape, &last, &next);
        } while (more && continues_run(tape, &last, &next));
        add_run(&s, &run, more ? block_start(&next) : tape->size);
    }
}

void cas_free(struct cas *cas)
{
    for (size_t i = 0; i < cas->file_count; i++)
        free(cas->files[i].blocks);
    free(cas->files);
    *cas = (struct cas){0};
}

/* Zeros, a mark, a title line with its sum, and in the end three ESCs. */
bool cas_is_nap_source(const struct bytes *file)
{
    size_t at = 0;

    while (at < file->size && file->data[at] == 0)
        at++;
    if (at == 0 || !holds(file, at, "\xFF\xFF\xFF\xFF"))
        return false;

    size_t title = at + CAS_MARK;
    size_t end = find(file, title, MIN(title + CAS_BLOCK, file->size), "\r");
    return holds(file, end, "\r") && end + 2 < file->size && file->data[end + 2] == 0 &&
           count_nonzero(file, title, end) == end - title &&
           find(file, end, file->size, "\x1B\x1B\x1B") < file->size;
}

/* A disk image may hold a tape, and a font a header, but a tape holds little else. */
bool cas_recognise(const struct bytes *file)
{
    struct cas cas;
    size_t inside = 0;
    size_t outside = count_nonzero(file, 0, file->size);

    cas_scan(file, &cas);
    for (size_t i = 0; i < cas.file_count; i++) {
        inside += cas.files[i].end - cas.files[i].start;
        outside -= count_nonzero(file, cas.files[i].start, cas.files[i].end);
    }
    bool is_tape = cas.file_count > 0 && outside <= inside &&
                   count_nonzero(file, 0, cas.files[0].start) <= MOST_PREAMBLE;
    cas_free(&cas);
    return is_tape || cas_is_nap_source(file);
}

/* A ROM, or a disk of a size that is not known. */
static bool has_size_of_image(size_t size)
{
    return (size >= SMALLEST_ROM && (size & (size - 1)) == 0) ||
           (size > PROGRAM_SPACE && size % SECTOR == 0);
}

static bool has_leader(const struct bytes *file, size_t at, size_t length)
{
    return at + length < file->size && count_nonzero(file, at, at + length) == 0 &&
           count_nonzero(file, at + length, file->size) > 0;
}

bool cas_recognise_data(const struct bytes *file)
{
    if (has_size_of_image(file->size))
        return false;
    if (has_leader(file, 0, SHORTEST_LEADER) || holds(file, 0, "\xD2\xD2\xD2\xD2"))
        return true;

    /* Code often starts with a jump over its variables. */
    return has_leader(file, MOST_NOISE, CAS_LEADER / 2) && file->data[0] != JP;
}
