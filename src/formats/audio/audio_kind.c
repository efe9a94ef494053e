#include "formats/audio/audio_kind.h"

#include <string.h>

#include "formats/audio/audio.h"

enum {
    FRAME_HEADER = 6, /* enough for either kind of stream */
    FRAME_PATTERN = 3,
    LONGEST_MP3_FRAME = 1441,
    FRAMES_TO_RECOGNISE = 3,
};

static const struct audio_kind kinds[] = {
    {"RIFF????WAVEfmt ????\x55", CONTAINER_MPEG, NULL},
    {"RIFF????WAVE", CONTAINER_WAV, NULL},
    {"RIFX????WAVE", CONTAINER_RIFX, NULL},
    {"RF64????WAVE", CONTAINER_RF64, NULL},
    {"riff\x2E\x91\xCF\x11", CONTAINER_W64, NULL},
    {"FORM????AIF", CONTAINER_AIFF, NULL},
    {"caff", CONTAINER_CAF, NULL},
    {".snd", CONTAINER_AU, NULL},
    {"fLaC", CONTAINER_FLAC, NULL},
    {"OggS", CONTAINER_OGG, NULL},
    {"ID3\x02", CONTAINER_ID3, NULL},
    {"ID3\x03", CONTAINER_ID3, NULL},
    {"ID3\x04", CONTAINER_ID3, NULL},
    {"????ftyp3g", CONTAINER_FOREIGN, "a 3GP"},
    {"????ftypqt", CONTAINER_FOREIGN, "a QuickTime"},
    {"????ftyp", CONTAINER_FOREIGN, "an M4A (AAC) or MP4"},
    {"\x30\x26\xB2\x75\x8E\x66\xCF\x11", CONTAINER_FOREIGN, "a WMA"},
    {"#!AMR", CONTAINER_FOREIGN, "an AMR"},
    {"\x1A\x45\xDF\xA3", CONTAINER_FOREIGN, "a WebM or Matroska"},
    {"RIFF????AVI ", CONTAINER_FOREIGN, "an AVI"},
    {"wvpk?????\x04", CONTAINER_FOREIGN, "a WavPack"},
    {"MAC ?\x0F", CONTAINER_FOREIGN, "a Monkey's Audio"},
};

static bool has_signature(const uint8_t *start, size_t size, const char *s)
{
    size_t at = 0;

    while (s[at] && at < size && (s[at] == '?' || (uint8_t)s[at] == start[at]))
        at++;
    return !s[at];
}

/* The size of the frame that has this header, in layer II or III; 0 if it is no such header. */
static size_t mpeg_frame_size(const uint8_t *h)
{
    static const uint16_t kilobits[][16] = {
        {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},  /* MPEG-1 layer III */
        {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384}, /* and II */
        {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},      /* MPEG-2 and 2.5 */
    };
    static const uint32_t rates[4][4] = {
        {11025, 12000, 8000}, {0}, {22050, 24000, 16000}, {44100, 48000, 32000}};
    int version = h[1] >> 3 & 3;
    int layer = 4 - (h[1] >> 1 & 3);
    bool mpeg1 = version == 3;
    uint32_t rate = rates[version][h[2] >> 2 & 3];
    uint32_t bits = 1000U * kilobits[mpeg1 ? layer == 2 : 2][h[2] >> 4];

    if (h[0] != 0xFF || h[1] < 0xE0 || !(layer == 3 || (layer == 2 && version)) || !rate || !bits)
        return 0;
    return (mpeg1 || layer == 2 ? 144 : 72) * bits / rate + (h[2] >> 1 & 1U);
}

/* The same for AAC's ADTS. */
static size_t aac_frame_size(const uint8_t *h)
{
    size_t size = (h[3] & 3U) << 11 | (unsigned)h[4] << 3 | h[5] >> 5;

    return h[0] == 0xFF && (h[1] & 0xF6) == 0xF0 && size > FRAME_HEADER ? size : 0;
}

/* A table or a font that repeats itself has its "header" again inside the frame. */
static bool is_pattern(const uint8_t *frame, size_t size)
{
    for (size_t at = 1; at + FRAME_PATTERN <= size; at++)
        if (memcmp(frame, frame + at, FRAME_PATTERN) == 0)
            return true;
    return false;
}

/* Code is full of frame syncs. In a stream, each frame leads to another like it, to the end. */
static bool is_stream(const uint8_t *data, size_t size, size_t (*frame_size)(const uint8_t *))
{
    const uint8_t rate_bits = 0x0C;
    unsigned frames = 0;

    for (size_t at = 0; at + FRAME_HEADER <= size; frames++) {
        const uint8_t *h = data + at;
        size_t length = frame_size(h);

        if (length == 0 || (h[1] ^ data[1]) > 1 || ((h[2] ^ data[2]) & rate_bits))
            return false;
        at += length;
    }
    return frames >= FRAMES_TO_RECOGNISE && !is_pattern(data, frame_size(data));
}

const struct audio_kind *audio_kind_of(const uint8_t *start, size_t size)
{
    static const struct audio_kind mpeg = {"", CONTAINER_MPEG, NULL};
    static const struct audio_kind aac = {"", CONTAINER_FOREIGN, "an AAC"};

    size = MIN(size, AUDIO_CLUE_SIZE);
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (has_signature(start, size, kinds[i].signature))
            return &kinds[i];

    /* A piece that was cut from a longer MP3 starts within a frame. */
    for (size_t at = 0; at < MIN(size, LONGEST_MP3_FRAME); at++)
        if (is_stream(start + at, size - at, mpeg_frame_size))
            return &mpeg;
    return is_stream(start, size, aac_frame_size) ? &aac : NULL;
}

bool audio_recognise(const uint8_t *start, size_t size)
{
    return audio_kind_of(start, size);
}
