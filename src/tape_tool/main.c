/* nascom-tape: the files on a NASCOM's cassettes. It has the emulator's formats, and no machine. */
#include <strings.h>

#include "base/path.h"
#include "tape_tool/request.h"

static const struct tool tape_tool;

static const struct tool_command commands[] = {
    {"ls", "TAPE ...", "list the files, and name any bad blocks", 1, SIZE_MAX, "", run_ls},
    {"get", "TAPE[#PICK] ... -o FILE|-", "copy a file out", 1, SIZE_MAX, "oatf", run_get},
    {"plot", "TAPE ... FILE.png", "draw the level, speed and blocks", 2, SIZE_MAX, "", run_plot},
};

static const struct tool_option options[] = {
    {'o', "output", "FILE", "or -o: a .nas, .hex, .bin, .cas, .wav or .bas file, or -"},
    {'a', "all", "FOLDER", "get every file, into this folder"},
    {'t', "text", NULL, "get BASIC as a listing, and source and documents as text"},
    {'f', "force", NULL, "get what there is of a damaged file; with --all, replace files"},
    {'h', "help", NULL, "show this"},
    {'V', "version", NULL, "show the version"},
};

static void help(struct bytes *out)
{
    bytes_printf(out, "usage: nascom-tape COMMAND [option ...] TAPE ...\n\n"
                      "The files on a NASCOM's cassettes.\n\n");
    tool_list_commands(&tape_tool, out);
    bytes_printf(out,
                 "\nA TAPE is a recording, or a tape's bytes. Several are takes of one cassette,\n"
                 "and are merged. PICK is a file's number or name.\n\n");
    tool_list_options(&tape_tool, out);
    bytes_printf(out, "\nThe manual is nascom-tape(1).\n");
}

static bool take_option(struct request *r, int key, const char *argument, struct diag *diag)
{
    if ((key == 'o' || key == 'a') && (r->output || r->folder))
        return diag_fail(diag, "get takes one -o FILE, or one --all FOLDER");
    switch (key) {
    case 'o': r->output = argument; break;
    case 'a': r->folder = argument; break;
    case 't': r->text = true; break;
    default: r->force = true;
    }
    return true;
}

static bool take_words(struct request *r, const struct command_line *line, struct diag *diag)
{
    if (!tool_count_words(&tape_tool, line, diag))
        return false;
    r->tapes = line->word;
    r->count = line->count;
    if (line->command->run == run_plot) {
        r->output = r->tapes[--r->count];
        return strcasecmp(path_extension(r->output), ".png") == 0 ||
               diag_fail(diag, "expected a name that ends in .png, found \"%s\"", r->output);
    }
    return line->command->run != run_get || r->output || r->folder ||
           diag_fail(diag, "get needs -o FILE, or --all FOLDER");
}

static const struct tool tape_tool = {
    .name = "nascom-tape",
    .commands = commands,
    .command_count = COUNT(commands),
    .options = options,
    .option_count = COUNT(options),
    .short_options = "hfo:",
    .take_option = take_option,
    .take_words = take_words,
    .help = help,
};

int main(int argc, char **argv)
{
    return tool_main(&tape_tool, &(struct request){0}, argc, argv);
}
