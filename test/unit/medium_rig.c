#include "medium_rig.h"

#include <check.h>
#include <string.h>

static bool read_sector(struct medium *medium, uint32_t sector, uint8_t *data)
{
    struct rig_medium *r = (struct rig_medium *)medium;

    ck_assert_uint_lt(sector, RIG_SECTORS);
    memcpy(data, r->data[sector], RIG_SECTOR_SIZE);
    return !r->broken;
}

static bool write_sector(struct medium *medium, uint32_t sector, const uint8_t *data)
{
    struct rig_medium *r = (struct rig_medium *)medium;

    ck_assert(sector < RIG_SECTORS && !medium->write_protected);
    if (!r->broken)
        memcpy(r->data[sector], data, RIG_SECTOR_SIZE);
    r->writes++;
    return !r->broken;
}

static void refused(struct medium *medium, enum refusal why)
{
    ((struct rig_medium *)medium)->refusal = (int)why;
}

void rig_medium_init(struct rig_medium *r)
{
    *r = (struct rig_medium){
        .medium = {RIG_SECTORS, RIG_SECTOR_SIZE, false, 10, 2, 10, 1, read_sector, write_sector,
                   refused},
        .refusal = -1,
    };
    for (int sector = 0; sector < RIG_SECTORS; sector++)
        memset(r->data[sector], sector, RIG_SECTOR_SIZE);
}
