#include "tool/delivery.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/console.h"
#include "base/file.h"
#include "formats/open/output.h"

bool print_and_free(struct bytes *text, struct diag *diag)
{
    bool ok = write_all(STDOUT_FILENO, text->data, text->size) || errno == EPIPE ||
              diag_errno(diag, "standard output");

    bytes_free(text);
    return ok;
}

static int descriptor_of(const char *path)
{
    return strcmp(path, "-") == 0 ? STDOUT_FILENO : file_output_descriptor(path);
}

bool is_stream(const char *path)
{
    int fd = descriptor_of(path);

    return fd == STDOUT_FILENO || (fd >= 0 && isatty(fd));
}

static bool show_on_terminal(const struct bytes *data, struct diag *diag)
{
    struct bytes text = {0};

    for (size_t i = 0, column = 0; i < data->size; i++) {
        uint8_t c = data->data[i];

        do
            bytes_push(&text, c == '\t' ? ' ' : c ? c : '?');
        while (++column % 8 != 0 && c == '\t');
        column = c == '\n' ? 0 : column;
    }

    bool ok = console_write(bytes_text(&text)) || diag_errno(diag, "standard output");
    bytes_free(&text);
    return ok;
}

bool deliver_to_stream(const char *path, const char *name, bool is_text, struct bytes *data,
                       struct diag *diag)
{
    if (!isatty(descriptor_of(path)))
        return print_and_free(data, diag);
    if (!is_text)
        return diag_fail(diag, "%s: its bytes are not for a terminal; use --text, or a pipe", name);
    return show_on_terminal(data, diag);
}

bool make_folder(const char *folder, struct diag *diag)
{
    char *inside = format_string("%s/", folder);
    bool ok = (*folder || diag_fail(diag, "the folder has no name")) &&
              make_parents(inside, 0777, diag) &&
              (is_folder(inside) || diag_fail(diag, "%s: it is not a folder", folder));

    free(inside);
    return ok;
}

bool deliver_unnamed(const char *path, bool may_replace, const struct bytes *data,
                     struct diag *diag)
{
    struct stat old;
    bool exists = lstat(path, &old) == 0;

    if (exists && !may_replace)
        return diag_fail(diag, "%s: it is there already; --force replaces it", path);
    if (exists && S_ISREG(old.st_mode) && !output_may_replace(path, output_kind(data), diag))
        return false;
    return file_replace_name(path, data->data, data->size, diag);
}
