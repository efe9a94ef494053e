#include "formats/open/image_view.h"

#include <fcntl.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/mman.h>
#include <unistd.h>

#include "formats/open/disk_locate.h"
#include "formats/open/image_decode.h"

bool input_is_image(const struct input *in)
{
    return (in->kind & (ANY_DISK | FILE_SD)) || sd_volume_geometry(in->bytes.size) ||
           disk_is_described(in->name);
}

static bool map_file(struct image_view *view, const char *path, uint64_t *size, struct diag *diag)
{
    int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);

    if (fd < 0)
        return diag_errno(diag, path);

    off_t end = lseek(fd, 0, SEEK_END);
    *size = (uint64_t)MAX(end, 0);
    view->map_size = (size_t)MIN(*size, SD_SIZE);

    void *map = mmap(NULL, view->map_size, PROT_READ, MAP_PRIVATE, fd, 0);
    bool ok = map != MAP_FAILED || diag_errno(diag, path);
    if (ok)
        view->disk.bytes = (struct bytes){.data = view->map = map, .size = view->map_size};
    close(fd);
    return ok;
}

static bool decode(struct image_view *view, struct input *in, struct diag *diag)
{
    uint64_t size = in->bytes.size;
    bool described = view->disk.geometry.sides > 0;

    view->disk.bytes = in->bytes;
    in->bytes = (struct bytes){0};
    if (size == 0 && !in->packed && (in->kind & ANY_IMAGE) &&
        !map_file(view, in->name, &size, diag))
        return false;
    return image_decode(in->name, &view->disk, size, diag) ||
           (!described && !(in->kind & ANY_IMAGE) && floppy_salvage(in->name, &view->disk, diag));
}

static bool decode_floppy(struct image_view *view, struct input *in, struct diag *diag)
{
    struct disk_location found;
    struct input image = {0};

    if (!disk_locate(in->name, &found, diag))
        return false;
    view->disk.geometry = found.config.geometry;

    bool ok = in->kind == FILE_CONFIG ? input_open(&image, found.config.image, FILE_DISK, diag) &&
                                            decode(view, &image, diag)
                                      : decode(view, in, diag);
    bytes_free(&in->bytes);
    input_close(&image);
    disk_location_free(&found);
    return ok;
}

static bool needs_volume(const struct image_view *view, size_t volume, const char *name)
{
    if (disk_is_sd(&view->disk))
        return true;
    for (size_t other = 0; other < view->volume_count; other++)
        for (size_t i = 0; other != volume && i < view->directories[other].count; i++)
            if (strcasecmp(view->directories[other].files[i].name, name) == 0)
                return true;
    return false;
}

static void gather_files(struct image_view *view, size_t volume)
{
    const struct volume *v = &view->volumes[volume];
    const struct directory *dir = &view->directories[volume];

    view->files = reallocate(view->files, (view->count + dir->count + 1) * sizeof *view->files);
    for (size_t i = 0; i < dir->count; i++) {
        const struct dir_file *entry = &dir->files[i];
        char *name = needs_volume(view, volume, entry->name)
                         ? format_string("%s/%s", v->name, entry->name)
                         : copy_string(entry->name);

        view->files[view->count++] = (struct viewed_file){name, v, dir, entry};
    }
}

static bool read_directories(struct image_view *view, struct diag *diag)
{
    struct volume first;
    bool any = false;

    view->volume_count = volumes_of(&view->disk, view->volumes);
    for (size_t i = 0; i < view->volume_count; i++) {
        if (volume_is_formatted(&view->volumes[i])) {
            directory_read(&view->volumes[i], &view->directories[i]);
            any = true;
        }
    }
    for (size_t i = 0; i < view->volume_count; i++)
        gather_files(view, i);
    return any || disk_is_sd(&view->disk) ||
           (volumes_pick(&view->disk, NULL, &first, diag) && volume_check_formatted(&first, diag));
}

bool image_view_open(struct image_view *view, struct input *in, struct diag *diag)
{
    *view = (struct image_view){0};
    return (in->kind == FILE_SD ? decode(view, in, diag) : decode_floppy(view, in, diag)) &&
           (read_directories(view, diag) || diag_prefix(diag, "%s", in->name));
}

void image_view_close(struct image_view *view)
{
    for (size_t i = 0; i < view->count; i++)
        free(view->files[i].name);
    free(view->files);
    for (size_t i = 0; i < view->volume_count; i++)
        directory_free(&view->directories[i]);
    disk_free(&view->disk);
    if (view->map)
        munmap(view->map, view->map_size);
}
