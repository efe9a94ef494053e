#include <assert.h>

#include "formats/disk/container.h"
#include "formats/fs/volumes.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes file = fuzz_bytes(data, size);
    struct volume volumes[MOST_VOLUMES];
    struct diag diag = {0};
    struct disk disk = {0};
    struct directory dir;
    const struct container *c = container_of(data, size, size);

    if (c && container_decode(c, "fuzz", &file, &disk, &diag)) {
        assert(disk.bytes.size > 0 && disk.bytes.size == geometry_size(&disk.geometry));
        for (size_t i = volumes_of(&disk, volumes); i-- > 0 && volume_is_formatted(&volumes[i]);) {
            directory_read(&volumes[i], &dir);
            directory_free(&dir);
        }
    }
    disk_free(&disk);
    bytes_free(&file);
    return 0;
}
