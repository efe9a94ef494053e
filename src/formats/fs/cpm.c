/*
 * CP/M 2.2 and 3. A file has an entry for each extent, which names up to 16 blocks. Blocks count
 * from the directory, which follows two system tracks.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/fs/name.h"

enum {
    SLOTS = 128,
    RECORD = 128,
    LOGICAL_EXTENT = 128 * RECORD,
    MOST_EXTENTS = 512, /* 8 MB */
    END_OF_TEXT = 0x1A,
};

/* An entry. Bit 7 of each byte of its name is an attribute. */
enum {
    ENTRY_SIZE = 32,
    STATUS = 0,
    STEM = 1,
    STEM_SIZE = 8,
    TYPE = 9,
    TYPE_SIZE = 3,
    READ_ONLY = TYPE,
    SYSTEM = TYPE + 1,
    EX = 12, /* the last logical extent that the entry holds: its low 5 bits, */
    S2 = 14, /* and the rest */
    RC = 15, /* the records in that one */
    POINTERS = 16,

    ATTRIBUTE = 0x80,
    CHARACTER = 0x7F,
    EX_RANGE = 32,
    S2_MASK = 0x3F,

    DATED_GROUP = 4,
    DATES_SIZE = 10,
};

/* Its status. */
enum {
    USERS = 16, /* those up to 1F are more users, or with a label, CP/M 3's passwords */
    LABEL = 0x20,
    DATES = 0x21,
    UNUSED = 0xE5,
};

#define BARRED " <>.,;:=?*[]"

static uint8_t *entry_at(const struct volume *v, unsigned slot)
{
    return volume_directory(v, slot * ENTRY_SIZE);
}

static bool is_readable(const struct volume *v, unsigned slot)
{
    return !volume_is_bad(v, v->format->directory + slot * ENTRY_SIZE / v->sector_size);
}

static bool has_wide_pointers(const struct volume_format *f)
{
    return f->blocks > UINT8_MAX + 1;
}

static unsigned pointer_count(const struct volume_format *f)
{
    return has_wide_pointers(f) ? 8 : 16;
}

static unsigned pointer_at(const struct volume_format *f, const uint8_t *entry, unsigned i)
{
    return has_wide_pointers(f) ? get_word(entry + POINTERS + 2 * i) : entry[POINTERS + i];
}

/* What one entry can hold. */
static uint32_t extent_size(const struct volume_format *f)
{
    return pointer_count(f) * f->block_size;
}

static unsigned last_extent(const uint8_t *entry)
{
    return (entry[S2] & S2_MASK) * (unsigned)EX_RANGE + entry[EX];
}

/* Where the entry's part of its file starts, and ends. */
static uint32_t start_of(const struct volume_format *f, const uint8_t *entry)
{
    return last_extent(entry) * LOGICAL_EXTENT / extent_size(f) * extent_size(f);
}

static uint32_t end_of(const uint8_t *entry)
{
    return last_extent(entry) * LOGICAL_EXTENT + entry[RC] * (uint32_t)RECORD;
}

static unsigned block_sectors(const struct volume *v)
{
    return v->format->block_size / v->sector_size;
}

static uint32_t first_sector(const struct volume *v, unsigned block)
{
    return v->format->directory + block * block_sectors(v);
}

static unsigned first_data_block(const struct volume_format *f)
{
    return SLOTS * ENTRY_SIZE / f->block_size;
}

static bool has_sound_counts(const uint8_t *entry)
{
    return entry[EX] < EX_RANGE && last_extent(entry) < MOST_EXTENTS &&
           entry[RC] <= LOGICAL_EXTENT / RECORD;
}

static bool has_plain_name(const uint8_t *entry)
{
    for (size_t i = STEM; i < TYPE + TYPE_SIZE; i++)
        if ((entry[i] & CHARACTER) < ' ' + (i == STEM))
            return false;
    return true;
}

/* Whether it has just the blocks that its records need. */
static bool has_usual_blocks(const struct volume_format *f, const uint8_t *entry)
{
    for (unsigned i = 0; i < pointer_count(f); i++) {
        unsigned block = pointer_at(f, entry, i);

        if (start_of(f, entry) + i * f->block_size < end_of(entry)
                ? block < first_data_block(f) || block >= f->blocks
                : block != 0)
            return false;
    }
    return true;
}

static bool was_never_used(const uint8_t *entry)
{
    return entry[STATUS] == UNUSED && is_all_alike(entry + STEM, STEM_SIZE + TYPE_SIZE);
}

/* From -1 for what is no entry, to 2 for a file, deleted or not, that fits the format. */
static int rate_entry(const struct volume_format *f, const uint8_t *entry)
{
    bool named = has_plain_name(entry) && has_sound_counts(entry);

    if (entry[STATUS] == LABEL || entry[STATUS] == DATES || was_never_used(entry))
        return 0;
    if (entry[STATUS] == UNUSED)
        return named && has_usual_blocks(f, entry) ? 2 : 0;
    return !named || entry[STATUS] > LABEL ? -1 : 1 + has_usual_blocks(f, entry);
}

static int evidence(const struct volume *v)
{
    int sum = 0;

    for (unsigned slot = 0; slot < SLOTS; slot++)
        sum += is_readable(v, slot) ? rate_entry(v->format, entry_at(v, slot)) : 0;
    return sum;
}

/* Text has many a blank or ! where a label or dates would be, so those do not count. */
static bool is_formatted(const struct volume *v)
{
    unsigned likely = 0;

    for (unsigned slot = 0; slot < SLOTS; slot++) {
        const uint8_t *entry = entry_at(v, slot);
        int rating = rate_entry(v->format, entry);

        if (rating == 2 && entry[RC] > 0)
            return true;
        likely += rating > 0 || entry[STATUS] == UNUSED || !is_readable(v, slot);
    }
    return likely >= SLOTS / 4;
}

static void format(struct volume *v, const char *label)
{
    (void)label;
    volume_fill(v, 0, v->sectors, UNUSED);
}

static bool is_same_file(const uint8_t *a, const uint8_t *b)
{
    for (size_t i = STEM; i < TYPE + TYPE_SIZE; i++)
        if ((a[i] ^ b[i]) & CHARACTER)
            return false;
    return a[STATUS] == b[STATUS];
}

static void append_name(const uint8_t *entry, char name[NAME_ROOM])
{
    static const uint8_t dot[] = ".";

    name_append(name, entry + STEM, STEM_SIZE, CHARACTER);
    name_append(name, dot, 1, CHARACTER);

    size_t length = strlen(name);
    name_append(name, entry + TYPE, TYPE_SIZE, CHARACTER);
    if (strlen(name) == length)
        name[length - 1] = '\0';
}

static void write_name(const uint8_t *entry, char name[NAME_ROOM])
{
    if (entry[STATUS] > 0)
        snprintf(name, NAME_ROOM, "%u:", entry[STATUS]);
    append_name(entry, name);
}

/* `first_entries` has one for each file so far. */
static struct dir_file *file_of(const struct volume *v, struct directory *dir, unsigned slot,
                                const uint8_t *first_entries[SLOTS])
{
    const uint8_t *entry = entry_at(v, slot);

    for (size_t i = 0; i < dir->count; i++)
        if (is_same_file(entry, first_entries[i]))
            return &dir->files[i];
    first_entries[dir->count] = entry;

    struct dir_file *file = directory_append(dir, slot);
    write_name(entry, file->name);
    file->user = entry[STATUS];
    file->locked = entry[READ_ONLY] & ATTRIBUTE;
    file->hidden = entry[SYSTEM] & ATTRIBUTE;
    return file;
}

static void list_extent(const struct volume *v, const uint8_t *entry, struct dir_file *file)
{
    const struct volume_format *f = v->format;

    if (!has_sound_counts(entry)) {
        dir_file_fault(file, "an entry has the extent %02X %02X and %02X records, which cannot be",
                       entry[S2], entry[EX], entry[RC]);
        return;
    }
    file->size = MAX(file->size, end_of(entry));
    for (unsigned i = 0; i < pointer_count(f); i++) {
        unsigned block = pointer_at(f, entry, i);
        size_t index = start_of(f, entry) / v->sector_size + i * block_sectors(v);

        if (block >= f->blocks)
            dir_file_fault(file, "it has block %X, which is past the end of the disk", block);
        else if (block > 0 && index < file->sector_count && file->sectors[index] != HOLE)
            dir_file_fault(file, "it has two entries for extent %u", last_extent(entry));
        else if (block > 0)
            dir_file_place(file, index, first_sector(v, block), block_sectors(v));
    }
}

static const uint8_t *find_label(const struct volume *v)
{
    for (unsigned slot = 0; slot < SLOTS; slot++)
        if (entry_at(v, slot)[STATUS] == LABEL && is_readable(v, slot))
            return entry_at(v, slot);
    return NULL;
}

/* If what is taken for a password is a file after all, its blocks stay safe. */
static void reserve_blocks(const struct volume *v, const uint8_t *entry, struct directory *dir)
{
    for (unsigned i = 0; i < pointer_count(v->format); i++)
        if (pointer_at(v->format, entry, i) < v->format->blocks)
            dir->owner[first_sector(v, pointer_at(v->format, entry, i))] = RESERVED;
}

static void list(const struct volume *v, struct directory *dir)
{
    const uint8_t *label = find_label(v);
    const uint8_t *first_entries[SLOTS] = {0};
    unsigned strays = 0;
    unsigned first_stray = 0;

    if (label)
        append_name(label, dir->label);
    for (unsigned slot = 0; slot < SLOTS; slot++) {
        const uint8_t *entry = entry_at(v, slot);
        uint8_t status = entry[STATUS];

        if (status == UNUSED || status == LABEL || status == DATES || !is_readable(v, slot))
            continue;
        if (status > LABEL || is_all_alike(entry, ENTRY_SIZE))
            first_stray = strays++ ? first_stray : slot;
        else if (status >= USERS && label)
            reserve_blocks(v, entry, dir);
        else
            list_extent(v, entry, file_of(v, dir, slot, first_entries));
    }
    if (strays == 1)
        directory_damage(dir, "entry %u of the directory makes no sense", first_stray);
    else if (strays > 1)
        directory_damage(dir, "%u entries of the directory make no sense, from entry %u on", strays,
                         first_stray);
}

static bool is_free(const struct volume *v, const struct directory *dir, unsigned block)
{
    return !dir->owner[first_sector(v, block)];
}

static uint32_t free_bytes(const struct volume *v, const struct directory *dir)
{
    uint32_t count = 0;

    for (unsigned block = first_data_block(v->format); block < v->format->blocks; block++)
        count += is_free(v, dir, block);
    return count * v->format->block_size;
}

static char *name_for(const char *host_name, enum content content)
{
    (void)content;
    return name_upper(copy_string(host_name));
}

/* Fill in an entry's status and name from [USER:]NAME[.TYPE]. */
static bool parse_name(const char *name, uint8_t *entry, struct diag *diag)
{
    size_t digits = strspn(name, "0123456789");
    bool has_user = digits > 0 && name[digits] == ':';
    unsigned long user = has_user ? strtoul(name, NULL, 10) : 0;
    char *stem = name_upper(copy_string(has_user ? name + digits + 1 : name));
    size_t length = strcspn(stem, ".");
    const char *type = stem + length + (stem[length] == '.');
    bool ok =
        (user < USERS || diag_fail(diag, "CP/M's users are 0 to 15")) &&
        ((length >= 1 && length <= STEM_SIZE && strlen(type) <= TYPE_SIZE) ||
         diag_fail(diag, "a CP/M name has 1 to 8 characters, and up to 3 more after a dot")) &&
        name_check_characters(stem, length, BARRED, diag) &&
        name_check_characters(type, strlen(type), BARRED, diag);

    if (ok) {
        entry[STATUS] = (uint8_t)user;
        name_store(entry + STEM, STEM_SIZE, stem, length);
        name_store(entry + TYPE, TYPE_SIZE, type, strlen(type));
    }
    free(stem);
    return ok;
}

static bool check_name(const char *name, char listed[NAME_ROOM], struct diag *diag)
{
    uint8_t entry[ENTRY_SIZE] = {0};

    if (!parse_name(name, entry, diag))
        return false;
    write_name(entry, listed);
    return true;
}

/* One that was never used comes first, as a deleted file may yet be wanted. There has to be one. */
static unsigned find_slot(const struct volume *v)
{
    unsigned deleted = SLOTS;

    for (unsigned slot = 0; slot < SLOTS; slot++) {
        if (was_never_used(entry_at(v, slot)))
            return slot;
        if (entry_at(v, slot)[STATUS] == UNUSED)
            deleted = MIN(deleted, slot);
    }
    return deleted;
}

/* CP/M 3 may keep the dates and password modes of three entries in the fourth. Zeros are none. */
static void clear_dates(struct volume *v, unsigned slot)
{
    uint8_t *dates = entry_at(v, slot - slot % DATED_GROUP + DATED_GROUP - 1);

    if (dates[STATUS] == DATES)
        memset(dates + 1 + slot % DATED_GROUP * DATES_SIZE, 0, DATES_SIZE);
}

static bool check_room(const struct volume *v, const struct directory *dir, size_t size,
                       struct diag *diag)
{
    size_t needed = MAX((size + extent_size(v->format) - 1) / extent_size(v->format), 1);
    size_t unused = 0;

    for (unsigned slot = 0; slot < SLOTS; slot++)
        unused += entry_at(v, slot)[STATUS] == UNUSED;
    if (size > dir->free_bytes)
        return diag_fail(diag, "it does not fit: it has %zu bytes, and %u are free", size,
                         dir->free_bytes);
    return needed <= unused ||
           diag_fail(diag, "the directory is full: it has %zu entries left, and this needs %zu",
                     unused, needed);
}

/* Write an extent's worth from `offset`, in the free blocks from `*block` on. */
static void write_extent(struct volume *v, const struct directory *dir, const struct new_file *file,
                         size_t offset, unsigned *block, uint8_t *entry)
{
    const struct volume_format *f = v->format;
    size_t end = MIN(offset + extent_size(f), file->data.size);
    size_t extent = end > 0 ? (end - 1) / LOGICAL_EXTENT : 0;

    entry[EX] = (uint8_t)(extent % EX_RANGE);
    entry[S2] = (uint8_t)(extent / EX_RANGE);
    entry[RC] = (uint8_t)((end - extent * LOGICAL_EXTENT + RECORD - 1) / RECORD);
    for (unsigned i = 0; offset < end; i++, offset += f->block_size, ++*block) {
        while (!is_free(v, dir, *block))
            ++*block;
        if (has_wide_pointers(f))
            put_word(entry + POINTERS + 2 * i, (uint16_t)*block);
        else
            entry[POINTERS + i] = (uint8_t)*block;
        new_file_write(file, offset, v, first_sector(v, *block), block_sectors(v));
    }
}

static bool add(struct volume *v, const struct directory *dir, const struct new_file *file,
                struct diag *diag)
{
    uint8_t named[ENTRY_SIZE] = {0};
    unsigned block = first_data_block(v->format);
    size_t offset = 0;

    if (!parse_name(file->name, named, diag) || !check_room(v, dir, file->data.size, diag))
        return false;
    named[READ_ONLY] |= file->locked ? ATTRIBUTE : 0;
    named[SYSTEM] |= file->hidden ? ATTRIBUTE : 0;
    do {
        unsigned slot = find_slot(v);

        clear_dates(v, slot);
        write_extent(v, dir, file, offset, &block, memcpy(entry_at(v, slot), named, ENTRY_SIZE));
        offset += extent_size(v->format);
    } while (offset < file->data.size);
    return true;
}

/* A password that was left behind would lock the next file of that name. */
static void remove_password(struct volume *v, const uint8_t *entry)
{
    uint8_t password[ENTRY_SIZE];

    memcpy(password, entry, ENTRY_SIZE);
    password[STATUS] += USERS;
    for (unsigned slot = 0; slot < SLOTS; slot++)
        if (is_same_file(entry_at(v, slot), password))
            entry_at(v, slot)[STATUS] = UNUSED;
}

/* Its first entry goes last, as the others are known by it. */
static void remove_file(struct volume *v, const struct dir_file *file)
{
    if (find_label(v))
        remove_password(v, entry_at(v, file->slot));
    for (unsigned slot = SLOTS; slot-- > file->slot;)
        if (is_same_file(entry_at(v, slot), entry_at(v, file->slot)))
            entry_at(v, slot)[STATUS] = UNUSED;
}

const struct file_system cpm = {
    .title = "CP/M",
    .line_end = "\r\n",
    .end_mark = END_OF_TEXT,
    .padding = END_OF_TEXT,
    .relog = "press Ctrl-C",
    .is_formatted = is_formatted,
    .evidence = evidence,
    .format = format,
    .list = list,
    .free_bytes = free_bytes,
    .name_for = name_for,
    .check_name = check_name,
    .add = add,
    .remove = remove_file,
};
