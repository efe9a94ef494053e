#include "host/options.h"

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "board/models.h"
#include "cards/cards.h"
#include "cards/printer.h"
#include "cards/sd_board.h"
#include "commands/args.h"
#include "host/sound.h"

/* Settings that depend on the model, which may be named after them. */
struct overrides {
    const struct model *model;
    int32_t ram_kb;
    uint32_t clock_hz;
    uint16_t boot;
    unsigned cards;
    unsigned scan_lines;
    bool wait_states, snow;
};

/* Those with a short form are that letter. */
enum option_key {
    OPT_MODEL = 'm',
    OPT_ROM = 'r',
    OPT_COMMAND = 'e',
    OPT_SCRIPT = 's',
    OPT_HELP = 'h',
    OPT_LONG_ONLY = 0x100,
    OPT_FONT,
    OPT_CARD,
    OPT_RAM,
    OPT_CLOCK,
    OPT_BOOT,
    OPT_SCAN_LINES,
    OPT_WAIT_STATES,
    OPT_SNOW,
    OPT_DATE,
    OPT_SOUND,
    OPT_SPEAKER,
    OPT_DOTS,
    OPT_SPEED,
    OPT_RUN,
    OPT_WATCH,
    OPT_TAPE,
    OPT_RECORD,
    OPT_DISK,
    OPT_SD,
    OPT_SD_FOLDER,
    OPT_READ_ONLY,
    OPT_SERIAL,
    OPT_SERIAL_7BIT,
    OPT_BAUD,
    OPT_PRINTER,
    OPT_DISPLAY,
    OPT_GLYPHS,
    OPT_CASE,
    OPT_BATCH,
    OPT_PAUSED,
    OPT_STATE,
    OPT_GDB,
    OPT_LIST_ROMS,
    OPT_PICKS,
    OPT_VERSION,
};

static const struct tm batch_date = {.tm_year = 82, .tm_mday = 1, .tm_wday = 5};

static const struct model *const usual_model = &nascom2;

/* In the order of their enums. */
static const char *const displays[] = {"curses", "stream", "none", NULL};
static const char *const glyph_styles[] = {"auto", "sextant", "braille", "ascii", NULL};
static const char *const dots_choices[] = {"auto", "sixel", "kitty", "off", NULL};
static const char *const speakers[] = {"auto", "drive", "bit2", "bit5", "pio", NULL};
static const char *const scan_lines[] = {"12", "14", "16", NULL};
static const char *const cases[] = {"upper", "keep", NULL};

/* One table gives getopt its options and --help its text. */
static const struct spec {
    int key;
    const char *name;
    const char *argument; /* optional if it starts with [ */
    const char *help;     /* NULL if it is a list that comes from a table */
} specs[] = {
    {OPT_MODEL, "model", "MODEL", NULL},
    {OPT_ROM, "rom", "ROM[@ADDR]", "fit a ROM: a file, or one that --list-roms names"},
    {OPT_FONT, "font", "FILE", "fit a character generator"},
    {OPT_CARD, "card", "NAME", NULL},
    {OPT_RAM, "ram", "KB", "expansion RAM from 1000; 0 for a bare board"},
    {OPT_CLOCK, "clock", "MHZ", "the CPU's clock"},
    {OPT_BOOT, "boot", "ADDR", "the reset jump"},
    {OPT_SCAN_LINES, "scan-lines", "12|14|16", "lines of each character that are shown"},
    {OPT_WAIT_STATES, "wait-states", NULL, "close the NASCOM 2's wait switch"},
    {OPT_SNOW, "snow", NULL, "show what using the video RAM does to the picture"},
    {OPT_DATE, "date", "DATE", "the clock card's time, as 1982-01-01T00:00:00"},
    {OPT_SPEED, "speed", "N|max", "a multiple of real time"},
    {OPT_RUN, "run", "[=ADDR]", "start the program given, or boot the disk"},
    {OPT_WATCH, "watch", NULL, "reload it whenever its files change"},
    {OPT_TAPE, "tape", "FILE", "put a tape in the deck"},
    {OPT_RECORD, "record", "FILE", "add every byte that the UART sends to FILE"},
    {OPT_DISK, "disk", "[N:]FILE", "put a disk image in drive N, or the next"},
    {OPT_SD, "sd", "FILE|none", "put a card image in the NASCOM 4's slot"},
    {OPT_SD_FOLDER, "sd-folder", "FOLDER",
     "plug in a nascom_sdcard board, with its files in FOLDER"},
    {OPT_READ_ONLY, "read-only", NULL, "write-protect those images"},
    {OPT_SERIAL, "serial", "LINK", "make LINK a symbolic link to the UART's pty"},
    {OPT_SERIAL_7BIT, "serial-7bit", NULL, "strip the parity bit from what the guest sends"},
    {OPT_BAUD, "baud", "N", "pace the serial line"},
    {OPT_PRINTER, "printer", "FILE", "add what a Centronics printer takes to FILE"},
    {OPT_DISPLAY, "display", "KIND", "curses, stream (a filter) or none (the prompt)"},
    {OPT_GLYPHS, "glyphs", "STYLE", "auto, sextant, braille or ascii"},
    {OPT_DOTS, "dots", "KIND", "the screen's real dots: auto, sixel, kitty or off"},
    {OPT_SOUND, "sound", "play|FILE.wav", "where sound goes"},
    {OPT_SPEAKER, "speaker", "LINE", "auto, drive, bit2, bit5 or pio"},
    {OPT_CASE, "case", "upper|keep", "whether typed letters all arrive as capitals"},
    {OPT_COMMAND, "execute", "COMMAND", "run a command of the prompt at start-up"},
    {OPT_SCRIPT, "script", "FILE", "run a file of them"},
    {OPT_BATCH, "batch", NULL, "run only those, flat out, and exit"},
    {OPT_PAUSED, "paused", NULL, "start at the prompt"},
    {OPT_STATE, "state", "FILE", "resume from FILE, and save to it on any exit"},
    {OPT_GDB, "gdb", "PATH|PORT", "start paused, and serve GDB on that socket or local port"},
    {OPT_LIST_ROMS, "list-roms", NULL, "show which ROMs there are, and where it looked"},
    {OPT_PICKS, "picks", "FILE", "list the names that FILE#NAME can have"},
    {OPT_HELP, "help", NULL, "show this"},
    {OPT_VERSION, "version", NULL, "show the version"},
};

/* Abbreviations that named an option before another came to start with them. */
static const struct {
    const char *name;
    int key;
} kept_prefixes[] = {{"g", OPT_GLYPHS},  {"sc", OPT_SCRIPT},     {"sp", OPT_SPEED},
                     {"spe", OPT_SPEED}, {"w", OPT_WAIT_STATES}, {"wa", OPT_WAIT_STATES}};

static void list_models(struct bytes *out)
{
    for (size_t i = 0; models[i]; i++)
        bytes_printf(out, "%s%s%s",
                     i == 0          ? ""
                     : models[i + 1] ? ", "
                                     : " or ",
                     models[i]->name, models[i] == usual_model ? " (the default)" : "");
}

/* On two lines. */
static void list_cards(struct bytes *out)
{
    struct bytes names = {0};

    cards_list(UINT_MAX, &names);

    const char *text = bytes_text(&names);
    const char *gap = strchr(text + names.size / 2, ' ');
    bytes_printf(out, "%.*s\n%26s%s", (int)(gap - text), text, "", gap);
    bytes_free(&names);
}

void options_help(struct bytes *out)
{
    bytes_printf(out,
                 "usage: nascom [option ...] [file ...]\n\n"
                 "A NASCOM in the terminal. Each file is recognised by its contents and put where\n"
                 "it belongs. In the window, Ctrl-] opens the prompt; \"quit\" leaves.\n\n");
    for (const struct spec *spec = specs; spec < specs + COUNT(specs); spec++) {
        const char *argument = spec->argument ? spec->argument : "";
        char letter[] = {'-', (char)spec->key, ',', '\0'};
        char *form =
            format_string("%3s --%s%s%s", spec->key < OPT_LONG_ONLY ? letter : "", spec->name,
                          argument[0] == '[' && argument[1] == '=' ? "" : " ", argument);

        bytes_printf(out, " %-25s %s", form, spec->help ? spec->help : "");
        if (spec->key == OPT_CARD)
            list_cards(out);
        if (spec->key == OPT_MODEL)
            list_models(out);
        bytes_push(out, '\n');
        free(form);
    }
    bytes_printf(out,
                 "\nThe manual is nascom(1), and the prompt's commands are in nascom-prompt(7).\n");
}

/* `choices` end in NULL. */
static bool choose(const char *text, const char *const *choices, int *index, struct diag *diag)
{
    for (*index = 0; choices[*index]; ++*index)
        if (strcmp(text, choices[*index]) == 0)
            return true;
    return fail_choice(text, choices, diag);
}

static bool take_address(const char *text, uint16_t *address, struct diag *diag)
{
    uint32_t number = 0;

    if (!parse_hex(text, &number) || number > UINT16_MAX)
        return diag_fail(diag, "expected an address in hex, found \"%s\"", text);
    *address = (uint16_t)number;
    return true;
}

static bool is_name(const char *text)
{
    uint32_t number;

    return !parse_hex(text, &number) && (isalpha((unsigned char)*text) || strpbrk(text, "_:"));
}

static bool take_hardware(struct overrides *v, int key, const char *text, struct diag *diag)
{
    uint32_t number = 0;
    const char *names[sizeof v->cards * CHAR_BIT + 1] = {0};
    double mhz = 0;
    int index = 0;

    switch (key) {
    case OPT_MODEL:
        for (size_t i = 0; models[i]; i++)
            names[i] = models[i]->name;
        if (!choose(text, names, &index, diag))
            return false;
        v->model = models[index];
        return true;
    case OPT_CARD:
        for (size_t i = 0; cards[i]; i++)
            names[i] = cards[i]->name;
        if (!choose(text, names, &index, diag))
            return false;
        v->cards |= 1U << index;
        return true;
    case OPT_RAM:
        if (!parse_decimal(text, &number) || number > ADDRESS_SPACE / 1024)
            return diag_fail(diag, "expected 0 to 64 kilobytes, found \"%s\"", text);
        v->ram_kb = (int32_t)MIN(number, EXPANSION_KB);
        return true;
    case OPT_CLOCK:
        if (!parse_fraction(text, &mhz) || mhz < 0.1 || mhz > 100)
            return diag_fail(diag, "expected 0.1 to 100 MHz, found \"%s\"", text);
        v->clock_hz = (uint32_t)(mhz * 1e6 + 0.5);
        return true;
    case OPT_SCAN_LINES:
        v->scan_lines = parse_decimal(text, &number) ? number : 0;
        return choose(text, scan_lines, &index, diag);
    case OPT_WAIT_STATES: return v->wait_states = true;
    case OPT_SNOW: return v->snow = true;
    default: return take_address(text, &v->boot, diag);
    }
}

/* Noon is in no gap between summer and winter time, so mktime changes only an unreal day. */
static bool take_date(const char *text, struct tm *date, struct diag *diag)
{
    const char *end = strptime(text, "%Y-%m-%dT%H:%M:%S", date);
    struct tm noon = {
        .tm_year = date->tm_year, .tm_mon = date->tm_mon, .tm_mday = date->tm_mday, .tm_hour = 12};

    if (!end || *end || date->tm_year < 0 || date->tm_sec > 59 || mktime(&noon) == -1 ||
        noon.tm_mday != date->tm_mday)
        return diag_fail(
            diag,
            "expected a date and time from 1900 on, such as 1982-01-01T00:00:00, found \"%s\"",
            text);
    date->tm_wday = noon.tm_wday;
    return true;
}

static void add_word(struct words *words, const char *word)
{
    words->word = reallocate(words->word, (words->count + 1) * sizeof *words->word);
    words->word[words->count++] = word;
}

static bool take(struct options *o, struct overrides *v, int key, const char *text,
                 struct diag *diag)
{
    int index = 0;
    uint16_t address = 0;
    bool ok = true;

    switch (key) {
    case OPT_ROM: add_word(&o->roms, text); break;
    case OPT_FONT: o->font = text; break;
    case OPT_SPEED: ok = o->has_speed = parse_speed(text, &o->speed, diag); break;
    case OPT_RUN:
        o->run = true;
        o->run_name = text && is_name(text) ? text : NULL;
        ok = !text || o->run_name || take_address(text, &address, diag);
        o->run_address = text && !o->run_name ? address : -1;
        break;
    case OPT_WATCH: o->watch = true; break;
    case OPT_TAPE: o->tape = text; break;
    case OPT_RECORD: o->record = text; break;
    case OPT_DISK: add_word(&o->disks, text); break;
    case OPT_SD: o->sd = text; break;
    case OPT_SD_FOLDER: o->sd_folder = text; break;
    case OPT_READ_ONLY: o->read_only = true; break;
    case OPT_SERIAL: o->serial.link = text; break;
    case OPT_SERIAL_7BIT: o->serial.seven_bit = true; break;
    case OPT_BAUD:
        ok = (parse_decimal(text, &o->baud) && o->baud >= 50 && o->baud <= 1000000) ||
             diag_fail(diag, "expected 50 to 1000000 baud, found \"%s\"", text);
        break;
    case OPT_PRINTER: o->printer = text; break;
    case OPT_DISPLAY:
        ok = choose(text, displays, &index, diag);
        o->display = (enum display_choice)index;
        break;
    case OPT_GLYPHS:
        ok = choose(text, glyph_styles, &index, diag);
        o->window.glyphs = (enum glyph_style)index;
        break;
    case OPT_DOTS:
        ok = choose(text, dots_choices, &index, diag);
        o->window.dots = (enum dots_choice)index;
        break;
    case OPT_SOUND:
        ok = strcmp(text, SOUND_PLAY) == 0 || strcasecmp(path_extension(text), ".wav") == 0 ||
             diag_fail(diag, "expected play or a name that ends in .wav, found \"%s\"", text);
        o->sound = text;
        break;
    case OPT_SPEAKER:
        ok = choose(text, speakers, &index, diag);
        o->speaker = SPEAKER_AUTO + index;
        break;
    case OPT_DATE: ok = o->has_date = take_date(text, &o->date, diag); break;
    case OPT_CASE:
        ok = choose(text, cases, &index, diag);
        o->window.keep_case = index == 1;
        break;
    case OPT_COMMAND:
    case OPT_SCRIPT:
        o->commands[o->command_count++] =
            (struct startup_command){.text = text, .is_script = key == OPT_SCRIPT};
        break;
    case OPT_BATCH: o->batch = true; break;
    case OPT_PAUSED: o->paused = true; break;
    case OPT_STATE: o->state = text; break;
    case OPT_GDB: o->gdb = text; break;
    case OPT_LIST_ROMS: o->action = ACTION_LIST_ROMS; break;
    case OPT_PICKS:
        o->action = ACTION_LIST_PICKS;
        o->picks = text;
        break;
    case OPT_HELP: o->action = ACTION_HELP; break;
    case OPT_VERSION: o->action = ACTION_VERSION; break;
    default: ok = take_hardware(v, key, text, diag);
    }
    o->has_boot |= key == OPT_BOOT;
    return ok;
}

static const char *name_of(int key)
{
    for (size_t i = 0; i < COUNT(specs); i++)
        if (specs[i].key == key)
            return specs[i].name;
    return NULL;
}

/* `word` is the last that getopt finished with. */
static bool complain(int result, const char *word, struct diag *diag)
{
    if (result == ':')
        return diag_fail(diag, "--%s needs an argument", name_of(optopt));
    if (name_of(optopt))
        return diag_fail(diag, "--%s takes no argument", name_of(optopt));
    if (optopt)
        return diag_fail(diag, "unknown option -%c", optopt);
    return diag_fail(diag, "unknown option %s", word);
}

static void describe_to_getopt(struct option longs[], struct bytes *shorts)
{
    bytes_printf(shorts, "-:"); /* files come in order, and mistakes are left to us */
    for (size_t i = 0; i < COUNT(specs); i++) {
        const char *argument = specs[i].argument;
        int has_arg = !argument                         ? no_argument
                      : strncmp(argument, "[=", 2) == 0 ? optional_argument
                                                        : required_argument;

        longs[i] = (struct option){specs[i].name, has_arg, NULL, specs[i].key};
        if (specs[i].key < OPT_LONG_ONLY)
            bytes_printf(shorts, "%c%s", specs[i].key, argument ? ":" : "");
    }
    for (size_t i = 0; i < COUNT(kept_prefixes); i++) {
        const struct option *full = longs;

        while (full->val != kept_prefixes[i].key)
            full++;
        longs[COUNT(specs) + i] =
            (struct option){kept_prefixes[i].name, full->has_arg, NULL, full->val};
    }
}

static bool settle(struct options *o, const struct overrides *v, struct diag *diag)
{
    if (o->gdb && (o->batch || o->display == DISPLAY_STREAM))
        return diag_fail(diag, "--gdb needs the window or the plain prompt");
    o->paused |= o->gdb != NULL;
    if (o->batch && (o->paused || o->display != DISPLAY_AUTO))
        return diag_fail(diag, "--batch has no use for %s", o->paused ? "--paused" : "--display");
    if (o->batch && o->watch)
        return diag_fail(diag, "--batch has no use for --watch; it can \"reload\"");
    if (o->watch && o->files.count == 0 && !o->tape)
        return diag_fail(diag, "--watch needs a file");
    if (o->paused && o->display == DISPLAY_STREAM)
        return diag_fail(diag, "--paused needs a prompt, and a stream has none");

    if (o->run && o->run_address < 0 && o->files.count == 0 && !o->tape && o->disks.count == 0 &&
        !o->sd)
        return diag_fail(diag, "--run needs a file, or an address as in --run=1000");

    o->has_model = v->model;
    o->has_ram = v->ram_kb >= 0;
    o->has_clock = v->clock_hz > 0;
    o->machine = config_standard(v->model ? v->model : usual_model);
    o->machine.boot = v->boot;
    if (v->ram_kb >= 0)
        o->machine.ram_kb = (uint16_t)v->ram_kb;
    if (v->clock_hz)
        o->machine.clock_hz = v->clock_hz;
    o->machine.cards |= v->cards;
    o->machine.scan_lines = v->scan_lines;
    o->machine.wait_states = v->wait_states;
    o->machine.snow = v->snow;
    if (o->batch && !o->has_date) {
        o->date = batch_date;
        o->has_date = true;
    }

    const struct device_type *plugs[] = {o->printer ? &printer : NULL,
                                         o->sd_folder ? &sd_board : NULL};
    return config_takes(&o->machine, plugs, COUNT(plugs), diag) &&
           config_complete(&o->machine, diag);
}

bool options_parse(struct options *o, int argc, char **argv, struct diag *diag)
{
    struct option longs[COUNT(specs) + COUNT(kept_prefixes) + 1] = {0};
    struct overrides v = {.ram_kb = -1, .scan_lines = GLYPH_BYTES};
    struct bytes shorts = {0};
    bool ok = true;

    *o = (struct options){
        .display = DISPLAY_AUTO, .speed = 1, .run_address = -1, .speaker = SPEAKER_AUTO};
    o->commands = allocate((size_t)argc * sizeof *o->commands);
    describe_to_getopt(longs, &shorts);
    for (int key; ok && (key = getopt_long(argc, argv, bytes_text(&shorts), longs, NULL)) != -1;) {
        if (key == 1)
            add_word(&o->files, optarg);
        else if (key == '?' || key == ':')
            ok = complain(key, argv[optind - 1], diag);
        else
            ok = take(o, &v, key, optarg, diag) || diag_prefix(diag, "--%s", name_of(key));
    }
    while (ok && optind < argc)
        add_word(&o->files, argv[optind++]);
    bytes_free(&shorts);
    return ok && settle(o, &v, diag);
}

void options_free(struct options *o)
{
    for (size_t i = 0; i < o->command_count; i++)
        bytes_free(&o->commands[i].script);
    free(o->commands);
    free(o->roms.word);
    free(o->files.word);
    free(o->disks.word);
}
