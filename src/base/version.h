/* The release of the three programs. */
#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define VERSION "1.2"

#endif
