#include "disk_tool/options.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"

static const struct tool_command commands[] = {
    {"ls", "IMAGE [NAME ...]", "list the files, or a card's menu and volumes", 1, SIZE_MAX, "v",
     run_ls},
    {"get", "IMAGE NAME [FILE|-]", "copy a file out", 2, SIZE_MAX, "vtaf", run_get},
    {"put", "IMAGE FILE [NAME]", "copy a file in", 2, SIZE_MAX, "vtrlxf", run_put},
    {"rm", "IMAGE NAME ...", "delete files", 2, SIZE_MAX, "vf", run_rm},
    {"new", "IMAGE FORMAT", "make an empty disk or card", 2, 2, "", run_new},
    {"menu", "CARD LETTER TITLE FILE[@ADDR] ...", "set an entry of a card's boot menu", 4, SIZE_MAX,
     "lx", run_menu},
    {"check", "IMAGE", "report damage", 1, 1, "v", run_check},
    {"convert", "FROM TO", "copy to another container, or a card's volume", 2, 2, "vof",
     run_convert},
};

static const struct tool_option options[] = {
    {'v', "volume", "V", "a NAS-DOS side, 0 or 1; on a card, polydos0-F or cpm0-F"},
    {'a', "all", NULL, "get every file, into the folder that is given in place of NAME"},
    {'t', "text", NULL, "turn line ends, and BASIC programs to and from listings"},
    {'r', "raw", NULL, "put hex text, a tape or an archive as it is"},
    {'l', "load", "ADDR", "the address at which the file loads"},
    {'x', "exec", "ADDR", "the address at which it starts"},
    {'o', "layout", "ORDER", "convert to interleaved sides, or sequential (side 0 first)"},
    {'f', "force", NULL, "replace a file, delete a locked one, get a damaged one"},
    {'h', "help", NULL, "show this"},
    {'V', "version", NULL, "show the version"},
};

static void list_formats(struct bytes *out)
{
    for (size_t i = 0; i < disk_format_count; i++)
        bytes_printf(out, "%s%s", i ? ", " : "", disk_formats[i].name);
    bytes_printf(out, " or sd");
}

static void help(struct bytes *out)
{
    bytes_printf(out,
                 "usage: nascom-disk COMMAND [option ...] IMAGE ...\n\n"
                 "The files on PolyDos, NAS-DOS and CP/M disks, and on a NASCOM 4's SD card.\n\n");
    tool_list_commands(&disk_tool, out);
    bytes_printf(out,
                 "\nA NAME for ls, get or rm may have * and ?. get takes several before a folder,\n"
                 "and put takes three or more FILEs.\n\n");
    tool_list_options(&disk_tool, out);
    bytes_printf(out, "\nFORMAT is one of:\n");
    list_formats(out);
    bytes_printf(out, "\n\nThe manual is nascom-disk(1).\n");
}

static bool take_address(const char *text, int32_t *address, struct diag *diag)
{
    uint32_t number = 0;

    if (!parse_hex(text, &number) || number > UINT16_MAX)
        return diag_fail(diag, "expected an address in hex, found \"%s\"", text);
    *address = (int32_t)number;
    return true;
}

static bool take_option(struct request *r, int key, const char *text, struct diag *diag)
{
    switch (key) {
    case 'v': r->volume = text; break;
    case 'a': r->all = true; break;
    case 't': r->transfer.text = true; break;
    case 'r': r->transfer.raw = true; break;
    case 'f': r->transfer.force = true; break;
    case 'l': return take_address(text, &r->transfer.load, diag);
    case 'x': return take_address(text, &r->transfer.exec, diag);
    default:
        r->layout = strcmp(text, "sequential") == 0 ? LAYOUT_SEQUENTIAL : 0;
        return r->layout || strcmp(text, "interleaved") == 0 ||
               diag_fail(diag, "expected interleaved or sequential, found \"%s\"", text);
    }
    return true;
}

static bool take_format(struct request *r, const char *name, struct diag *diag)
{
    struct bytes names = {0};

    for (size_t i = 0; i < disk_format_count; i++)
        if (strcmp(name, disk_formats[i].name) == 0)
            r->geometry = &disk_formats[i].geometry;
    if (r->geometry || strcmp(name, "sd") == 0)
        return true;
    list_formats(&names);
    diag_fail(diag, "expected %s, found \"%s\"", bytes_text(&names), name);
    bytes_free(&names);
    return false;
}

static bool take_words(struct request *r, const struct command_line *line, struct diag *diag)
{
    const struct tool_command *c = line->command;

    r->word = line->word;
    r->count = line->count;
    if (r->all && r->count != 2)
        return diag_fail(diag, "usage: nascom-disk get IMAGE --all FOLDER");
    if (!tool_count_words(&disk_tool, line, diag))
        return false;
    if (r->transfer.raw && r->transfer.text)
        return diag_fail(diag, "--raw has no use for --text");
    if (c->run == run_menu && (strlen(r->word[1]) != 1 || !isalpha((unsigned char)r->word[1][0])))
        return diag_fail(diag, "expected a letter from A to Z, found \"%s\"", r->word[1]);
    return c->run != run_new || take_format(r, r->word[1], diag);
}

const struct tool disk_tool = {
    .name = "nascom-disk",
    .commands = commands,
    .command_count = COUNT(commands),
    .options = options,
    .option_count = COUNT(options),
    .short_options = "hf",
    .take_option = take_option,
    .take_words = take_words,
    .help = help,
};
