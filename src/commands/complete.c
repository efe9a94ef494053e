/* What Tab offers. The command table says which kind of word goes where. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "commands/command.h"
#include "commands/interpreter.h"
#include "debug/names.h"
#include "debug/registers.h"
#include "formats/open/pick_names.h"

struct offer {
    const char *start; /* what has been typed of the word */
    struct bytes *choices;
};

static void offer(const struct offer *o, const char *word)
{
    if (strncasecmp(word, o->start, strlen(o->start)) == 0)
        bytes_append(o->choices, word, strlen(word) + 1);
}

/* One with a blank in it is offered in quotes. */
static void offer_quoted(const struct offer *o, const char *word)
{
    const char *typed = o->start + (o->start[0] == '"');
    const char *quote = typed > o->start || strchr(word, ' ') ? "\"" : "";

    if (strncasecmp(word, typed, strlen(typed)) == 0)
        bytes_add_string(o->choices, format_string("%s%s%s", quote, word, quote));
}

static bool offer_name(void *context, const char *name, uint16_t value)
{
    (void)value;
    offer(context, name);
    return false;
}

static void offer_commands(const struct offer *o)
{
    for (const struct family *const *family = families; *family; family++)
        for (size_t i = 0; i < (*family)->count; i++)
            offer(o, (*family)->commands[i].name);
}

/* A name with a blank in it is offered in quotes. A folder's are left open, to go on from. */
static void offer_file(const struct offer *o, const char *typed, const char *name)
{
    char *word = format_string("%.*s%s", (int)(base_name(typed) - typed), typed, name);
    char *path = arg_path((struct word){word, false});
    bool folder = is_folder(path);
    const char *quote = o->start[0] == '"' || strchr(word, ' ') ? "\"" : "";

    bytes_printf(o->choices, "%s%s%s", quote, word, folder ? "/" : quote);
    bytes_push(o->choices, '\0');
    free(path);
    free(word);
}

/* The names that can follow the last # that stands after a file. */
static void offer_picks(const struct offer *o, const char *typed)
{
    char *holder = copy_string(typed);
    struct bytes names = {0};

    for (char *hash; names.size == 0 && (hash = strrchr(holder, '#'));) {
        *hash = '\0';

        char *path = arg_path((struct word){holder, false});
        struct diag quiet = {0};
        pick_names(path, &names, &quiet);
        free(path);
    }
    for (const char *name = NULL; (name = bytes_next_string(&names, name));) {
        char *word = format_string("%s#%s", holder, name);

        offer_quoted(o, word);
        free(word);
    }
    bytes_free(&names);
    free(holder);
}

static void offer_files(const struct offer *o)
{
    const char *typed = o->start + (o->start[0] == '"');
    const char *stem = base_name(typed);
    char *word = format_string("%.*s.", (int)(stem - typed), typed);
    char *path = arg_path((struct word){word, false});
    DIR *folder = opendir(path);

    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (strncmp(entry->d_name, stem, strlen(stem)) == 0 && (*stem || entry->d_name[0] != '.'))
            offer_file(o, typed, entry->d_name);
    if (folder)
        closedir(folder);
    offer_picks(o, typed);
    free(path);
    free(word);
}

/* FILE:, for a line's number to follow. */
static void offer_sources(const struct sources *sources, const struct offer *o)
{
    const char *name;

    for (size_t i = 0; line_sources[i]; i++) {
        for (uint32_t file = 0; (name = line_sources[i]->file_name(sources, file)); file++) {
            char *word = format_string("%s:", base_name(name));

            offer(o, word);
            free(word);
        }
    }
}

static void offer_argument(struct session *s, const struct offer *o, const struct command *command,
                           const struct args *before)
{
    size_t index = before->count;
    enum completion kind = index == 0 ? command->first : command->rest;
    struct bytes words = {0};
    const char *listed[MOST_KEYWORDS] = {0};
    const char *const *keywords = command->keywords ? command->keywords : listed;

    if (index >= command->max_args)
        return;
    if (command->list_keywords)
        command->list_keywords(listed);
    for (size_t i = 0; index == 0 && keywords[i]; i++)
        offer(o, keywords[i]);

    if (command->complete)
        kind = command->complete(s, before, &words);
    for (const char *word = NULL; (word = bytes_next_string(&words, word));)
        offer_quoted(o, word);
    bytes_free(&words);

    switch (kind) {
    case COMPLETE_FILE: offer_files(o); break;
    case COMPLETE_SYMBOL:
        names_visit(&s->debugger.names, offer_name, &(struct offer){o->start, o->choices});
        offer_sources(&s->debugger.sources, o);
        break;
    case COMPLETE_COMMAND: offer_commands(o); break;
    case COMPLETE_REGISTER:
        for (size_t i = 0; i < register_count; i++)
            offer(o, registers[i].name);
        break;
    default: break;
    }
}

static size_t start_of_last_word(const char *line)
{
    size_t start = 0;
    bool quoted = false;

    for (size_t i = 0; line[i]; i++) {
        quoted ^= line[i] == '"';
        if (line[i] == ' ' && !quoted)
            start = i + 1;
    }
    return start;
}

size_t interpreter_complete(struct session *s, const char *line, struct bytes *choices)
{
    size_t start = start_of_last_word(line);
    struct offer o = {line + start, choices};
    char *before = format_string("%.*s", (int)start, line);
    const struct command *command;
    struct args args;

    if (args_split(&args, before, &s->diag)) {
        if (!args.name)
            offer_commands(&o);
        else if ((command = command_find(args.name, &s->diag)))
            offer_argument(s, &o, command, &args);
    }
    args_free(&args);
    free(before);
    return start;
}
