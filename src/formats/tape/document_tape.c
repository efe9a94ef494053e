#include "formats/tape/document_tape.h"

#include <string.h>

#include "formats/program/document_text.h"
#include "formats/tape/cas.h"

enum {
    NAP_SUM_BIT = 0x80, /* always set, so that the sum is not taken for a gap or the end */
    NAP_END = 0x1B,

    ZEN_ESCAPE = 0x10, /* a control code is this, and then the code with its top bit set */
    ZEN_CODE = 0x7F,
    ZEN_TEXT_MARK = 0x9C,
};

static bool is_pascal_tape(const struct bytes *tape)
{
    struct cas cas;

    cas_scan(tape, &cas);

    bool is_pascal = cas.file_count > 0 && cas.files->kind == CAS_PASCAL;
    cas_free(&cas);
    return is_pascal;
}

/* A run of 01 leads to a run of one escaped code, which varies, and the file's name. */
static bool is_zen_tape(const struct bytes *tape)
{
    enum {
        RUN = 8
    };
    size_t at = 0;

    while (at < tape->size && tape->data[at] <= 1)
        at++;
    if (at < 2 || tape->size - at < RUN)
        return false;

    const uint8_t *run = tape->data + at;
    return run[-2] == 1 && run[-1] == 1 && run[0] == ZEN_ESCAPE && run[1] > ZEN_CODE &&
           memcmp(run, run + 2, RUN - 2) == 0;
}

/* The first line is the title. */
static bool read_nap(const struct bytes *tape, struct bytes *text, struct diag *diag)
{
    const uint8_t *at = memchr(tape->data, 0xFF, tape->size);
    const uint8_t *end = tape->data + tape->size;
    bool ok = true;

    at += CAS_MARK;
    for (unsigned number = 0; at < end && *at != NAP_END; number++) {
        const uint8_t *stop = memchr(at, '\r', (size_t)(end - at));
        if (!stop || stop + 1 == end)
            break;

        size_t size = (size_t)(stop - at);
        if (ok && number > 0 && (byte_sum(at, size + 1) | NAP_SUM_BIT) != stop[1])
            ok = diag_fail(diag, "line %u does not add up", number);
        if (number > 0) {
            nap_line(at, size, text);
            bytes_push(text, '\n');
        }
        for (at = stop + 2; at < end && *at == 0;)
            at++;
    }
    return ok && ((at < end && *at == NAP_END) || diag_fail(diag, "its end is lost"));
}

/* The code at `*at`, or -1 at the end of the tape. */
static int next_zen_code(const struct bytes *tape, size_t *at)
{
    if (*at + 1 >= tape->size)
        return -1;

    uint8_t code = tape->data[(*at)++];
    return code == ZEN_ESCAPE ? tape->data[(*at)++] & ZEN_CODE : code;
}

/* The text follows a run of its mark, and ends in 00 and a byte that brings its sum to nothing. */
static bool read_zen(const struct bytes *tape, struct bytes *text, struct diag *diag)
{
    static const uint8_t mark[] = {ZEN_ESCAPE, ZEN_TEXT_MARK};
    size_t at = 0;
    size_t sum = 0;
    int code;

    while (at + sizeof mark <= tape->size && memcmp(tape->data + at, mark, sizeof mark) != 0)
        at++;
    while (at + sizeof mark <= tape->size && memcmp(tape->data + at, mark, sizeof mark) == 0)
        at += sizeof mark;
    while ((code = next_zen_code(tape, &at)) > 0) {
        sum += (size_t)code;
        if (code == '\r')
            bytes_push(text, '\n');
        else
            plain_line(&(uint8_t){(uint8_t)code}, 1, text);
    }
    if ((code = next_zen_code(tape, &at)) < 0)
        return diag_fail(diag, "its end is lost");
    return (uint8_t)(sum + (size_t)code) == 0 || diag_fail(diag, "it does not add up");
}

const struct document_type pascal_source = {
    "BLS Pascal source", "pascal", ".pas",
    "use \"nascom --ram 48 --run blspascal13.nas --tape FILE\", and type LOAD and RUN"};

static const struct {
    struct document_type type;
    bool (*matches)(const struct bytes *tape);
    bool (*read)(const struct bytes *tape, struct bytes *text, struct diag *diag);
} unblocked[] = {
    {{"NAP source", "nap", ".asm", "use \"nascom --run Nap.nas --tape FILE\", and type R and E"},
     cas_is_nap_source,
     read_nap},
    {{"ZEN source", "zen", ".asm",
      "use \"nascom --run ZENNS.NAS --tape FILE\", and type R, an empty name, T and P9"},
     is_zen_tape,
     read_zen},
};

const struct document_type *document_recognise_tape(const struct bytes *tape)
{
    if (is_pascal_tape(tape))
        return &pascal_source;
    for (size_t i = 0; i < COUNT(unblocked); i++)
        if (unblocked[i].matches(tape))
            return &unblocked[i].type;
    return NULL;
}

bool document_tape_text(const struct bytes *tape, struct bytes *text, struct diag *diag)
{
    for (size_t i = 0; i < COUNT(unblocked); i++)
        if (unblocked[i].matches(tape))
            return unblocked[i].read(tape, text, diag);
    return diag_fail(diag, "it is no source that is known");
}
