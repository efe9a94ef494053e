/* Where the running program is, which POSIX has no way to ask. */
#ifndef BASE_OWN_PATH_H
#define BASE_OWN_PATH_H

/* Its resolved name, to be freed; NULL if the system will not say. */
char *own_path(void);

#endif
