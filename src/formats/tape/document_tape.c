#include "formats/tape/document_tape.h"

#include <string.h>

#include "formats/tape/cas.h"

static bool is_pascal_tape(const struct bytes *tape)
{
    struct cas cas;

    cas_scan(tape, &cas);

    bool is_pascal = cas.file_count > 0 && cas.files->kind == CAS_PASCAL;
    cas_free(&cas);
    return is_pascal;
}

/* A run of 01 leads to a run of 10 82, and the file's name. */
static bool is_zen_tape(const struct bytes *tape)
{
    static const char mark[] = "\x01\x01\x10\x82\x10\x82\x10\x82\x10\x82";
    size_t at = 0;

    while (at < tape->size && tape->data[at] <= 1)
        at++;
    return at >= 2 && tape->size - (at - 2) >= strlen(mark) &&
           memcmp(tape->data + at - 2, mark, strlen(mark)) == 0;
}

static const struct {
    struct document_type type;
    bool (*matches)(const struct bytes *tape);
} tape_formats[] = {
    {{"BLS Pascal source",
      "use \"nascom --ram 48 --run blspascal13.nas --tape FILE\", and type LOAD and RUN"},
     is_pascal_tape},
    {{"NAP source", "use \"nascom --run Nap.nas --tape FILE\", and type R and E"},
     cas_is_nap_source},
    {{"ZEN source",
      "use \"nascom --run ZENNS.NAS --tape FILE\", and type R, an empty name, T and P9"},
     is_zen_tape},
};

const struct document_type *document_recognise_tape(const struct bytes *tape)
{
    for (size_t i = 0; i < COUNT(tape_formats); i++)
        if (tape_formats[i].matches(tape))
            return &tape_formats[i].type;
    return NULL;
}
