#include "formats/fs/listing.h"

static void append_flags(const struct dir_file *file, struct bytes *text)
{
    const char *flags[] = {file->is_basic ? "basic" : NULL, file->locked ? "locked" : NULL,
                           file->hidden ? "system" : NULL,
                           file->fault || file->rival ? "damaged" : NULL};
    size_t start = text->size;

    for (size_t i = 0; i < COUNT(flags); i++)
        if (flags[i])
            bytes_printf(text, "%s%s", text->size > start ? "," : "", flags[i]);
}

void listing_totals(const struct directory *dir, struct bytes *text)
{
    bytes_printf(text, "%zu file%s, %u bytes free", dir->count, dir->count == 1 ? "" : "s",
                 dir->free_bytes);
}

static void end_line(struct bytes *text)
{
    while (text->data[text->size - 1] == ' ')
        bytes_truncate(text, text->size - 1);
    bytes_push(text, '\n');
}

void listing_in_columns(const struct volume *v, const struct directory *dir, struct bytes *text)
{
    bool addresses = v->format->system->keeps_addresses;

    bytes_printf(text, "%s%s%s\n", v->format->title, *dir->label ? ": " : "", dir->label);
    if (dir->count > 0)
        bytes_printf(text, "%-15s %7s%s\n", "Name", "Bytes", addresses ? "  Load  Exec" : "");
    for (size_t i = 0; i < dir->count; i++) {
        const struct dir_file *file = &dir->files[i];

        bytes_printf(text, "%-15s %7u  ", file->name, file->size);
        if (addresses)
            bytes_printf(text, "%04X  %04X  ", file->load, file->exec);
        append_flags(file, text);
        end_line(text);
    }
    listing_totals(dir, text);
    bytes_push(text, '\n');
}

void listing_with_tabs(const struct volume *v, const struct directory *dir, struct bytes *text)
{
    for (size_t i = 0; i < dir->count; i++) {
        const struct dir_file *file = &dir->files[i];

        if (v->format->system->keeps_addresses)
            bytes_printf(text, "%s\t%u\t%04X\t%04X\t", file->name, file->size, file->load,
                         file->exec);
        else
            bytes_printf(text, "%s\t%u\t%u\t", file->name, file->size, file->user);

        size_t start = text->size;
        append_flags(file, text);
        bytes_printf(text, "%s\n", text->size > start ? "" : "-");
    }
}
