/*
 * PolyDos. Sectors 0 to 3 hold the disk's name, two pointers and 50 entries. Files lie end to end
 * in the order of their entries, and a deleted one keeps both its entry and its space until PACK.
 */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "formats/fs/name.h"
#include "formats/program/basic_program.h"

/* The directory. Its pointer to the next entry is an address in the guest's copy of it. */
enum {
    DIRECTORY_SIZE = 1024,
    LABEL_SIZE = 20,
    NEXT_SECTOR = 0x14,
    NEXT_ENTRY = 0x16,
    ENTRIES = 0x18,
    FIRST_ENTRY_ADDRESS = 0xC418,
    SLOTS = 50,
    FIRST_DATA = 4,
    SECTOR = 256,
};

/* An entry. */
enum {
    ENTRY_SIZE = 20,
    STEM_SIZE = 8,
    EXTENSION_SIZE = 2,
    FLAGS = 10,
    FIRST_SECTOR = 12,
    SECTORS = 14,
    LOAD = 16,
    EXEC = 18,

    LOCKED = 0x01,
    DELETED = 0x02,
};

#define BARRED " .:,;"

/* Entries cross from one sector to the next. */
struct copy {
    uint8_t bytes[DIRECTORY_SIZE];
};

static struct copy fetch(const struct volume *v)
{
    struct copy copy;

    for (size_t at = 0; at < DIRECTORY_SIZE; at += SECTOR)
        memcpy(copy.bytes + at, volume_directory(v, at), SECTOR);
    return copy;
}

static void store(struct volume *v, const struct copy *copy)
{
    for (size_t at = 0; at < DIRECTORY_SIZE; at += SECTOR)
        memcpy(volume_directory(v, at), copy->bytes + at, SECTOR);
}

static uint8_t *entry_at(struct copy *copy, unsigned slot)
{
    return copy->bytes + ENTRIES + slot * ENTRY_SIZE;
}

/* The entries in use; or -1 if the pointer is to none. */
static int slots_used(const struct copy *copy)
{
    int offset = get_word(copy->bytes + NEXT_ENTRY) - FIRST_ENTRY_ADDRESS;

    return offset >= 0 && offset <= SLOTS * ENTRY_SIZE && offset % ENTRY_SIZE == 0
               ? offset / ENTRY_SIZE
               : -1;
}

/* With the pointer lost: the end of the entries from `*first` whose files follow one another. */
static unsigned slots_in_a_row(struct copy *copy, unsigned *first)
{
    enum {
        CONVINCING = 3 /* of them, if the start of the directory is lost too */
    };

    for (*first = 0; *first < SLOTS; ++*first) {
        unsigned start = get_word(entry_at(copy, *first) + FIRST_SECTOR);
        unsigned slot = *first;
        unsigned filled = 0;

        for (unsigned next = start; start >= FIRST_DATA && slot < SLOTS &&
                                    get_word(entry_at(copy, slot) + FIRST_SECTOR) == next;
             slot++) {
            next += get_word(entry_at(copy, slot) + SECTORS);
            filled += get_word(entry_at(copy, slot) + SECTORS) > 0;
        }
        if ((*first == 0 && start == FIRST_DATA) || filled >= CONVINCING)
            return slot;
    }
    return 0;
}

static bool is_formatted(const struct volume *v)
{
    struct copy copy = fetch(v);
    unsigned first;

    return slots_used(&copy) >= 0 || slots_in_a_row(&copy, &first) > 0;
}

static void format(struct volume *v, const char *label)
{
    uint8_t *header = volume_directory(v, 0);

    volume_fill(v, 0, v->sectors, FORMAT_FILL);
    name_store(header, LABEL_SIZE, label, MIN(strlen(label), LABEL_SIZE));
    put_word(header + NEXT_SECTOR, FIRST_DATA);
    put_word(header + NEXT_ENTRY, FIRST_ENTRY_ADDRESS);
}

static void list_file(const uint8_t *entry, struct dir_file *file)
{
    static const uint8_t dot[] = ".";

    name_append(file->name, entry, STEM_SIZE, 0xFF);
    name_append(file->name, dot, 1, 0xFF);
    name_append(file->name, entry + STEM_SIZE, EXTENSION_SIZE, 0xFF);
    file->size = get_word(entry + SECTORS) * (uint32_t)SECTOR;
    file->load = get_word(entry + LOAD);
    file->exec = get_word(entry + EXEC);
    file->locked = entry[FLAGS] & LOCKED;
    file->is_basic =
        memcmp(entry + STEM_SIZE, "BS", EXTENSION_SIZE) == 0 && file->load == BASIC_PROGRAM_END;
    dir_file_place(file, 0, get_word(entry + FIRST_SECTOR), get_word(entry + SECTORS));
}

static void list(const struct volume *v, struct directory *dir)
{
    struct copy copy = fetch(v);
    int used = slots_used(&copy);
    unsigned next = get_word(copy.bytes + NEXT_SECTOR);
    unsigned first = 0;
    unsigned count = used >= 0 ? (unsigned)used : slots_in_a_row(&copy, &first);
    unsigned end = FIRST_DATA;

    name_append(dir->label, copy.bytes, LABEL_SIZE, 0xFF);
    if (used < 0)
        directory_damage(dir, "the directory's pointer to its next entry is %04X, which is none",
                         get_word(copy.bytes + NEXT_ENTRY));
    if (first > 0)
        directory_damage(dir, "the directory's first %u entries are lost", first);
    for (unsigned slot = first; slot < count; slot++) {
        const uint8_t *entry = entry_at(&copy, slot);
        unsigned after = get_word(entry + FIRST_SECTOR) + (unsigned)get_word(entry + SECTORS);

        /* A real system disk counts one entry too many. */
        if ((entry[FLAGS] & DELETED) ||
            (entry[0] == FORMAT_FILL && is_all_alike(entry, ENTRY_SIZE)))
            continue;
        list_file(entry, directory_append(dir, slot));
        if (after <= v->sectors)
            end = MAX(end, after);
    }
    if (next < end || next > v->sectors)
        directory_damage(dir, "the directory's next free sector is %04X, which is %s", next,
                         next < end ? "in use" : "past the end of the disk");
}

static uint32_t free_bytes(const struct volume *v, const struct directory *dir)
{
    uint32_t next = get_word(volume_directory(v, NEXT_SECTOR));

    (void)dir;
    return (v->sectors - MIN(next, v->sectors)) * SECTOR;
}

/* A name that may have come from such a disk keeps its case. */
static char *name_for(const char *host_name, enum content content)
{
    static const char *const usual[] = {[CONTENT_DATA] = ".DA",
                                        [CONTENT_TEXT] = ".TX",
                                        [CONTENT_CODE] = ".GO",
                                        [CONTENT_BASIC] = ".BS"};
    const char *extension = path_extension(host_name);
    bool fits = strlen(extension) == 1 + EXTENSION_SIZE;
    char *name = name_upper(format_string("%.*s%s", (int)(extension - host_name), host_name,
                                          fits ? extension : usual[content]));

    if (fits && strcmp(path_extension(name), extension) == 0)
        memcpy(name, host_name, strlen(name));
    return name;
}

static bool check_name(const char *name, char listed[NAME_ROOM], struct diag *diag)
{
    const char *dot = strrchr(name, '.');
    size_t stem = dot ? (size_t)(dot - name) : 0;

    if (stem < 1 || stem > STEM_SIZE || strlen(dot + 1) != EXTENSION_SIZE)
        return diag_fail(diag, "a PolyDos name has 1 to 8 characters, a dot and 2 more");
    name_append(listed, (const uint8_t *)name, strlen(name), 0xFF);
    return name_check_characters(name, stem, BARRED, diag) &&
           name_check_characters(dot + 1, EXTENSION_SIZE, BARRED, diag);
}

static bool refuse(struct copy *copy, struct diag *diag)
{
    for (int slot = 0; slot < slots_used(copy); slot++)
        if (entry_at(copy, (unsigned)slot)[FLAGS] & DELETED)
            return diag_fail(diag, "%s; PolyDos's PACK gets back what deleted files hold",
                             diag->error);
    return false;
}

static bool add(struct volume *v, const struct directory *dir, const struct new_file *file,
                struct diag *diag)
{
    struct copy copy = fetch(v);
    unsigned slot = (unsigned)slots_used(&copy);
    uint16_t first = get_word(copy.bytes + NEXT_SECTOR);
    size_t sectors = (file->data.size + SECTOR - 1) / SECTOR;
    const char *dot = strrchr(file->name, '.');

    if (slot == SLOTS)
        return diag_fail(diag, "the directory is full, with %d entries", SLOTS) ||
               refuse(&copy, diag);
    if (file->data.size > dir->free_bytes)
        return diag_fail(diag, "it does not fit: it has %zu bytes, and %u are free",
                         file->data.size, dir->free_bytes) ||
               refuse(&copy, diag);

    uint8_t *entry = memset(entry_at(&copy, slot), 0, ENTRY_SIZE);
    name_store(entry, STEM_SIZE, file->name, (size_t)(dot - file->name));
    name_store(entry + STEM_SIZE, EXTENSION_SIZE, dot + 1, EXTENSION_SIZE);
    put_word(entry + FIRST_SECTOR, first);
    put_word(entry + SECTORS, (uint16_t)sectors);
    put_word(entry + LOAD, file->load);
    put_word(entry + EXEC, file->exec);
    put_word(copy.bytes + NEXT_SECTOR, (uint16_t)(first + sectors));
    put_word(copy.bytes + NEXT_ENTRY, (uint16_t)(FIRST_ENTRY_ADDRESS + (slot + 1) * ENTRY_SIZE));
    new_file_write(file, 0, v, first, sectors);
    store(v, &copy);
    return true;
}

static void remove_file(struct volume *v, const struct dir_file *file)
{
    *volume_directory(v, ENTRIES + file->slot * ENTRY_SIZE + FLAGS) |= DELETED;
}

const struct file_system polydos = {
    .title = "PolyDos",
    .line_end = "\r",
    .keeps_addresses = true,
    .relog = "type NEW",
    .is_formatted = is_formatted,
    .format = format,
    .list = list,
    .free_bytes = free_bytes,
    .name_for = name_for,
    .check_name = check_name,
    .add = add,
    .remove = remove_file,
};
