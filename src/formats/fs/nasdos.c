/*
 * NAS-DOS. Each side is a volume, whose first track holds boot code, a label and 224 entries. A
 * file is one run of sectors. There is no map: what no living file has is free.
 */
#include <string.h>

#include "base/path.h"
#include "formats/fs/name.h"
#include "formats/fs/volumes.h"

enum {
    SECTOR = 256,
    TRACK_SECTORS = 16,
    LABEL_SECTOR = 1,
    LABEL_SIZE = 11, /* a name, and three bytes that vary with the ROM */
    SLOTS = 224,
    DATA_FILL = 0x40,
    BASIC_EXEC = 0xD7FD, /* marks a BASIC program, and is where NAS-DOS goes to start one */
};

/* An entry. */
enum {
    ENTRY_SIZE = 16,
    NAME_SIZE = 8,
    EXEC = 8,
    LOAD = 10,
    TRACK = 12,
    FIRST_SECTOR = 13, /* from 1 */
    SECTORS = 14,

    /* Its first byte. */
    END = 0xFF,
    DELETED = 0xFE,
    LOCKED = 0x80,
};

static uint8_t *entry_at(const struct volume *v, unsigned slot)
{
    return volume_directory(v, slot * ENTRY_SIZE);
}

static bool is_readable(const struct volume *v, unsigned slot)
{
    return !volume_is_bad(v, v->format->directory + slot * ENTRY_SIZE / SECTOR);
}

static unsigned slots_used(const struct volume *v)
{
    unsigned slot = 0;

    while (slot < SLOTS && (entry_at(v, slot)[0] != END || !is_readable(v, slot)))
        slot++;
    return slot;
}

static bool has_a_place(const struct volume *v, const uint8_t *entry)
{
    return entry[TRACK] >= 1 && entry[TRACK] < v->sectors / TRACK_SECTORS &&
           entry[FIRST_SECTOR] >= 1 && entry[FIRST_SECTOR] <= TRACK_SECTORS;
}

static bool is_wiped(const uint8_t *entry)
{
    return entry[0] != DELETED && is_all_alike(entry, ENTRY_SIZE);
}

static bool is_formatted(const struct volume *v)
{
    const uint8_t *last = entry_at(v, SLOTS - 1);
    unsigned used = slots_used(v);
    unsigned sound = 0;
    unsigned wiped = 0;

    for (unsigned slot = 0; slot < used; slot++) {
        wiped += is_wiped(entry_at(v, slot));
        sound += !is_wiped(entry_at(v, slot)) && has_a_place(v, entry_at(v, slot));
    }
    return 2 * sound > used - MIN(wiped, 2 * SECTOR / ENTRY_SIZE) ||
           (last[0] == END && is_all_alike(last, ENTRY_SIZE));
}

static int evidence(const struct volume *v)
{
    const uint8_t *rest = volume_sector(v, LABEL_SECTOR) + LABEL_SIZE;

    if (!is_formatted(v) || volume_is_blank(v, LABEL_SECTOR))
        return 0;
    return rest[0] == END && is_all_alike(rest, SECTOR - LABEL_SIZE) ? NASDOS_AS_FORMATTED : 1;
}

static void format(struct volume *v, const char *label)
{
    volume_fill(v, 0, TRACK_SECTORS, END);
    volume_fill(v, TRACK_SECTORS, v->sectors - TRACK_SECTORS, DATA_FILL);
    name_store(volume_sector(v, LABEL_SECTOR), NAME_SIZE, label, MIN(strlen(label), NAME_SIZE));
}

static void list_file(const struct volume *v, const uint8_t *entry, struct dir_file *file)
{
    name_append(file->name, entry, NAME_SIZE, (uint8_t)~LOCKED);
    file->size = get_word(entry + SECTORS) * (uint32_t)SECTOR;
    file->load = get_word(entry + LOAD);
    file->exec = get_word(entry + EXEC);
    file->locked = entry[0] & LOCKED;
    file->is_basic = file->exec == BASIC_EXEC;
    if (has_a_place(v, entry))
        dir_file_place(file, 0, entry[TRACK] * (uint32_t)TRACK_SECTORS + entry[FIRST_SECTOR] - 1,
                       get_word(entry + SECTORS));
    else
        dir_file_fault(file, "it starts at track %u, sector %u, where no file can be", entry[TRACK],
                       entry[FIRST_SECTOR]);
}

static void list(const struct volume *v, struct directory *dir)
{
    unsigned used = slots_used(v);

    name_append(dir->label, volume_sector(v, LABEL_SECTOR), NAME_SIZE, 0xFF);
    for (unsigned slot = 0; slot < used; slot++) {
        const uint8_t *entry = entry_at(v, slot);

        if (!is_readable(v, slot) || entry[0] == DELETED)
            continue;
        if (!is_wiped(entry))
            list_file(v, entry, directory_append(dir, slot));
        else if (slot == 0 || !is_wiped(entry_at(v, slot - 1)))
            directory_damage(dir, "the directory has been wiped with %02X from entry %u", entry[0],
                             slot + 1);
    }
}

static uint32_t end_of_files(const struct volume *v)
{
    return MIN(v->sectors, NASDOS_CYLINDERS * TRACK_SECTORS);
}

static uint32_t free_bytes(const struct volume *v, const struct directory *dir)
{
    uint32_t count = 0;

    for (uint32_t sector = TRACK_SECTORS; sector < end_of_files(v); sector++)
        count += !dir->owner[sector];
    return count * SECTOR;
}

static char *name_for(const char *host_name, enum content content)
{
    (void)content;
    return name_upper(
        format_string("%.*s", (int)(path_extension(host_name) - host_name), host_name));
}

static bool check_name(const char *name, char listed[NAME_ROOM], struct diag *diag)
{
    if (strlen(name) < 1 || strlen(name) > NAME_SIZE || name[0] == ' ')
        return diag_fail(diag, "a NAS-DOS name has 1 to 8 characters");
    name_append(listed, (const uint8_t *)name, strlen(name), 0xFF);

    /* Once locked, a name that starts with ~ would read as deleted. */
    return name_check_characters(name, 1, "~", diag) &&
           name_check_characters(name, strlen(name), ":", diag);
}

/* The start of the first gap of that size; or 0, with the size of the `largest`. */
static uint32_t find_gap(const struct volume *v, const struct directory *dir, size_t sectors,
                         size_t *largest)
{
    size_t run = 0;

    for (uint32_t sector = TRACK_SECTORS; sector < end_of_files(v); sector++) {
        run = dir->owner[sector] ? 0 : run + 1;
        *largest = MAX(*largest, run);
        if (run == sectors)
            return sector + 1 - (uint32_t)run;
    }
    return 0;
}

static bool add(struct volume *v, const struct directory *dir, const struct new_file *file,
                struct diag *diag)
{
    bool ends_in_mark = file->content == CONTENT_TEXT;
    size_t sectors = MAX((file->data.size + ends_in_mark + SECTOR - 1) / SECTOR, 1);
    size_t largest = 0;
    uint32_t first = find_gap(v, dir, sectors, &largest);
    unsigned slot = slots_used(v);

    if (slot >= SLOTS - 1) /* the last has to stay, to end the others */
        return diag_fail(diag, "the directory is full, with %u entries%s", slot,
                         dir->count < slot ? "; NAS-DOS's ]C gets back those of deleted files"
                                           : "");
    if (!first)
        return diag_fail(diag, "it does not fit: it has %zu bytes, and the largest gap has %zu",
                         file->data.size + ends_in_mark, largest * SECTOR);

    uint8_t *entry = entry_at(v, slot);
    name_store(entry, NAME_SIZE, file->name, strlen(file->name));
    put_word(entry + EXEC,
             file->content == CONTENT_BASIC && !file->has_exec ? BASIC_EXEC : file->exec);
    put_word(entry + LOAD, file->load);
    entry[TRACK] = (uint8_t)(first / TRACK_SECTORS);
    entry[FIRST_SECTOR] = (uint8_t)(first % TRACK_SECTORS + 1);
    put_word(entry + SECTORS, (uint16_t)sectors);
    entry_at(v, slot + 1)[0] = END;
    new_file_write(file, 0, v, first, sectors);
    return true;
}

static void remove_file(struct volume *v, const struct dir_file *file)
{
    entry_at(v, file->slot)[0] = DELETED;
}

const struct file_system nasdos = {
    .title = "NAS-DOS",
    .line_end = "\r",
    .end_mark = 0xFF,
    .keeps_addresses = true,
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
