/* Zip and gzip files, the choice among their members, and then one file of a tape. */
#include "formats/open/takes.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const picks[] = {NULL, "1", "w.cas#2", "A"};
    struct diag diag = {0};

    for (size_t i = 0; i < COUNT(picks); i++) {
        struct input in = {copy_string("a.zip"), picks[i] ? copy_string(picks[i]) : NULL,
                           .bytes = fuzz_bytes(data, size)};
        struct takes t = {0};

        if (input_unpack(&in, ANY_HEX | ANY_TAPE | ANY_DISK, &diag) && in.pick &&
            takes_add(&t, &in, &diag))
            takes_merge(&t, &diag);
        takes_close(&t);
        input_close(&in);
    }
    return 0;
}
