/* The sample programs that are installed with nascom. */
#ifndef FORMATS_OPEN_SAMPLES_H
#define FORMATS_OPEN_SAMPLES_H

/* The path of the sample called `name`, or NULL; also if a file has that name. Free it. */
char *sample_path(const char *name);

/* The same, whatever the current folder has. */
char *sample_installed(const char *name);

#endif
