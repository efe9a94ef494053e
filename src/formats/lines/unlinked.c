/* Listings that are made before linking. They are known only so that they can be refused by name.
 */
#include "formats/lines/reader.h"

static bool refuse(struct reading *r, const char *advice)
{
    return diag_fail(r->diag, "%s: it is not linked, so it has offsets for addresses; use %s",
                     r->path, advice);
}

/* "     8   000000 0603            start: ld b,COUNT" */
static bool owns_z88dk(const char *row)
{
    const char *rest = row;
    uint32_t number;

    return take_decimal(&rest, &number) && rest == row + 6 && take_text(&rest, "   ") &&
           take_hex(&rest, 6, &number) && take_text(&rest, " ") && take_hex(&rest, 2, &number);
}

static bool refuse_z88dk(struct reading *r)
{
    return refuse(r, "the .map that -m -debug makes");
}

static bool refuse_gnu(struct reading *r)
{
    return refuse(r, "what nm and \"objdump -G\" print of the linked program");
}

const struct reader z88dk_listing = {.owns = owns_z88dk, .read = refuse_z88dk};
const struct reader gnu_listing = {.heading = "GAS LISTING ", .read = refuse_gnu};
