#include "host/news.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/number.h"
#include "base/xdg.h"

#define LEFT     "news"
#define STANDING "news-" /* and the number of the process */

void news_stand_by(const struct bytes *news)
{
    char *name = format_string("nascom/" STANDING "%ld", (long)getpid());
    char *path = xdg_state_path(name);

    if (path && news->size > 0)
        file_replace_name(path, news->data, news->size, &(struct diag){0});
    else if (path)
        unlink(path);
    free(path);
    free(name);
}

void news_leave(const struct bytes *news)
{
    char *path = xdg_state_path("nascom/" LEFT);
    int fd = path ? file_open_to_append(path, &(struct diag){0}) : -1;

    if (fd >= 0) {
        write_all(fd, news->data, news->size);
        close(fd);
    }
    free(path);
}

static bool is_from_ended_run(const char *name)
{
    uint32_t process;

    if (strncmp(name, STANDING, strlen(STANDING)) != 0)
        return strcmp(name, LEFT) == 0;
    return parse_decimal(name + strlen(STANDING), &process) && process > 0 && process <= INT_MAX &&
           ((pid_t)process == getpid() || (kill((pid_t)process, 0) != 0 && errno == ESRCH));
}

void news_collect(struct bytes *news)
{
    char *folder = xdg_state_path("nascom");
    DIR *dir = folder ? opendir(folder) : NULL;

    for (const struct dirent *entry; dir && (entry = readdir(dir));) {
        char *path = format_string("%s/%s", folder, entry->d_name);
        struct bytes left = {0};

        if (is_from_ended_run(entry->d_name) && file_read(path, &left, &(struct diag){0})) {
            bytes_printf(news, "When an earlier run was cut off, %s", bytes_text(&left));
            unlink(path);
        }
        bytes_free(&left);
        free(path);
    }
    if (dir)
        closedir(dir);
    free(folder);
}
