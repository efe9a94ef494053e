/* Which file of a zip file is meant, when the user has not said. */
#ifndef FORMATS_OPEN_ZIP_CHOICE_H
#define FORMATS_OPEN_ZIP_CHOICE_H

#include "formats/archive/zip.h"

/*
 * The one member that is of the `wanted` kinds, whatever notes, ROMs and litter stand beside it; or
 * of several, the one that is named as the zip file is. A warning names any that are passed over
 * and could have been used. NULL, with a list of the choices, if it is not clear.
 */
const struct member *zip_choose(const struct zip_reader *z, unsigned wanted, struct diag *diag);

/* Fail, as no member is called `wish`, with a list of those that there are. */
void zip_fail_wish(const struct zip_reader *z, const char *wish, struct diag *diag);

#endif
