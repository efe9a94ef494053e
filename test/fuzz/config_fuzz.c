#include <assert.h>
#include <stdlib.h>

#include "formats/disk/disk_config.h"
#include "formats/open/recognise.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = fuzz_bytes(data, size);
    struct disk_config config;
    struct diag diag = {0};

    file_recognise(&file, size);
    free(disk_config_image(&file));
    if (disk_config_recognise(&file) && disk_config_parse("config", &file, &config, &diag)) {
        const struct geometry *g = &config.geometry;

        for (uint32_t sector = 0; sector < geometry_size(g) / g->sector_size; sector += g->sectors)
            assert(geometry_offset(g, sector) + g->sectors * g->sector_size <= geometry_size(g));
        free(config.image);
    }
    bytes_free(&file);
    return 0;
}
