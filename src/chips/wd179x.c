#include "chips/wd179x.h"

/* A command's high bits. */
enum {
    RESTORE = 0x00,
    SEEK = 0x10,
    STEP = 0x20,
    STEP_IN = 0x40,
    STEP_OUT = 0x60,
    READ_SECTOR = 0x80,
    WRITE_SECTOR = 0xA0,
    READ_ADDRESS = 0xC0,
    FORCE_INTERRUPT = 0xD0,
    READ_TRACK = 0xE0,
    WRITE_TRACK = 0xF0,
};

/* And its flags. */
enum {
    VERIFY = 0x04,
    LOAD_HEAD = 0x08,
    UPDATE_TRACK = 0x10,
    SIDE_1 = 0x02,        /* a 2797's U */
    IBM_LENGTHS = 0x08,   /* and its L */
    COMPARE_SIDE = 0x02,  /* a 1793's C */
    EXPECT_SIDE_1 = 0x08, /* and its S */
    MULTIPLE = 0x10,
    WHEN_READY = 0x01,
    WHEN_NOT_READY = 0x02,
    AT_INDEX = 0x04,
    AT_ONCE = 0x08,
};

/* In milliseconds. */
enum {
    SEEK_TIME = 6, /* long enough for a program that waits to see BUSY */
    SEARCH_TIME = 1,
    PATIENCE = 30, /* for the CPU to answer DRQ */
    REVOLUTION = 200,
    INDEX_PULSE = 4,
};

static uint64_t ms(const struct wd179x *w, unsigned count)
{
    return (uint64_t)w->millisecond * count;
}

static uint64_t since_index(const struct wd179x *w, uint64_t now)
{
    return (now - w->index_at) % ms(w, REVOLUTION);
}

static uint64_t next_index(const struct wd179x *w, uint64_t now)
{
    return now + ms(w, REVOLUTION) - since_index(w, now);
}

static uint8_t kind_of(uint8_t command)
{
    return command & (command < STEP || command >= READ_ADDRESS ? 0xF0 : 0xE0);
}

static bool is_write(const struct wd179x *w)
{
    return kind_of(w->command) == WRITE_SECTOR || kind_of(w->command) == WRITE_TRACK;
}

static struct track track_under_head(const struct wd179x *w)
{
    if (w->selected == NO_DRIVE)
        return (struct track){0};
    return (struct track){w->drive[w->selected].disk, w->drive[w->selected].cylinder, w->side};
}

bool wd179x_ready(const struct wd179x *w)
{
    return track_under_head(w).disk;
}

bool wd179x_drq(const struct wd179x *w)
{
    return w->phase == WD_READING || w->phase == WD_WRITING;
}

static bool is_busy(const struct wd179x *w)
{
    return w->phase != WD_IDLE && w->phase != WD_AWAITING_INDEX;
}

/* Whether any ID can be read here. */
static bool is_readable(const struct wd179x *w, struct track t)
{
    return t.disk && track_exists(t) && track_is_single_density(t.disk) == w->single_density;
}

/* NASCOM CP/M is said to number the tracks of side 1 on from those of side 0. */
static bool is_on_track(const struct wd179x *w, struct track t)
{
    return is_readable(w, t) &&
           (w->track == t.cylinder || w->track == t.cylinder + t.side * t.disk->cylinders);
}

static void enter(struct wd179x *w, enum wd179x_phase phase, uint64_t due_at)
{
    w->phase = (uint8_t)phase;
    w->due_at = due_at;
}

static void finish(struct wd179x *w, uint8_t errors)
{
    w->errors |= errors;
    w->phase = WD_IDLE;
    w->intrq = true;
}

void wd179x_init(struct wd179x *w, uint32_t clock_hz, bool selects_side)
{
    *w = (struct wd179x){.millisecond = clock_hz / 1000, .selects_side = selects_side};
    wd179x_reset(w);
}

void wd179x_reset(struct wd179x *w)
{
    w->selected = NO_DRIVE;
    w->phase = WD_IDLE;
    w->command = w->errors = w->track = w->side = w->conditions = 0;
    w->sector = 1;
    w->intrq = w->single_density = false;
    w->seek_status = true;
}

/* Type I: restore, seek and step. */

static void move_head(struct wd179x *w, int steps)
{
    if (steps != 0)
        w->stepping_in = steps > 0;
    if (w->selected != NO_DRIVE) {
        int cylinder = w->drive[w->selected].cylinder + steps;

        w->drive[w->selected].cylinder = (uint8_t)(cylinder < 0           ? 0
                                                   : cylinder > UINT8_MAX ? UINT8_MAX
                                                                          : cylinder);
    }
}

static void start_seek(struct wd179x *w, uint64_t now)
{
    uint8_t kind = kind_of(w->command);
    int step = kind == STEP_IN || (kind == STEP && w->stepping_in) ? 1 : -1;

    if (kind == RESTORE) {
        move_head(w, -UINT8_MAX);
        w->track = 0;
    } else if (kind == SEEK) {
        move_head(w, w->data - w->track);
        w->track = w->data;
    } else {
        move_head(w, step);
        w->track = (uint8_t)(w->track + (w->command & UPDATE_TRACK ? step : 0));
    }
    enter(w, WD_SEEKING, now + ms(w, SEEK_TIME));
}

static void end_seek(struct wd179x *w)
{
    bool lost = (w->command & VERIFY) && !is_on_track(w, track_under_head(w));

    finish(w,
           lost || (kind_of(w->command) == RESTORE && w->selected == NO_DRIVE) ? WD_NOT_FOUND : 0);
}

/* Types II and III: the transfers. */

static bool is_protected(const struct wd179x *w, struct medium *disk)
{
    if (is_write(w) && disk->write_protected)
        disk->refused(disk, REFUSED_PROTECTED);
    return is_write(w) && disk->write_protected;
}

static bool is_wrong_side(const struct wd179x *w, struct track t)
{
    return !w->selects_side && (w->command & COMPARE_SIDE) &&
           t.side != ((w->command & EXPECT_SIDE_1) != 0);
}

/* Without its L flag, a 2797 takes the length codes 0 to 3 for 256, 512, 1024 and 128 bytes. */
static uint16_t sector_length(const struct wd179x *w, const struct medium *disk)
{
    if (!w->selects_side || (w->command & IBM_LENGTHS))
        return disk->sector_size;
    return disk->sector_size < 1024 ? (uint16_t)(2 * disk->sector_size) : 128;
}

/* The sector register's place in the track, or -1 if it is not to be found there. */
static int find_sector(const struct wd179x *w, struct track t)
{
    if (!is_on_track(w, t) || is_wrong_side(w, t))
        return -1;

    uint8_t index = (uint8_t)(w->sector - t.disk->first_id);
    return index < t.disk->track_sectors ? index : -1;
}

/* Make the buffer ready. Returns the errors, if that cannot be done. */
static uint8_t prepare(struct wd179x *w, struct track t)
{
    int index = find_sector(w, t);

    if (is_protected(w, t.disk))
        return WD_WRITE_PROTECT;
    switch (kind_of(w->command)) {
    case READ_ADDRESS:
        if (!is_readable(w, t))
            return WD_NOT_FOUND;
        track_id(t, w->next_id++ % t.disk->track_sectors, w->buffer);
        w->sector = w->buffer[0];
        w->length = ID_SIZE;
        return 0;
    case READ_TRACK:
        w->length = (uint16_t)track_length(t.disk);
        return track_read(t, w->buffer) ? 0 : WD_CRC_ERROR;
    case WRITE_TRACK: w->length = (uint16_t)track_length(t.disk); return 0;
    default:
        if (index < 0)
            return WD_NOT_FOUND;
        w->length = sector_length(w, t.disk);
        return is_write(w) || track_read_sector(t, (unsigned)index, w->buffer, w->length)
                   ? 0
                   : WD_CRC_ERROR;
    }
}

static void end_search(struct wd179x *w)
{
    struct track t = track_under_head(w);
    uint8_t errors = t.disk ? prepare(w, t) : WD_NOT_FOUND;

    w->position = 0;
    if (errors)
        finish(w, errors);
    else
        enter(w, is_write(w) ? WD_WRITING : WD_READING, w->due_at + ms(w, PATIENCE));
}

static uint8_t store(struct wd179x *w, struct track t)
{
    if (!t.disk)
        return WD_NOT_FOUND;
    if (is_protected(w, t.disk))
        return WD_WRITE_PROTECT;
    if (kind_of(w->command) == WRITE_TRACK)
        return track_write(t, w->buffer, w->position, w->single_density) ? 0 : WD_WRITE_FAULT;
    if (w->position < w->length)
        return 0; /* a real drive would fill the rest with zeros; the old data is of more use */

    int index = find_sector(w, t);
    if (index < 0)
        return WD_NOT_FOUND;

    bool fits = w->length == t.disk->sector_size;
    if (!fits)
        t.disk->refused(t.disk, REFUSED_FORMAT);

    /* A 279x has no write fault input, so programs written for one look only at the other bits. */
    return fits && t.disk->write(t.disk, track_sector(t, (unsigned)index), w->buffer)
               ? 0
               : WD_WRITE_FAULT | WD_CRC_ERROR;
}

static void end_transfer(struct wd179x *w, uint8_t errors, uint64_t now)
{
    struct track t = track_under_head(w);

    /* NAS-DOS steps on from formatting a track, and takes an index pulse then for a fault. */
    if (w->command >= READ_TRACK)
        w->index_at = now;
    if (is_write(w))
        errors |= store(w, t);
    else if (w->command < READ_ADDRESS && t.disk && w->length != t.disk->sector_size)
        errors |= WD_CRC_ERROR; /* what it took for the CRC was something else */
    if (errors || w->command >= READ_ADDRESS || !(w->command & MULTIPLE)) {
        finish(w, errors);
    } else {
        w->sector++;
        enter(w, WD_SEARCHING, now + ms(w, SEARCH_TIME));
    }
}

static void count_byte(struct wd179x *w, uint64_t now)
{
    w->due_at = now + ms(w, PATIENCE);
    if (++w->position >= w->length)
        end_transfer(w, 0, now);
}

static void pass_index(struct wd179x *w, uint64_t now)
{
    w->intrq |= wd179x_ready(w);
    w->due_at = next_index(w, now);
}

void wd179x_advance(struct wd179x *w, uint64_t now)
{
    while (w->phase != WD_IDLE && now >= w->due_at) {
        if (w->phase == WD_AWAITING_INDEX)
            pass_index(w, now);
        else if (w->phase == WD_SEEKING)
            end_seek(w);
        else if (w->phase == WD_SEARCHING)
            end_search(w);
        else
            end_transfer(w, WD_LOST_DATA, w->due_at);
    }
}

/* An immediate interrupt stays until a later Force Interrupt has let it be cleared. */
static void clear_intrq(struct wd179x *w)
{
    w->intrq = w->conditions & AT_ONCE;
}

static void force_interrupt(struct wd179x *w, uint8_t command, uint64_t now)
{
    if (!is_busy(w)) {
        w->seek_status = true;
        w->errors = 0;
    }
    w->intrq = (w->conditions | command) & AT_ONCE;
    w->conditions = command & (WHEN_READY | WHEN_NOT_READY | AT_ONCE);
    enter(w, command & AT_INDEX ? WD_AWAITING_INDEX : WD_IDLE, next_index(w, now));
}

static void start_command(struct wd179x *w, uint8_t command, uint64_t now)
{
    w->command = command;
    w->errors = 0;
    w->conditions &= AT_ONCE;
    clear_intrq(w);
    w->seek_status = command < READ_SECTOR;
    if (w->seek_status) {
        start_seek(w, now);
        return;
    }
    if (w->selects_side)
        w->side = (command & SIDE_1) != 0;
    if (wd179x_ready(w))
        enter(w, WD_SEARCHING, now + ms(w, SEARCH_TIME));
    else
        finish(w, 0);
}

static void take_data(struct wd179x *w, uint8_t value, uint64_t now)
{
    w->data = value;
    if (w->phase != WD_WRITING)
        return;
    w->buffer[w->position] = value;
    if (value == WRITE_CRC && kind_of(w->command) == WRITE_TRACK)
        w->length--; /* it takes up two bytes of the track */
    count_byte(w, now);
}

void wd179x_write(struct wd179x *w, unsigned reg, uint8_t value, uint64_t now)
{
    if (reg == WD_DATA)
        take_data(w, value, now);
    else if (reg == WD_STATUS && kind_of(value) == FORCE_INTERRUPT)
        force_interrupt(w, value, now);
    else if (reg == WD_STATUS && !is_busy(w))
        start_command(w, value, now);
    else if (reg == WD_TRACK && !wd179x_drq(w))
        w->track = value;
    else if (reg == WD_SECTOR && !wd179x_drq(w))
        w->sector = value;
}

static uint8_t status(const struct wd179x *w, uint64_t now)
{
    struct track t = track_under_head(w);
    unsigned bits = w->errors | (is_busy(w) ? WD_BUSY : 0) | (t.disk ? 0 : WD_NOT_READY);

    if (!w->seek_status)
        return (uint8_t)(bits | (wd179x_drq(w) ? WD_DRQ : 0));
    if (t.disk && since_index(w, now) < ms(w, INDEX_PULSE))
        bits |= WD_INDEX;
    if (t.disk && t.disk->write_protected)
        bits |= WD_WRITE_PROTECT;
    if (w->selected != NO_DRIVE && t.cylinder == 0)
        bits |= WD_TRACK_0;
    if (w->command >= READ_SECTOR || (w->command & (LOAD_HEAD | VERIFY)))
        bits |= WD_HEAD_LOADED;
    return (uint8_t)bits;
}

uint8_t wd179x_peek(const struct wd179x *w, unsigned reg, uint64_t now)
{
    switch (reg) {
    case WD_STATUS: return status(w, now);
    case WD_TRACK: return w->track;
    case WD_SECTOR: return w->sector;
    default: return w->phase == WD_READING ? w->buffer[w->position] : w->data;
    }
}

uint8_t wd179x_read(struct wd179x *w, unsigned reg, uint64_t now)
{
    uint8_t value = wd179x_peek(w, reg, now);

    if (reg == WD_STATUS)
        clear_intrq(w);
    if (reg == WD_DATA && w->phase == WD_READING) {
        w->data = value;
        count_byte(w, now);
    }
    return value;
}

static void abandon_transfer(struct wd179x *w)
{
    if (is_busy(w) && w->phase != WD_SEEKING)
        finish(w, WD_NOT_FOUND);
}

static void follow_ready(struct wd179x *w, bool was_ready)
{
    if (wd179x_ready(w) != was_ready)
        w->intrq |= (w->conditions & (was_ready ? WHEN_NOT_READY : WHEN_READY)) != 0;
}

void wd179x_select(struct wd179x *w, uint8_t drive)
{
    bool was_ready = wd179x_ready(w);

    if (drive != w->selected)
        abandon_transfer(w);
    w->selected = drive;
    follow_ready(w, was_ready);
}

void wd179x_insert(struct wd179x *w, uint8_t drive, struct medium *disk)
{
    bool was_ready = wd179x_ready(w);

    if (drive == w->selected)
        abandon_transfer(w);
    w->drive[drive].disk = disk;
    follow_ready(w, was_ready);
}
