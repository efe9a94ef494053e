/* Compare a built-in monitor with the original, from the outside: same input, same result. */
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/number.h"
#include "twins.h"

static int usage(void)
{
    fputs("usage: compare typing|calls 1|3 ORIGINAL.bin OURS.bin TRIALS FIRST-SEED\n", stderr);
    return 2;
}

static bool read_rom(const char *path, struct bytes *rom, struct diag *diag)
{
    return file_read(path, rom, diag) &&
           (rom->size == MONITOR_SIZE ||
            diag_fail(diag, "%s: %zu bytes, not a binary of %d", path, rom->size, MONITOR_SIZE));
}

int main(int argc, char **argv)
{
    uint32_t version, trials, seed;
    if (argc != 7 || !parse_decimal(argv[2], &version) || (version != 1 && version != 3) ||
        !parse_decimal(argv[5], &trials) || trials == 0 || !parse_decimal(argv[6], &seed))
        return usage();
    bool typing = strcmp(argv[1], "typing") == 0;
    if (!typing && strcmp(argv[1], "calls") != 0)
        return usage();

    struct bytes original = {0}, ours = {0};
    struct diag diag = {0};
    bool alike = false;
    if (read_rom(argv[3], &original, &diag) && read_rom(argv[4], &ours, &diag)) {
        struct twins twins = {.rom = {original.data, ours.data}, .version = version};
        alike = (typing ? compare_typing : compare_calls)(&twins, seed, trials) == 0;
    } else {
        fprintf(stderr, "compare: %s\n", diag.error);
    }
    bytes_free(&original);
    bytes_free(&ours);
    return !alike;
}
