/* The table of containers. */
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "formats/disk/container.h"

extern const struct container hfe, hfe_v3, imd, dsk, extended_dsk;
extern const struct container teledisk, copyqm, ldbs, scp, kryoflux, dmk;

static const struct container *const containers[] = {
    &hfe, &hfe_v3, &imd, &dsk, &extended_dsk, &teledisk, &copyqm, &ldbs, &scp, &kryoflux, &dmk,
};

static bool is_signed(const struct clue *clue, const char *signature)
{
    return clue->count >= strlen(signature) &&
           memcmp(clue->start, signature, strlen(signature)) == 0;
}

const struct container *container_of(const uint8_t *start, size_t count, uint64_t size)
{
    const struct clue clue = {start, count, size};

    /* A PolyDos disk starts with its name, which may be anything. */
    if (size % 256 == 0 && starts_as_polydos(start, count))
        return NULL;
    for (size_t i = 0; i < COUNT(containers); i++) {
        const struct container *c = containers[i];

        if ((!c->signature || is_signed(&clue, c->signature)) &&
            (!c->recognise || c->recognise(&clue)))
            return c;
    }
    return NULL;
}

const struct container *container_for_name(const char *path)
{
    for (size_t i = 0; i < COUNT(containers); i++)
        if (containers[i]->write && strcasecmp(path_extension(path), containers[i]->extension) == 0)
            return containers[i];
    return NULL;
}

static bool make_disk(const struct container *c, const char *name, struct survey *s,
                      struct disk *disk, struct diag *diag)
{
    if (s->cut_short)
        diag_warn(diag, "%s: the %s file is cut short, at cylinder %u", name, c->name, s->cut_at);
    if (s->count == 0)
        return diag_fail(diag, "no sector was found; %s",
                         c->limit ? c->limit : "only those of up to 1024 bytes are read");
    survey_make_disk(s, disk);
    if (s->left_out > 0)
        diag_warn(diag, "%s: %zu sector%s of some other format left out", name, s->left_out,
                  s->left_out == 1 ? " is" : "s are");
    return true;
}

bool container_decode(const struct container *c, const char *name, const struct bytes *file,
                      struct disk *disk, struct diag *diag)
{
    struct survey s = {0};

    if (!c->read)
        return diag_fail(diag, "%s: it is %s %s file, which is not read; convert it with %s", name,
                         c->article, c->name, c->conversion);

    bool ok = c->read(file, &s, diag) && make_disk(c, name, &s, disk, diag);
    survey_free(&s);
    return ok || diag_prefix(diag, "%s", name);
}
