/* The part of libsndfile that is used. */
#ifndef FORMATS_AUDIO_LIBSNDFILE_H
#define FORMATS_AUDIO_LIBSNDFILE_H

#include <sndfile.h>

#include "base/library.h"

/* clang-format off */
#define LIBSNDFILE_FUNCTIONS(X) \
    X(sf_open_virtual) X(sf_readf_float) X(sf_write_float) X(sf_error) X(sf_strerror) \
    X(sf_close) X(sf_open_fd) X(sf_write_short) X(sf_command)
/* clang-format on */

struct libsndfile {
    LIBSNDFILE_FUNCTIONS(LIBRARY_MEMBER)
};

extern const struct libsndfile *const libsndfile;

/* Call this before any of those. */
bool libsndfile_load(struct diag *diag);

#endif
