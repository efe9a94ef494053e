/* The release of both programs. */
#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define VERSION "1.1"

#endif
