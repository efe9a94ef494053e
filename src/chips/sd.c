#include "chips/sd.h"

#include <string.h>

enum {
    WRITE_READY = 0x80,
    READ_READY = 0x40,
    BLOCK_BUSY = 0x20,
    INIT_BUSY = 0x10,

    COMMAND_READ = 0,
    COMMAND_WRITE = 1,
};

void sd_reset(struct sd *sd)
{
    sd->phase = SD_IDLE;
}

static uint8_t phase_of(const struct sd *sd)
{
    return sd->medium ? sd->phase : SD_FAILED;
}

/* An image is usually smaller than the SD card that it came from. The rest reads as zeros. */
static void start(struct sd *sd, uint8_t command)
{
    struct medium *medium = sd->medium;

    sd->block = sd->lba;
    sd->position = 0;
    memset(sd->buffer, 0, sizeof sd->buffer);
    if (command == COMMAND_WRITE)
        sd->phase = SD_WRITING;
    else if (sd->block >= medium->sector_count || medium->read(medium, sd->block, sd->buffer))
        sd->phase = SD_READING;
    else
        sd->phase = SD_FAILED;
}

static bool store(struct sd *sd)
{
    struct medium *medium = sd->medium;

    if (!medium->write_protected && sd->block < medium->sector_count)
        return medium->write(medium, sd->block, sd->buffer);
    medium->refused(medium, medium->write_protected ? REFUSED_PROTECTED : REFUSED_BEYOND_END);
    return medium->write_protected;
}

void sd_write(struct sd *sd, unsigned reg, uint8_t value)
{
    if (reg == SD_DATA && phase_of(sd) == SD_WRITING) {
        sd->buffer[sd->position] = value;
        sd->position = (uint16_t)((sd->position + 1) % SD_BLOCK);
        if (sd->position == 0)
            sd->phase = store(sd) ? SD_IDLE : SD_FAILED;
    } else if (reg == SD_STATUS && phase_of(sd) == SD_IDLE && value <= COMMAND_WRITE) {
        start(sd, value);
    } else if (reg >= SD_LBA0 && reg <= SD_LBA2) {
        unsigned shift = 8 * (reg - SD_LBA0);

        sd->lba = (sd->lba & ~(0xFFU << shift)) | (uint32_t)value << shift;
    }
}

uint8_t sd_peek(const struct sd *sd, unsigned reg)
{
    static const uint8_t status[] = {
        [SD_IDLE] = WRITE_READY,
        [SD_READING] = WRITE_READY | READ_READY | BLOCK_BUSY,
        [SD_WRITING] = WRITE_READY | BLOCK_BUSY,
        [SD_FAILED] = WRITE_READY | INIT_BUSY,
    };

    return reg == SD_DATA ? sd->buffer[sd->position] : reg == SD_STATUS ? status[phase_of(sd)] : 0;
}

uint8_t sd_read(struct sd *sd, unsigned reg)
{
    uint8_t value = sd_peek(sd, reg);

    if (reg == SD_DATA && phase_of(sd) == SD_READING) {
        sd->position = (uint16_t)((sd->position + 1) % SD_BLOCK);
        if (sd->position == 0)
            sd->phase = SD_IDLE;
    }
    return value;
}

bool sd_is_active(const struct sd *sd)
{
    return phase_of(sd) != SD_IDLE;
}
