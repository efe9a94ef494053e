/* The containers that are known by sight but not read, each with a command that converts it. */
#include <string.h>

#include "formats/disk/container.h"

#define DSKDUMP(from) "libdsk's \"dskdump -otype imd " from " OUT.imd\""
#define GW(from)      "Greaseweazle's \"gw convert --format ibm.scan " from " OUT.imd\""

/* "TD", or "td" if it is compressed, in ten bytes that their CRC follows. */
static bool is_teledisk(const struct clue *clue)
{
    enum {
        CRC = 10,
        POLYNOMIAL = 0xA097
    };
    const uint8_t *header = clue->start;
    uint16_t crc = 0;

    if (clue->count < CRC + 2 || (memcmp(header, "TD", 2) != 0 && memcmp(header, "td", 2) != 0))
        return false;
    for (size_t i = 0; i < CRC; i++) {
        crc ^= (uint16_t)(header[i] << 8);
        for (int bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? POLYNOMIAL : 0));
    }
    return crc == get_word(header + CRC);
}

static bool is_copyqm(const struct clue *clue)
{
    enum {
        HEADER = 133
    };

    return clue->count >= HEADER && byte_sum(clue->start, HEADER) == 0;
}

static bool is_scp(const struct clue *clue)
{
    enum {
        FIRST_TRACK = 6,
        LAST_TRACK = 7,
        HEADS = 10, /* 0 for both, or 1 or 2 */
        HEADER = 0x2B0,
    };
    const uint8_t *header = clue->start;

    return clue->count >= HEADER && header[FIRST_TRACK] <= header[LAST_TRACK] && header[HEADS] <= 2;
}

/* A track's stream starts with a block of text, of the form NAME=VALUE. */
static bool is_kryoflux(const struct clue *clue)
{
    enum {
        TEXT = 4
    };
    size_t at = TEXT;

    while (at < clue->count && clue->start[at] &&
           strchr("_abcdefghijklmnopqrstuvwxyz", clue->start[at]))
        at++;
    return at > TEXT + 2 && at < clue->count && clue->start[at] == '=';
}

/* It has no signature, but its header gives its size. */
static bool is_dmk(const struct clue *clue)
{
    enum {
        CYLINDERS = 1,
        TRACK_LENGTH = 2,
        FLAGS = 4,
        SPARE = 5,
        HEADER = 16,
        ONE_SIDE = 0x10,
        SHORTEST_TRACK = 2048,
    };
    const uint8_t *header = clue->start;

    if (clue->count < HEADER || (header[0] != 0 && header[0] != 0xFF))
        return false;

    uint64_t length = get_word(header + TRACK_LENGTH);
    unsigned tracks = header[CYLINDERS] * (header[FLAGS] & ONE_SIDE ? 1U : 2U);
    return tracks > 0 && length >= SHORTEST_TRACK && clue->size == HEADER + tracks * length &&
           is_all_alike(header + SPARE, HEADER - SPARE);
}

const struct container teledisk = {
    .name = "Teledisk",
    .article = "a",
    .recognise = is_teledisk,
    .conversion = DSKDUMP("IN.td0"),
};

const struct container copyqm = {
    .name = "CopyQM",
    .article = "a",
    .signature = "CQ\x14",
    .recognise = is_copyqm,
    .conversion = DSKDUMP("IN.cqm"),
};

const struct container ldbs = {
    .name = "LDBS",
    .article = "an",
    .signature = "LBS\1DSK",
    .conversion = DSKDUMP("IN.ldbs"),
};

const struct container scp = {
    .name = "SuperCard Pro flux",
    .article = "a",
    .signature = "SCP",
    .recognise = is_scp,
    .conversion = GW("IN.scp"),
};

const struct container kryoflux = {
    .name = "KryoFlux stream",
    .article = "a",
    .signature = "\x0D\x04",
    .recognise = is_kryoflux,
    .conversion = GW("IN00.0.raw"),
};

const struct container dmk = {
    .name = "DMK",
    .article = "a",
    .recognise = is_dmk,
    .conversion = GW("IN.dmk"),
};
