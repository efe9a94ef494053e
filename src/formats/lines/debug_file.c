#include "formats/lines/debug_file.h"

#include <stdlib.h>

void debug_file_free(struct debug_file *file)
{
    symbols_free(&file->symbols);
    lines_free(&file->lines);
    free(file->code);
    cdb_free(&file->declarations);
    *file = (struct debug_file){0};
}
