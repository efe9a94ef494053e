#include "host/salvage.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/xdg.h"

static const char news_name[] = "nascom/news";

/* Runs that end in the same second differ in their process numbers. */
static char *new_path(const char *extension)
{
    char stamp[sizeof "YYYYMMDD-HHMMSS"] = "";
    time_t now = time(NULL);
    struct tm local;

    if (localtime_r(&now, &local))
        strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", &local);

    char *name = format_string("nascom/unsaved/%s-%ld%s", stamp, (long)getpid(), extension);
    char *path = xdg_state_path(name);
    free(name);
    return path;
}

static void keep(const char *what, const char *extension, const void *data, size_t size,
                 struct bytes *news)
{
    char *path = new_path(extension);
    struct diag diag = {.error = "there is no home folder"};

    if (path && make_parents(path, 0700, &diag) && file_replace(path, data, size, &diag))
        bytes_printf(news, "the %s had not been saved, and is now in %s\n", what, path);
    else
        bytes_printf(news, "the %s had not been saved, and could not be: %s\n", what, diag.error);
    free(path);
}

void salvage_work(struct session *s, struct bytes *news)
{
    const struct keeper *keeper = &s->cassette.keeper;
    const struct bytes *listings = &s->unsaved.displaced;
    unsigned count = 0;

    session_displace(s);
    for (const char *listing = NULL; (listing = bytes_next_string(listings, listing));) {
        char *ending = count++ ? format_string("-%u.bas", count) : copy_string(".bas");

        keep("BASIC program", ending, listing, strlen(listing), news);
        free(ending);
    }
    if (keeper->tape.size > 0 && !keeper->saved)
        keep("tape that the guest wrote", ".cas", keeper->tape.data, keeper->tape.size, news);
}

void salvage_leave_news(const struct bytes *news)
{
    char *path = xdg_state_path(news_name);
    struct diag ignored = {0};
    int fd = path ? file_open_to_append(path, &ignored) : -1;

    if (fd >= 0) {
        write_all(fd, news->data, news->size);
        close(fd);
    }
    free(path);
}

void salvage_collect_news(struct bytes *news)
{
    char *path = xdg_state_path(news_name);
    struct bytes left = {0};
    struct diag ignored = {0};

    if (path && file_read(path, &left, &ignored)) {
        bytes_printf(news, "When an earlier run was cut off, %s", bytes_text(&left));
        unlink(path);
    }
    bytes_free(&left);
    free(path);
}
