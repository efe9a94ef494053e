#include "debug/sources.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/path.h"
#include "debug/basic_lines.h"
#include "debug/code_lines.h"

const struct line_source *const line_sources[] = {&code_lines, &basic_lines, NULL};

void sources_open(struct sources *s, struct names *names)
{
    size_t count = names->lines.file_count;

    *s = (struct sources){names, allocate((count + 1) * sizeof *s->texts), count,
                          .generation = names->generation};
    for (size_t i = 0; i < count; i++)
        source_text_read(&s->texts[i], names->lines.files[i]);
    basic_builds_init(&s->basic_builds);
}

void sources_close(struct sources *s)
{
    for (size_t i = 0; i < s->text_count; i++)
        source_text_free(&s->texts[i]);
    free(s->texts);
    source_text_free(&s->basic_text);
    *s = (struct sources){0};
}

bool sources_exist(const struct sources *s, struct diag *diag)
{
    for (size_t i = 0; line_sources[i]; i++)
        if (line_sources[i]->file_name(s, 0))
            return true;
    return diag_fail(diag,
                     "no lines are known; load a listing or a debug file, or --run the source");
}

static struct place locate(const struct sources *s, bool *at_start)
{
    struct place place;

    for (size_t i = 0; line_sources[i]; i++)
        if (line_sources[i]->locate(s, &place, at_start))
            return place;
    return (struct place){0};
}

struct place sources_locate(const struct sources *s)
{
    bool at_start;

    return locate(s, &at_start);
}

struct place sources_line_starting(const struct sources *s)
{
    bool at_start = false;
    struct place place = locate(s, &at_start);

    return at_start ? place : (struct place){0};
}

struct place sources_focus(const struct sources *s)
{
    struct place place = sources_locate(s);
    struct place caller = place.source == &code_lines ? place : code_line_calling(s);

    return caller.source ? caller : place;
}

enum ending sources_ending(const struct sources *s, bool is_idle, struct bytes *text)
{
    enum ending ending = NOT_ENDING;

    for (size_t i = 0; line_sources[i] && ending == NOT_ENDING; i++)
        if (line_sources[i]->ending)
            ending = line_sources[i]->ending(s, is_idle, text);
    return ending;
}

/* FILE:LINE */

bool is_place(const char *word)
{
    const char *colon = strrchr(word, ':');

    return colon && colon > word && colon[1] && !colon[1 + strspn(colon + 1, "0123456789")] &&
           !strchr(word, '?') && strchr(word, ':') == colon;
}

enum likeness {
    UNLIKE,
    SAME_FILE, /* by another path, such as an editor gives */
    SAME_END,
    SAME_NAMES, /* after a slash */
    SAME_PATH,
};

static enum likeness likeness(const char *path, const char *tail)
{
    size_t length = strlen(path);
    size_t tail_length = strlen(tail);

    if (tail_length > length || strcmp(path + length - tail_length, tail) != 0)
        return UNLIKE;
    if (tail_length == length)
        return SAME_PATH;
    return path[length - tail_length - 1] == '/' ? SAME_NAMES : SAME_END;
}

static bool find_file(const struct sources *s, const char *tail, struct place *place,
                      struct diag *diag)
{
    enum likeness best = UNLIKE;
    struct bytes names = {0};
    size_t count = 0;
    const char *name;

    for (size_t i = 0; line_sources[i]; i++) {
        for (uint32_t file = 0; (name = line_sources[i]->file_name(s, file)); file++) {
            enum likeness like = likeness(name, tail);

            if (like == UNLIKE && strchr(tail, '/') && !s->withheld && is_same_file(name, tail))
                like = SAME_FILE;
            if (like > best) {
                best = like;
                count = 0;
                bytes_truncate(&names, 0);
                *place = (struct place){line_sources[i], file, 0};
            }
            if (like == best)
                bytes_printf(&names, "%s%s", count++ ? ", " : "", name);
        }
    }
    if (best == UNLIKE)
        diag_fail(diag, "%s: no lines of it are known, only of %s", tail, bytes_text(&names));
    else if (count > 1)
        diag_fail(diag, "\"%s\" could be any of: %s", tail, bytes_text(&names));
    bytes_free(&names);
    return best != UNLIKE && count == 1;
}

static bool find_interpreted(const char *file, struct place *place)
{
    for (size_t i = 0; line_sources[i]; i++) {
        *place = (struct place){line_sources[i], 0, 0};
        if (place->source->interpreted_file && strcmp(place->source->interpreted_file, file) == 0)
            return true;
    }
    return false;
}

bool sources_parse(const struct sources *s, const char *word, struct place *place,
                   struct diag *diag)
{
    char *file = copy_string(word);
    char *colon = strrchr(file, ':');

    *colon = '\0';

    bool ok = (find_interpreted(file, place) ||
               ((sources_exist(s, diag) || diag_prefix(diag, "%s", word)) &&
                find_file(s, file, place, diag))) &&
              ((parse_decimal(colon + 1, &place->line) && place->line < UINT32_MAX) ||
               diag_fail(diag, "%s: there is no such line", word));
    free(file);
    return ok;
}

bool sources_find_code(const struct sources *s, const char *word, struct place *place,
                       uint16_t *address, struct diag *diag)
{
    return sources_parse(s, word, place, diag) &&
           (place->source->settle(s, place, address) ||
            diag_fail(diag, "%s: there is no code at that line, nor after it", word));
}

bool sources_follow(const struct sources *before, const struct sources *after, struct place *place,
                    uint16_t *address)
{
    const struct source_text *old = &before->texts[place->file];
    uint32_t file = 0;

    while (file < after->text_count && strcmp(after->texts[file].path, old->path) != 0)
        file++;
    if (file == after->text_count)
        return false;

    uint32_t line = source_text_follow(old, &after->texts[file], place->line);
    struct place moved = {&code_lines, file, line};
    if (line == 0 || !code_lines.settle(after, &moved, address) || moved.line != line)
        return false;
    *place = moved;
    return true;
}

void place_name(const struct sources *s, struct place place, struct bytes *text)
{
    const char *file = place.source->interpreted_file;

    bytes_printf(text, "%s:%u", file ? file : place.source->file_name(s, place.file), place.line);
}

void place_quote(struct sources *s, struct place place, struct bytes *text)
{
    struct diag quiet = {0};
    const struct source_text *source = place.source->text(s, place.file, &quiet);
    size_t index = source ? source_text_seek(source, place.line) : 0;

    place_name(s, place, text);
    if (source && index < source->count && source->lines[index].number == place.line)
        bytes_printf(text, ": %s", source_text_at(source, index));
}
