#include "tool/meter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/console.h"
#include "base/file.h"

#define PATIENCE 1.0 /* seconds before anything is shown */
#define INTERVAL 0.1

static double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

bool meter_update(struct meter *m, const char *name, double fraction)
{
    double now = seconds_now();
    bool was_shown = m->text[0];

    if (now - m->told > PATIENCE) /* so this is new work, and not its next file */
        m->started = now;
    m->told = now;
    if (fraction >= 1) {
        m->text[0] = '\0';
        return was_shown;
    }
    if (now - m->started < PATIENCE || now - m->changed < INTERVAL)
        return false;
    m->changed = now;
    snprintf(m->text, sizeof m->text, "%.40s: %d%%", base_name(name), (int)(100 * fraction));
    console_clean(m->text);
    return true;
}

/* Spaces do the erasing, as every terminal has those. */
static void write_line(struct meter *m, const char *text)
{
    char *line = format_string("\r%-*s%s", m->shown, text, *text ? "" : "\r");

    write_all(STDERR_FILENO, line, strlen(line));
    m->shown = *text ? MAX(m->shown, (int)strlen(text)) : 0;
    free(line);
}

void meter_erase(struct meter *m)
{
    if (m->shown > 0)
        write_line(m, "");
}

/* A job in the background leaves the terminal to others. */
static bool has_terminal(void)
{
    return isatty(STDERR_FILENO) && tcgetpgrp(STDERR_FILENO) == getpgrp();
}

bool meter_show(void *meter, const char *name, double fraction)
{
    struct meter *m = meter;

    if (!meter_update(m, name, fraction))
        return true;

    char *line = format_string("%s: %s", m->program, m->text);
    if (m->text[0] && has_terminal())
        write_line(m, line);
    else
        meter_erase(m);
    free(line);
    return true;
}
