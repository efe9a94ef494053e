/* What can be said of a file on tape once it has been found, and the writing of one. */
#include "formats/tape/cas.h"

#include <assert.h>

enum fate {
    MISSING,
    BAD,
    GOOD
};

/* The best that became of each block number. */
static void find_fates(const struct cas_file *f, enum fate fates[CAS_BLOCK])
{
    for (size_t i = 0; i < CAS_BLOCK; i++)
        fates[i] = MISSING;
    for (size_t i = 0; i < f->block_count; i++) {
        const struct cas_block *b = &f->blocks[i];
        if (fates[b->number] != GOOD)
            fates[b->number] = b->good ? GOOD : BAD;
    }
}

unsigned cas_file_good_blocks(const struct cas_file *f)
{
    enum fate fates[CAS_BLOCK];
    unsigned count = 0;

    find_fates(f, fates);
    for (int n = f->first_number; n >= 0; n--)
        count += fates[n] == GOOD;
    return count;
}

bool cas_file_is_whole(const struct cas_file *f)
{
    return cas_file_good_blocks(f) == f->first_number + 1U;
}

struct range {
    int high, low;
};

/* The numbers that met `fate`, from the top. Three or more in a row make one range. */
static size_t find_ranges(const struct cas_file *f, enum fate fate, struct range *ranges)
{
    enum fate fates[CAS_BLOCK];
    size_t count = 0;

    find_fates(f, fates);
    for (int high = f->first_number; high >= 0; high--) {
        if (fates[high] != fate)
            continue;
        int low = high;
        while (low > 0 && fates[low - 1] == fate)
            low--;
        if (high - low < 2)
            low = high;
        ranges[count++] = (struct range){high, low};
        high = low;
    }
    return count;
}

static bool describe(const struct cas_file *f, enum fate fate, const char *lead, struct bytes *text)
{
    struct range ranges[CAS_BLOCK];
    size_t count = find_ranges(f, fate, ranges);
    if (count == 0)
        return false;

    bool one = count == 1 && ranges[0].high == ranges[0].low;
    bytes_printf(text, "%s%s", lead, one ? "block" : "blocks");
    for (size_t i = 0; i < count; i++) {
        const char *joint = i == 0 ? " " : i + 1 < count ? ", " : " and ";
        bytes_printf(text, "%s%02X", joint, (unsigned)ranges[i].high);
        if (ranges[i].low != ranges[i].high)
            bytes_printf(text, "-%02X", (unsigned)ranges[i].low);
    }
    bytes_printf(text, " %s %s", one ? "is" : "are", fate == BAD ? "bad" : "missing");
    return true;
}

void cas_describe_losses(const struct cas_file *f, struct bytes *text)
{
    bool any_bad = describe(f, BAD, "", text);

    describe(f, MISSING, any_bad ? "; " : "", text);
}

void cas_file_program(const struct bytes *tape, const struct cas_file *f, struct program *p)
{
    for (size_t i = 0; i < f->block_count; i++) {
        const struct cas_block *b = &f->blocks[i];
        if (!b->good)
            continue;

        /* R wraps round from FFFF to 0000. */
        const uint8_t *data = tape->data + b->offset;
        size_t below = MIN(b->length, (size_t)PROGRAM_SPACE - b->address);
        program_add(p, b->address, data, below);
        program_add(p, 0, data + below, b->length - below);
    }
    if (f->has_entry) {
        p->has_entry = true;
        p->entry = f->entry;
    }
}

bool cas_program(const char *name, const struct bytes *tape, struct program *p, enum cas_kind *kind,
                 struct diag *diag)
{
    struct bytes losses = {0};
    struct bytes others = {0};
    struct cas cas;

    cas_scan(tape, &cas);

    bool ok = cas.file_count > 0 && cas_file_is_whole(cas.files);
    if (ok) {
        *kind = cas.files->kind;
        cas_file_program(tape, cas.files, p);
    } else if (cas.file_count == 0) {
        diag_fail(diag, "%s: the tape has no blocks; \"tape load\" can still play it", name);
    } else {
        cas_describe_losses(cas.files, &losses);
        diag_fail(diag, "%s: %s, and %u of %u are good; \"tape load\" can still play it", name,
                  bytes_text(&losses), cas_file_good_blocks(cas.files),
                  cas.files->first_number + 1U);
    }
    cas_list_files(&cas, 1, &others);
    if (!ok && others.size > 0)
        diag_fail(diag, "%s. It also has %s, as in %s#2", diag->error, bytes_text(&others), name);
    else if (others.size > 0)
        diag_warn(
            diag,
            "%s: the tape has %zu files; only the first is loaded. It also has %s, as in %s#%zu",
            name, cas.file_count, bytes_text(&others), name, cas.file_count);
    else if (ok && *kind == CAS_HEADLESS_BASIC)
        diag_warn(diag, "%s: it is BASIC that has lost its header, so CLOAD cannot find it", name);
    bytes_free(&others);
    bytes_free(&losses);
    cas_free(&cas);
    return ok;
}

static void write_copies(struct bytes *tape, uint8_t byte, size_t count)
{
    while (count-- > 0)
        bytes_push(tape, byte);
}

static void write_summed(struct bytes *tape, const uint8_t *data, size_t size)
{
    bytes_append(tape, data, size);
    bytes_push(tape, byte_sum(data, size));
}

void cas_write_prologue(struct bytes *tape, const struct cas_file *f)
{
    if (f->kind == CAS_SELF_LOADING)
        bytes_printf(tape, "\rE0\rR\r");
    if (f->kind == CAS_BASIC)
        bytes_printf(tape, "\xD3\xD3\xD3%c", f->name[0]);
    write_copies(tape, 0, CAS_LEADER);
    if (f->kind == CAS_PASCAL)
        bytes_printf(tape, "\xAA\xAA\xAA\xAA%s\r", f->name);
}

void cas_write_block(struct bytes *tape, const struct cas_block *b, const uint8_t *data)
{
    uint8_t header[] = {(uint8_t)b->address, (uint8_t)(b->address >> 8), (uint8_t)b->length,
                        b->number};

    bytes_push(tape, 0);
    write_copies(tape, 0xFF, CAS_MARK);
    write_summed(tape, header, sizeof header);
    write_summed(tape, data, b->length);
    write_copies(tape, 0, CAS_TRAILER);
}

void cas_write_epilogue(struct bytes *tape, const struct cas_file *f)
{
    if (f->has_entry)
        bytes_printf(tape, "E%04X \r", f->entry);
}

void cas_write(struct bytes *tape, uint16_t address, const uint8_t *data, size_t size)
{
    assert(size <= PROGRAM_SPACE);
    write_copies(tape, 0, CAS_LEADER);
    for (size_t done = 0; done < size; done += CAS_BLOCK) {
        struct cas_block b = {.address = (uint16_t)(address + done),
                              .length = (uint16_t)MIN(size - done, CAS_BLOCK),
                              .number = (uint8_t)((size - done - 1) / CAS_BLOCK)};

        cas_write_block(tape, &b, data + done);
    }
}
