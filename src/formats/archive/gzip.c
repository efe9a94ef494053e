#include "formats/archive/gzip.h"

#include <string.h>
#include <zlib.h>

#include "base/file.h"

enum {
    GZIP_WINDOW = 16 + MAX_WBITS /* zlib's way to ask for the gzip wrapper */
};

bool gzip_recognise(const uint8_t *start, size_t size)
{
    return size >= 3 && memcmp(start, "\x1F\x8B\x08", 3) == 0;
}

/* Files that were joined with cat make one. Anything else after the end is padding. */
static int inflate_all(z_stream *z, struct bytes *contents, size_t limit)
{
    uint8_t chunk[16384];
    int status = Z_OK;

    while (status == Z_OK && contents->size <= limit) {
        z->next_out = chunk;
        z->avail_out = sizeof chunk;
        status = inflate(z, Z_NO_FLUSH);
        bytes_append(contents, chunk, sizeof chunk - z->avail_out);
        if (status == Z_STREAM_END && gzip_recognise(z->next_in, z->avail_in))
            status = inflateReset(z);
    }
    return status;
}

bool gzip_unpack(const char *name, struct bytes *file, size_t limit, struct diag *diag)
{
    z_stream z = {.next_in = file->data, .avail_in = (uInt)file->size};
    struct bytes contents = {0};
    int status = inflateInit2(&z, GZIP_WINDOW);

    if (status == Z_OK)
        status = inflate_all(&z, &contents, limit);

    bool ok = status == Z_STREAM_END && contents.size <= limit;
    size_t at = file->size - z.avail_in;
    if (contents.size > limit)
        diag_fail(diag, "%s: unpacked, it is larger than the limit of %zu MB", name,
                  limit / MEGABYTE);
    else if (status == Z_BUF_ERROR)
        diag_fail(diag, "%s: the gzip file is cut short at byte %zu", name, at);
    else if (!ok)
        diag_fail(diag, "%s: the gzip file is damaged before byte %zu: %s", name, at,
                  z.msg ? z.msg : zError(status));
    inflateEnd(&z);
    if (!ok) {
        bytes_free(&contents);
        return false;
    }
    bytes_free(file);
    *file = contents;
    return true;
}
