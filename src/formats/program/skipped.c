#include "formats/program/skipped.h"

#include "base/bytes.h"

void skipped_add(struct skipped *skipped, unsigned line)
{
    if (skipped->count < SKIPPED_NAMED)
        skipped->lines[skipped->count] = line;
    skipped->count++;
}

void skipped_warn(const struct skipped *skipped, const char *name, const char *reason,
                  struct diag *diag)
{
    struct bytes list = {0};

    if (skipped->count > 0)
        diag_warn(diag, "%s:%u: skipped text that %s", name, skipped->lines[0], reason);
    if (skipped->count < 2)
        return;
    for (unsigned i = 0; i < skipped->count && i < SKIPPED_NAMED; i++)
        bytes_printf(&list, "%s%u", i > 0 ? ", " : "", skipped->lines[i]);
    diag_warn(diag, "%s: skipped text on %u lines of the file in all: %s%s", name, skipped->count,
              bytes_text(&list), skipped->count > SKIPPED_NAMED ? ", ..." : "");
    bytes_free(&list);
}
