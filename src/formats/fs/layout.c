/*
 * Where one layout has a directory, the other has the sectors of files, and a file may hold
 * anything. So what looks like a directory is doubted if the other layout puts it within a file.
 * A wrong guess would have a write land on other files, so side 0 first has to be shown.
 */
#include "formats/fs/layout.h"

#include "formats/fs/volumes.h"

enum {
    INTERLEAVED = 0,
    BACKWARDS = LAYOUT_SEQUENTIAL | LAYOUT_REVERSE_SIDE1, /* as cpmtools keeps NASCOM CP/M */
};

/* A disk as one layout has it. */
struct reading {
    struct disk disk; /* the bytes are borrowed */
    struct volume volume[MOST_VOLUMES];
    size_t count;
    int evidence; /* of the last volume: NAS-DOS's first directory is the same in any layout */
};

static void read_as(struct reading *r, const struct disk *disk, unsigned layout)
{
    r->disk = *disk;
    r->disk.geometry.layout = layout;
    r->count = volumes_of(&r->disk, r->volume);

    const struct volume *last = r->count > 0 ? &r->volume[r->count - 1] : NULL;
    r->evidence = last && last->format->system->evidence ? last->format->system->evidence(last) : 0;
}

/* The sectors of its first volume that are blank in a file, or are not blank outside of one. */
static uint32_t misfits(const struct reading *r)
{
    const struct volume *v = r->volume;
    struct directory dir;
    uint32_t count = 0;

    directory_read(v, &dir);
    for (uint32_t at = v->format->directory + v->format->directory_sectors; at < v->sectors; at++)
        count += volume_is_blank(v, at) == (dir.owner[at] != 0);
    directory_free(&dir);
    return count;
}

/* Whether a sound directory of `r` gives a file the place where `other` has its last directory. */
static bool explains(const struct reading *r, const struct reading *other)
{
    const struct volume *v = r->volume;
    const struct volume *rival = &other->volume[other->count - 1];
    const uint8_t *place = volume_directory(rival, 0);
    struct directory dir;
    bool owned = false;

    directory_read(v, &dir);
    for (uint32_t at = 0; at < v->sectors && dir.damage.size == 0; at++)
        owned |= dir.owner[at] && volume_sector(v, at) == place;
    directory_free(&dir);
    return owned;
}

/* Side 1's directory is the file's second track or its 81st. Either may be a file's on side 0. */
static bool nasdos_is_sequential(const struct reading *usual, const struct reading *sequential)
{
    if (sequential->evidence == 0 || sequential->evidence < usual->evidence)
        return false;

    bool convincing = sequential->evidence == NASDOS_AS_FORMATTED;
    bool doubted = explains(usual, sequential);
    if (convincing && usual->evidence < NASDOS_AS_FORMATTED && (usual->evidence > 0 || !doubted))
        return true;

    /* Deleted files and runs of zeros are misfits too, so only a clear lead counts. */
    uint32_t against_usual = misfits(usual);
    uint32_t against_sequential = misfits(sequential);
    if (against_usual > 2 * against_sequential || against_sequential > 2 * against_usual)
        return against_usual > against_sequential;
    if (usual->evidence == 0)
        return convincing || !doubted;
    return convincing && !doubted && explains(sequential, usual);
}

/* With the sides alternating, side 0 first's directory would be on a system track, in no file. */
static bool cpm_is_sequential(const struct reading *usual, const struct reading *sequential)
{
    if (sequential->evidence > 0)
        return sequential->evidence > usual->evidence || explains(sequential, usual);

    /* A system disk with no files has only its second system track to go by. */
    return usual->evidence == 0 && sequential->evidence == 0 &&
           !volume_is_blank(usual->volume, 0) && misfits(sequential) == 0 && misfits(usual) > 0;
}

static unsigned guess(const struct disk *disk)
{
    struct reading usual;
    struct reading sequential;
    struct reading backwards;

    read_as(&usual, disk, INTERLEAVED);
    if (disk->geometry.sides < 2 || usual.count == 0)
        return INTERLEAVED;
    read_as(&sequential, disk, LAYOUT_SEQUENTIAL);

    const struct file_system *system = usual.volume->format->system;
    if (system == &nasdos && nasdos_is_sequential(&usual, &sequential))
        return LAYOUT_SEQUENTIAL;
    if (system != &cpm || !cpm_is_sequential(&usual, &sequential))
        return INTERLEAVED;
    if (sequential.volume->format->order != SIDE_0_THEN_BACK)
        return LAYOUT_SEQUENTIAL;
    read_as(&backwards, disk, BACKWARDS);
    return misfits(&backwards) < misfits(&sequential) ? BACKWARDS : LAYOUT_SEQUENTIAL;
}

void disk_find_layout(struct disk *disk)
{
    disk->geometry.layout = guess(disk);
}

bool disk_shows_layout(const struct disk *disk)
{
    return guess(disk) == disk->geometry.layout;
}

const char *layout_in_words(unsigned layout)
{
    return layout == INTERLEAVED ? "interleaved (the sides alternate)"
           : layout == BACKWARDS ? "sequential (side 0, then side 1 backwards)"
                                 : "sequential (side 0 first)";
}
