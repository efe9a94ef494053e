#include "formats/audio/libsndfile.h"

#include "sonames.h"

static struct libsndfile table;

const struct libsndfile *const libsndfile = &table;

bool libsndfile_load(struct diag *diag)
{
    static const char *const names[] = {LIBSNDFILE_FUNCTIONS(LIBRARY_NAME) NULL};

    return library_load(LIBSNDFILE, names, &table, diag);
}
