#include "fuzz.h"
#include "media/audio.h"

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
