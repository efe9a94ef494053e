#include "cards/sd_board.h"

#include <stdio.h>
#include <string.h>

#include "board/interrupts.h"

/* Its lines on port B. It acts whenever H differs from T, and then sets T to match. */
enum {
    LINE_T = 0x01,
    LINE_H = 0x02,
    LINE_COMMAND = 0x04,
};

/* The low three bits of those below 80 choose a file, or a profile. */
enum command {
    OPEN = 0x10,
    OPEN_TO_READ = 0x18,
    SEEK = 0x20,
    SEEK_SECTOR = 0x28,
    READ_SECTOR = 0x30,
    READ = 0x38,
    WRITE_SECTOR = 0x40,
    WRITE = 0x48,
    SIZE = 0x58,
    READ_ALL = 0x60,
    CLOSE = 0x68,
    BOOT = 0x70,
    RESTORE = 0x78,
    RESTORE_FIRST = 0x81,
    LOOP_BACK = 0x83,
    LIST_FOLDER = 0x84,
    LAST_STATUS = 0x85,
    LIST_OPEN = 0x86,
    LET_GO = 0x87,

    CHOICE = 0x07,
};

enum phase {
    IDLE,
    TAKING_ARGUMENTS,
    TAKING_DATA,
    REPLYING,
    GONE, /* until the power goes off */
};

/* What follows the bytes that are in the buffer. */
enum sequel {
    THEN_NOTHING,
    THEN_DATA, /* `left` bytes of the file, and the status */
    THEN_NAMES,
};

enum {
    BUFFER_SIZE = 512,
    NUMBER_SIZE = 4,
    DISKS = 4,
    STEM_SIZE = 8,
    TYPE_SIZE = 3,
    MOST_AUTOMATIC_NAMES = 1000,
};

static const struct profile {
    const char *stem;
    uint8_t sectors, first_sector;
    uint16_t sector_size;
} profiles[] = {
    {"POLYDOS", 36, 0, 256},
    {"NASDOS", 32, 1, 256},
    {"CPM", 10, 1, 512},
    {"SDBOOT", 36, 0, 512},
};

struct board {
    struct sd_board_folder *folder;
    struct file {
        char name[SD_BOARD_NAME_SIZE]; /* "" if it is closed */
        uint32_t position;
        bool writable;
    } file[SD_BOARD_FILES];
    uint8_t profile;
    bool status;
    bool t;

    uint8_t phase, command, sequel;
    uint32_t left;
    char listed[SD_BOARD_NAME_SIZE];
    uint8_t buffer[BUFFER_SIZE];
    uint16_t length, sent;
};

static uint8_t kind_of(uint8_t command)
{
    return command & 0x80 ? command : command & (uint8_t)~CHOICE;
}

static struct file *file_of(struct board *b)
{
    return &b->file[kind_of(b->command) < BOOT ? b->command & CHOICE : 0];
}

/* Files */

bool sd_board_take_name(const char *text, char name[SD_BOARD_NAME_SIZE])
{
    static const char allowed[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                  "0123456789!#$%&'()-@^_`{}~";
    size_t stem = strspn(text, allowed);
    size_t type = text[stem] == '.' ? strspn(text + stem + 1, allowed) : 0;
    size_t length = stem + (type > 0) + type;

    if (stem < 1 || stem > STEM_SIZE || type > TYPE_SIZE || text[length] != '\0')
        return false;
    for (size_t i = 0; i <= length; i++)
        name[i] = (char)(text[i] >= 'a' && text[i] <= 'z' ? text[i] - 'a' + 'A' : text[i]);
    return true;
}

static void close_file(struct board *b, struct file *file)
{
    struct file closed = *file;

    *file = (struct file){0};
    for (size_t i = 0; i < SD_BOARD_FILES; i++)
        if (strcmp(b->file[i].name, closed.name) == 0)
            return;
    b->folder->close(b->folder, closed.name);
}

static bool open_file(struct board *b, struct file *file, const char *text, bool writable,
                      bool create)
{
    char name[SD_BOARD_NAME_SIZE];

    close_file(b, file);
    if (!sd_board_take_name(text, name) || !b->folder->open(b->folder, name, create))
        return false;
    memcpy(file->name, name, strlen(name) + 1);
    file->writable = writable;
    return true;
}

/* The first NASnnn.BIN that is not there, found in one pass over the folder; or "". */
static void find_unused_name(struct sd_board_folder *folder, char text[BUFFER_SIZE])
{
    char listed[SD_BOARD_NAME_SIZE] = "";
    bool more = true;
    uint32_t size;

    for (unsigned n = 0; n < MOST_AUTOMATIC_NAMES; n++) {
        snprintf(text, BUFFER_SIZE, "NAS%03u.BIN", n);
        while (more && strcmp(listed, text) < 0)
            more = folder->next(folder, listed, &size);
        if (strcmp(listed, text) != 0)
            return;
    }
    text[0] = '\0';
}

static bool open_named(struct board *b, bool writable)
{
    char *text = (char *)b->buffer;

    if (b->length == 1) /* an empty name */
        find_unused_name(b->folder, text);
    return open_file(b, file_of(b), text, writable, writable);
}

static bool open_profile(struct board *b, uint8_t profile)
{
    bool all = true;

    b->profile = profile;
    for (unsigned i = 0; i < DISKS; i++)
        close_file(b, &b->file[i]);
    for (unsigned i = 0; i < DISKS; i++) {
        char name[SD_BOARD_NAME_SIZE];

        snprintf(name, sizeof name, "%s%u.DSK", profiles[profile].stem, i);
        all &= open_file(b, &b->file[i], name, true, false);
    }
    return all;
}

static uint32_t size_of(struct board *b, const struct file *file)
{
    return *file->name ? b->folder->size(b->folder, file->name) : 0;
}

static bool seek(struct board *b, int64_t position)
{
    struct file *file = file_of(b);
    bool ok = *file->name && position >= 0 && position <= size_of(b, file);

    file->position = ok ? (uint32_t)position : file->position;
    return ok;
}

/* Replies */

static void reply_with(struct board *b, const void *bytes, size_t size, enum sequel sequel)
{
    memcpy(b->buffer, bytes, size);
    b->length = (uint16_t)size;
    b->sent = 0;
    b->sequel = (uint8_t)sequel;
    b->phase = REPLYING;
}

static void reply_with_status(struct board *b, bool status)
{
    b->status = status;
    reply_with(b, (const uint8_t[]){status}, 1, THEN_NOTHING);
}

static void reply_with_data(struct board *b, uint32_t size, bool size_first)
{
    uint8_t number[NUMBER_SIZE];

    put_word(number, (uint16_t)size);
    put_word(number + 2, (uint16_t)(size >> 16));
    b->left = size;
    b->status = *file_of(b)->name;
    reply_with(b, number, size_first ? NUMBER_SIZE : 0, THEN_DATA);
}

static void fetch_data(struct board *b)
{
    struct file *file = file_of(b);
    uint16_t count = (uint16_t)MIN(b->left, BUFFER_SIZE);

    memset(b->buffer, *file->name ? 0xFF : 0, count);
    if (*file->name) {
        b->status &= b->folder->read(b->folder, file->name, file->position, b->buffer, count);
        file->position = (uint32_t)MIN((uint64_t)file->position + count, size_of(b, file));
    }
    b->left -= count;
    b->length = count;
    b->sent = 0;
}

static void fetch_name(struct board *b)
{
    char line[64] = "";
    uint32_t size;
    bool found = b->folder->next(b->folder, b->listed, &size);

    if (found)
        snprintf(line, sizeof line, "%-15s%10u bytes\r\n", b->listed, size);
    reply_with(b, line, found ? strlen(line) : 1, found ? THEN_NAMES : THEN_NOTHING);
}

static void list_open_files(struct board *b)
{
    struct bytes text = {0};

    for (unsigned i = 0; i < SD_BOARD_FILES; i++)
        bytes_printf(&text, "%u: %s\r\n", i, *b->file[i].name ? b->file[i].name : "-");
    reply_with(b, text.data, text.size + 1, THEN_NOTHING);
    bytes_free(&text);
}

/* After the last byte, one more turn lets go of port A. */
static uint8_t next_reply(struct board *b)
{
    if (b->sent == b->length && b->sequel == THEN_DATA && b->left > 0)
        fetch_data(b);
    else if (b->sent == b->length && b->sequel == THEN_DATA)
        reply_with_status(b, b->status);
    else if (b->sent == b->length && b->sequel == THEN_NAMES)
        fetch_name(b);
    if (b->sent < b->length)
        return b->buffer[b->sent++];
    b->phase = IDLE;
    return FLOATING_BUS;
}

/* Commands */

static void store_data(struct board *b)
{
    struct file *file = file_of(b);

    b->status = b->status && file->position <= UINT32_MAX - b->length &&
                b->folder->write(b->folder, file->name, file->position, b->buffer, b->length);
    file->position += b->status ? b->length : 0;
    b->length = 0;
}

static void expect_data(struct board *b, uint32_t size)
{
    b->status = file_of(b)->writable;
    b->left = size;
    b->length = 0;
    b->phase = TAKING_DATA;
    if (size == 0)
        reply_with_status(b, b->status);
}

static void take_data(struct board *b, uint8_t byte)
{
    b->buffer[b->length++] = byte;
    if (--b->left == 0 || b->length == BUFFER_SIZE)
        store_data(b);
    if (b->left == 0)
        reply_with_status(b, b->status);
}

static void obey(struct board *b)
{
    const struct profile *profile = &profiles[b->profile];
    uint32_t number = get_word(b->buffer) | (uint32_t)get_word(b->buffer + 2) << 16;
    int64_t sector = b->buffer[0] * profile->sectors + b->buffer[1] - profile->first_sector;

    b->phase = IDLE;
    switch (kind_of(b->command)) {
    case OPEN: reply_with_status(b, open_named(b, true)); break;
    case OPEN_TO_READ: reply_with_status(b, open_named(b, false)); break;
    case SEEK: reply_with_status(b, seek(b, number)); break;
    case SEEK_SECTOR: reply_with_status(b, seek(b, sector * profile->sector_size)); break;
    case READ_SECTOR: reply_with_data(b, profile->sector_size, false); break;
    case READ: reply_with_data(b, number, false); break;
    case WRITE_SECTOR: expect_data(b, profile->sector_size); break;
    case WRITE: expect_data(b, number); break;
    case READ_ALL: reply_with_data(b, size_of(b, file_of(b)), true); break;
    case SIZE:
        reply_with_data(b, size_of(b, file_of(b)), true);
        b->left = 0;
        b->status = false;
        break;
    case CLOSE: close_file(b, file_of(b)); break;
    case BOOT:
        open_profile(b, b->command & CHOICE);
        reply_with_data(b, profiles[b->profile].sector_size, false);
        break;
    case RESTORE: reply_with_status(b, open_profile(b, b->command & CHOICE)); break;
    case RESTORE_FIRST: reply_with_status(b, open_profile(b, 0)); break;
    case LOOP_BACK:
        reply_with(b, (const uint8_t[]){(uint8_t)~b->buffer[0]}, 1, THEN_NOTHING);
        break;
    case LIST_FOLDER:
        b->listed[0] = '\0';
        fetch_name(b);
        break;
    case LAST_STATUS: reply_with_status(b, b->status); break;
    case LIST_OPEN: list_open_files(b); break;
    case LET_GO: b->phase = GONE; break;
    default: break;
    }
}

static bool has_its_arguments(const struct board *b)
{
    switch (kind_of(b->command)) {
    case OPEN:
    case OPEN_TO_READ: return b->length > 0 && b->buffer[b->length - 1] == '\0';
    case SEEK:
    case READ:
    case WRITE: return b->length >= NUMBER_SIZE;
    case SEEK_SECTOR: return b->length >= 2;
    case LOOP_BACK: return b->length >= 1;
    default: return true;
    }
}

static bool has_a_choice_in_range(uint8_t command)
{
    return command & 0x80 ||
           (command & CHOICE) < (command < BOOT ? SD_BOARD_FILES : COUNT(profiles));
}

static void take_byte(struct board *b, uint8_t byte, bool is_command)
{
    if (b->phase == TAKING_DATA) {
        take_data(b, byte);
    } else if (b->phase == TAKING_ARGUMENTS) {
        b->length = MIN(b->length, BUFFER_SIZE - 2); /* a name may be of any length */
        b->buffer[b->length++] = byte;
    } else if (is_command && has_a_choice_in_range(byte)) {
        b->command = byte;
        b->length = 0;
        b->phase = TAKING_ARGUMENTS;
    }
    if (b->phase == TAKING_ARGUMENTS && has_its_arguments(b))
        obey(b);
}

/* The device */

static void drive_t(struct device *d)
{
    const struct board *b = d->state;
    struct pio *pio = &d->machine->board.pio;

    pio_drive(pio, PIO_B,
              (uint8_t)((pio->port[PIO_B].pins & ~LINE_T) | (b->t || b->phase == GONE)));
    interrupts_update(d->machine);
}

static void pio_written(struct device *d, const uint8_t before[PIO_SIDES])
{
    struct board *b = d->state;
    struct pio *pio = &d->machine->board.pio;
    uint8_t lines = pio_levels(pio, PIO_B);

    (void)before;
    if (b->phase == GONE || !(pio_outputs(pio, PIO_B) & LINE_H) || !(lines & LINE_H) == !b->t)
        return;
    if (b->phase == REPLYING)
        pio_drive(pio, PIO_A, next_reply(b));
    else
        take_byte(b, pio_levels(pio, PIO_A), lines & LINE_COMMAND);
    b->t = !b->t;
    drive_t(d);
}

/* A real board misses the NASCOM's reset, and would be left in the middle of a command. */
static void reset(struct device *d, bool cold)
{
    struct board *b = d->state;

    b->phase = b->phase == GONE && !cold ? GONE : IDLE;
    pio_drive(&d->machine->board.pio, PIO_A, FLOATING_BUS);
    drive_t(d);
}

static void name_field(struct fields *f, char name[SD_BOARD_NAME_SIZE])
{
    char checked[SD_BOARD_NAME_SIZE];

    field_array(f, (uint8_t *)name, SD_BOARD_NAME_SIZE);
    name[SD_BOARD_NAME_SIZE - 1] = '\0';
    field_check(f, !*name || sd_board_take_name(name, checked));
}

static void fields(struct fields *f, void *device)
{
    struct board *b = ((struct device *)device)->state;

    for (struct file *file = b->file; file < b->file + SD_BOARD_FILES; file++) {
        name_field(f, file->name);
        field_u32(f, &file->position);
        field_flag(f, &file->writable);
    }
    field_choice(f, &b->profile, COUNT(profiles) - 1);
    field_flag(f, &b->status);
    field_flag(f, &b->t);
    field_choice(f, &b->phase, GONE);
    field_u8(f, &b->command);
    field_choice(f, &b->sequel, THEN_NAMES);
    field_u32(f, &b->left);
    name_field(f, b->listed);
    field_array(f, b->buffer, sizeof b->buffer);
    field_u16(f, &b->length);
    field_u16(f, &b->sent);
    field_check(f, has_a_choice_in_range(b->command) && b->length <= BUFFER_SIZE &&
                       (b->phase != TAKING_DATA || b->length < BUFFER_SIZE));
}

static void describe(const struct device *d, struct bytes *text)
{
    const struct board *b = d->state;

    bytes_printf(text, "nascom_sdcard: profile %u, command %02X, status %u%s\n", b->profile,
                 b->command, b->status, b->phase == GONE ? ", switched off" : "");
    for (unsigned i = 0; i < SD_BOARD_FILES; i++)
        if (*b->file[i].name)
            bytes_printf(text, "File %u: %s, at byte %u\n", i, b->file[i].name,
                         b->file[i].position);
}

void sd_board_insert(struct device *d, struct sd_board_folder *folder)
{
    ((struct board *)d->state)->folder = folder;
    drive_t(d);
}

const char *sd_board_open_file(const struct device *d, unsigned file)
{
    return ((const struct board *)d->state)->file[file].name;
}

const struct device_type sd_board = {
    .option = "--sd-folder",
    .state_size = sizeof(struct board),
    .needs_pio = true,
    .reset = reset,
    .pio_written = pio_written,
    .blocks = (const struct snapshot_block[]){{"SDCD", fields, true}, {0}},
    .topics = {{"pio", NULL, 0, describe, false}},
};
