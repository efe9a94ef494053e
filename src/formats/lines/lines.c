#include "formats/lines/lines.h"

#include <stdlib.h>
#include <string.h>

uint32_t lines_file(struct lines *table, const char *path)
{
    for (size_t i = table->file_count; i-- > 0;)
        if (strcmp(table->files[i], path) == 0)
            return (uint32_t)i;
    table->files = reallocate(table->files, (table->file_count + 1) * sizeof *table->files);
    table->files[table->file_count] = copy_string(path);
    return (uint32_t)table->file_count++;
}

void lines_add(struct lines *table, struct span span)
{
    if (table->count == table->room) {
        table->room = MAX(2 * table->room, 64);
        table->spans = reallocate(table->spans, table->room * sizeof span);
    }
    table->spans[table->count++] = span;
}

static int by_address(const void *one, const void *other)
{
    const struct span *a = one;
    const struct span *b = other;

    if (a->address != b->address)
        return a->address - b->address;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

void lines_finish(struct lines *table)
{
    if (table->count > 0)
        qsort(table->spans, table->count, sizeof *table->spans, by_address);
}

void lines_free(struct lines *table)
{
    for (size_t i = 0; i < table->file_count; i++)
        free(table->files[i]);
    free(table->files);
    free(table->spans);
    *table = (struct lines){0};
}

const struct span *lines_at(const struct lines *table, uint16_t address)
{
    size_t low = 0;
    size_t high = table->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (table->spans[middle].address <= address)
            low = middle + 1;
        else
            high = middle;
    }

    const struct span *span = low > 0 ? &table->spans[low - 1] : NULL;
    return span && address < span->address + span->size ? span : NULL;
}
