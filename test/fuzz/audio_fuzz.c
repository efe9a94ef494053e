#include <sanitizer/lsan_interface.h>

#include "formats/audio/audio.h"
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
    struct bytes file = fuzz_bytes(data, size);
    struct bytes tape = {0};
    struct audio_report report;
    struct diag diag = {0};

    if (audio_recognise(data, size))
        audio_decode("sound", &file, &tape, &report, &diag);
    bytes_free(&tape);
    bytes_free(&file);
    return 0;
}
