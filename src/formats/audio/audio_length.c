#include "formats/audio/audio_length.h"

#include <stdlib.h>
#include <string.h>

enum {
    TAG_SIZE = 4,
    MOST_CHUNKS = 1000,
    SEARCH_PIECE = 8192,

    /* Lengths from here up stand for "unknown": 7F000000 and 7FFFF000 in sox, FFFFFFFF in most. */
    PLACEHOLDER = 0x7F000000,

    AU_OFFSET_AT = 4,
    AU_LENGTH_AT = 8,
    RF64_LENGTH_AT = 28,
    FLAC_SHAPE_AT = 18, /* 20 bits of rate, 3 of channels, 5 of depth and 36 of frames */

    OGG_HEADER = 27, /* whose last byte counts the segments */
    OGG_FLAGS_AT = 5,
    OGG_FIRST_PAGE = 0x02,
    OGG_LAST_PAGE = 0x04,
    OGG_TAIL = 128 * 1024, /* the longest page, and as much again for tags */
};

/* How a container lays out its chunks. Each is a name, a length and the contents. */
static const struct layout {
    const char *sound; /* the chunk that has it */
    uint8_t first, name_size, length_size, alignment;
    uint8_t counted; /* bytes before the contents that the length includes */
    bool big_endian;
} layouts[] = {
    [CONTAINER_WAV] = {"data", 12, 4, 4, 2, 0, false},
    [CONTAINER_RIFX] = {"data", 12, 4, 4, 2, 0, true},
    [CONTAINER_RF64] = {"data", 12, 4, 4, 2, 0, false},
    [CONTAINER_W64] = {"data", 40, 16, 8, 8, 24, false},
    [CONTAINER_AIFF] = {"SSND", 12, 4, 4, 2, 0, true},
    [CONTAINER_CAF] = {"data", 8, 4, 8, 1, 0, true},
};

/* A number in a header. */
struct field {
    int64_t at;
    size_t size;
    bool big_endian;
};

static uint64_t get(struct audio_input *in, struct field f)
{
    uint8_t bytes[sizeof(uint64_t)] = {0};
    uint64_t value = 0;

    audio_input_read(in, f.at, bytes, f.size);
    for (size_t i = 0; i < f.size; i++)
        value = value << 8 | bytes[f.big_endian ? i : f.size - 1 - i];
    return value;
}

static void patch(struct audio_input *in, struct field f, uint64_t value)
{
    in->patch_at = f.at;
    in->patch_size = f.size;
    for (size_t i = 0; i < f.size; i++, value >>= 8)
        in->patch[f.big_endian ? f.size - 1 - i : i] = (uint8_t)value;
}

static bool holds(struct audio_input *in, int64_t at, const char *name)
{
    char found[TAG_SIZE];
    size_t size = strlen(name);

    return audio_input_read(in, at, found, size) == size && memcmp(found, name, size) == 0;
}

static struct field length_of_chunk(const struct layout *l, int64_t at)
{
    return (struct field){at + l->name_size, l->length_size, l->big_endian};
}

/* Is what stands here a tag or a chunk, as opposed to more sound? */
static bool is_trailer(struct audio_input *in, const struct layout *l, int64_t at)
{
    uint8_t name[TAG_SIZE];

    if (audio_input_read(in, at, name, sizeof name) < sizeof name || holds(in, at, "TAG") ||
        holds(in, at, "ID3"))
        return true;
    for (size_t i = 0; i < sizeof name; i++)
        if (name[i] < ' ' || name[i] > '~')
            return false;
    return l && get(in, length_of_chunk(l, at)) <= (uint64_t)(in->size - at);
}

static int64_t aligned(const struct layout *l, int64_t at)
{
    return l ? (at + l->alignment - 1) / l->alignment * l->alignment : at;
}

static int64_t chunk_after(struct audio_input *in, const struct layout *l, int64_t at)
{
    struct field length = length_of_chunk(l, at);
    int64_t start = length.at + l->length_size - l->counted;

    return aligned(l, start + (int64_t)MIN(get(in, length), (uint64_t)in->size));
}

/* Stop the input here, if another recording's header stands here. */
static bool stop_at_header(struct audio_input *in, int64_t at)
{
    uint8_t start[AUDIO_CLUE_SIZE];
    const struct audio_kind *kind =
        audio_kind_of(start, audio_input_read(in, at, start, sizeof start));
    bool found = at > 0 && kind && kind->container <= CONTAINER_OGG;

    in->size = found ? at : in->size;
    return found;
}

/* The sound ends at `at`, and more chunks may stand between there and another recording. */
static void stop_before_next(struct audio_input *in, const struct layout *l, int64_t at)
{
    if (stop_at_header(in, at) || !l)
        return;
    at = aligned(l, at);
    for (int i = 0; i < MOST_CHUNKS && !stop_at_header(in, at) && is_trailer(in, l, at); i++)
        at = chunk_after(in, l, at);
}

/* Stop the input where these bytes next stand, if they do. */
static void stop_at_mark(struct audio_input *in, int64_t at, const uint8_t *mark, size_t size)
{
    uint8_t piece[SEARCH_PIECE];

    for (size_t got; (got = audio_input_read(in, at, piece, sizeof piece)) >= size;
         at += (int64_t)(got - size + 1)) {
        for (size_t i = 0; i + size <= got; i++) {
            if (piece[i] == *mark && memcmp(piece + i, mark, size) == 0) {
                in->size = at + (int64_t)i;
                return;
            }
        }
    }
}

/* `length` counts from `start`. Patch it unless the sound ends there. Is any of it missing? */
static bool check_sound(struct audio_input *in, const struct layout *l, struct field length,
                        int64_t start)
{
    uint64_t stated = get(in, length);
    uint64_t present = (uint64_t)MAX(in->size - start, 0);

    if (stated <= present) {
        int64_t end = start + (int64_t)stated;

        stop_before_next(in, l, end);
        present = (uint64_t)MAX(in->size - start, 0);
        if (is_trailer(in, l, end) || is_trailer(in, l, aligned(l, end)))
            return false;
    }
    patch(in, length, length.size < sizeof present ? MIN(present, UINT32_MAX) : present);
    return stated > present && stated < PLACEHOLDER;
}

static bool check_chunks(struct audio_input *in, enum audio_container container)
{
    const struct layout *l = &layouts[container];
    int64_t at = l->first;

    for (int i = 0; i < MOST_CHUNKS && at < in->size; i++) {
        struct field length = length_of_chunk(l, at);
        int64_t start = length.at + l->length_size - l->counted;

        if (holds(in, at, l->sound)) {
            if (container == CONTAINER_RF64 && get(in, length) == UINT32_MAX)
                length = (struct field){RF64_LENGTH_AT, sizeof(uint64_t), false};
            return check_sound(in, l, length, start);
        }
        at = chunk_after(in, l, at);
    }
    return false;
}

static bool check_au(struct audio_input *in)
{
    uint64_t start = get(in, (struct field){AU_OFFSET_AT, sizeof(uint32_t), true});

    return check_sound(in, NULL, (struct field){AU_LENGTH_AT, sizeof(uint32_t), true},
                       (int64_t)start);
}

/* A stream starts with its 34 bytes of STREAMINFO. */
static void stop_before_next_flac(struct audio_input *in)
{
    static const uint8_t marks[][8] = {{'f', 'L', 'a', 'C', 0x00, 0, 0, 34},
                                       {'f', 'L', 'a', 'C', 0x80, 0, 0, 34}};

    for (size_t i = 0; i < COUNT(marks); i++)
        stop_at_mark(in, 1, marks[i], sizeof marks[i]);
}

/* The count is hidden from the decoder, which then goes on to the last frame. */
static int64_t take_flac_frames(struct audio_input *in)
{
    const struct field field = {FLAC_SHAPE_AT, sizeof(uint64_t), true};
    uint64_t bits = get(in, field);
    uint64_t frames = bits & ((UINT64_C(1) << 36) - 1);
    uint64_t frame_size = ((bits >> 41 & 7) + 1) * ((bits >> 36 & 31) / 8 + 1);

    patch(in, field, bits - frames);

    /* An encoder may have believed the placeholder of a WAV file. */
    return frames * frame_size < PLACEHOLDER ? (int64_t)frames : 0;
}

static size_t ogg_page_size(const uint8_t *page)
{
    size_t segments = page[OGG_HEADER - 1];
    size_t size = OGG_HEADER + segments;

    for (size_t i = 0; i < segments; i++)
        size += page[OGG_HEADER + i];
    return size;
}

/* Streams that play together have their first pages together. Any later one starts a new link. */
static void stop_before_next_ogg(struct audio_input *in)
{
    static const uint8_t mark[14] = {'O', 'g', 'g', 'S', 0, OGG_FIRST_PAGE}; /* and no time */
    uint8_t page[OGG_HEADER + UINT8_MAX];
    int64_t at = 0;

    while (audio_input_read(in, at, page, sizeof page) == sizeof page &&
           memcmp(page, mark, sizeof mark) == 0)
        at += (int64_t)ogg_page_size(page);
    stop_at_mark(in, MAX(at, 1), mark, sizeof mark);
}

static bool is_last_ogg_page(const uint8_t *page, size_t room)
{
    return memcmp(page, "OggS", sizeof "OggS") == 0 && (page[OGG_FLAGS_AT] & OGG_LAST_PAGE) &&
           page[OGG_HEADER - 1] <= room - OGG_HEADER && ogg_page_size(page) <= room;
}

static bool has_last_ogg_page(struct audio_input *in)
{
    uint8_t *tail = allocate(OGG_TAIL);
    size_t size = audio_input_read(in, MAX(in->size - OGG_TAIL, 0), tail, OGG_TAIL);
    bool found = false;

    for (size_t at = 0; !found && at + OGG_HEADER <= size; at++)
        found = is_last_ogg_page(tail + at, size - at);
    free(tail);
    return found;
}

struct audio_length audio_length_check(struct audio_input *in, enum audio_container container)
{
    struct audio_length length = {0};

    if (container < COUNT(layouts)) {
        length.cut_short = check_chunks(in, container);
    } else if (container == CONTAINER_AU) {
        length.cut_short = check_au(in);
    } else if (container == CONTAINER_FLAC) {
        stop_before_next_flac(in);
        length.frames = take_flac_frames(in);
    } else if (container == CONTAINER_OGG) {
        stop_before_next_ogg(in);
        length.cut_short = !has_last_ogg_page(in);
    }
    return length;
}
