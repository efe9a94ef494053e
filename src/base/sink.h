/* Where words go. Nothing below the front ends writes to a terminal itself. */
#ifndef BASE_SINK_H
#define BASE_SINK_H

struct sink {
    void (*reply)(void *context, const char *text);  /* a piece of a command's output, in UTF-8 */
    void (*notice)(void *context, const char *line); /* a warning or a hint, without a newline */
    void *context;
};

#endif
