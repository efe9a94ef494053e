/* The sample programs that are installed with nascom. */
#ifndef MEDIA_SAMPLES_H
#define MEDIA_SAMPLES_H

/* The path of the sample called `name`, or NULL; also if a file has that name. Free it. */
char *sample_path(const char *name);

#endif
