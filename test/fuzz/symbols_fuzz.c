#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = fuzz_bytes(data, size);
    struct symbols table = {0};
    struct diag diag = {0};
    uint16_t value;

    symbols_recognise(&file);
    symbols_parse(&table, "half", data, size / 2, &diag);
    symbols_parse(&table, "whole", data, size, &diag);
    if (symbols_value(&table, "start", &value))
        symbols_name(&table, value);
    symbols_free(&table);
    bytes_free(&file);
    return 0;
}
