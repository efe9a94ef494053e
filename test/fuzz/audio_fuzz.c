#include <sanitizer/lsan_interface.h>

#include "formats/open/takes.h"
#include "fuzz.h"

/* libsndfile 1.2.0 does not free libvorbis's state when an Ogg file's headers are damaged. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libvorbis.so\n";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input in = {
        .name = copy_string("sound"), .kind = FILE_SOUND, .bytes = fuzz_bytes(data, size)};
    struct takes t = {0};
    struct diag diag = {0};

    if (audio_recognise(data, size) && takes_add(&t, &in, &diag))
        takes_merge(&t, &diag);
    takes_close(&t);
    input_close(&in);
    return 0;
}
