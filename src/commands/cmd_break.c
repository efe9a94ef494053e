/* break, watch, catch, delete, disable, enable, trace */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "commands/command.h"
#include "debug/c_vars.h"

static void show_point(struct session *s, const struct point *point)
{
    struct bytes text = {0};

    point_describe(point, &s->debugger.sources, &text);
    point_describe_clauses(point, &text);
    if (point->hits > 0)
        bytes_printf(&text, "; hit %" PRIu64 " time%s", point->hits, point->hits > 1 ? "s" : "");
    session_reply(s, "%s%s\n", bytes_text(&text), point->disabled ? "; disabled" : "");
    bytes_free(&text);
}

/* Number 0 is all of them. */
static bool show_points(struct session *s, unsigned number)
{
    const struct debugger *d = &s->debugger;
    bool any = false;

    for (size_t i = 0; i < d->count; i++) {
        any |= d->points[i].number != 0;
        if (d->points[i].number != 0 && (number == 0 || d->points[i].number == number))
            show_point(s, &d->points[i]);
    }
    if (!any)
        session_reply(s, "No breakpoints or watchpoints.\n");
    return true;
}

/*
 * The index of the first word from `from` on that is "do", or with `or_if`, "if"; else the count.
 */
static size_t find_clause(const struct args *args, size_t from, bool or_if)
{
    while (from < args->count &&
           (args->word[from].quoted || (strcasecmp(args->word[from].text, "do") != 0 &&
                                        !(or_if && strcasecmp(args->word[from].text, "if") == 0))))
        from++;
    return MIN(from, args->count);
}

static bool add_command(struct session *s, struct word word, bool is_last, struct point *point)
{
    char *line = arg_unquote(word);
    const struct command *command = NULL;
    struct args args;
    bool ok = args_split(&args, line, &s->diag) &&
              (command = command_find(args.name ? args.name : "", &s->diag));

    point->logs = ok && strcmp(command->name, "continue") == 0;
    if (point->logs && (!is_last || args.count > 0))
        ok = diag_fail(&s->diag, "\"continue\" can only be a point's last command");
    if (ok && !point->logs)
        bytes_add_string(&point->commands, copy_string(line));
    args_free(&args);
    free(line);
    return ok;
}

/* Take [if EXPRESSION] [do "COMMAND" ...] from the word `from` on, and set the point. */
static bool set_point(struct session *s, const struct args *args, size_t from, struct point point)
{
    size_t commands = find_clause(args, from, false);
    bool ok = (from == commands ||
               (point.condition = arg_expression(&s->debugger, args, from + 1, commands))) &&
              (commands + 1 != args->count || command_misused(args->name, &s->diag));

    for (size_t i = commands + 1; ok && i < args->count; i++)
        ok = add_command(s, args->word[i], i + 1 == args->count, &point);
    point.remote = s->remote;
    if (!ok)
        point_free(&point);
    if (ok && point.anywhere && expression_holds(point.condition, s->machine, NULL))
        session_notice(s,
                       "The condition holds already, so the machine stops when it next comes to.");
    return ok && show_points(s, debugger_add(&s->debugger, point));
}

/* LOOP and LOOP+3 go where the label goes. */
static void note_label(struct names *names, const char *word, struct point *point)
{
    char *label = format_string("%.*s", (int)strcspn(word, "+-"), word);
    uint16_t value;

    if (point->place.source || !names_means_own(names, label, &value)) {
        free(label);
        return;
    }
    point->label = label;
    point->label_offset = (uint16_t)(point->start - c_vars_stop_for(names, label, value));
}

static bool break_run(struct session *s, const struct args *args)
{
    struct point point = {0};

    if (args->count == 0)
        return show_points(s, 0);
    if (strcasecmp(args->word[0].text, "if") == 0 && find_clause(args, 1, true) != 1)
        return set_point(s, args, 0, (struct point){.anywhere = true});
    if (find_clause(args, 1, true) != 1)
        return command_misused("break", &s->diag);
    if (!arg_place(&s->debugger, args->word[0], &point.place, &point.start))
        return false;
    if (point.place.source && point.place.source->interpreted_file)
        point.start = 0; /* where the line's text lies is no part of it */
    note_label(&s->debugger.names, args->word[0].text, &point);
    return set_point(s, args, 1, point);
}

/* Take a final r, w or rw off the arguments. */
static unsigned take_direction(const struct args *args, size_t *count, unsigned usual)
{
    static const char *const words[] = {"r", "w", "rw"};
    static const unsigned accesses[] = {ACCESS_READ | ACCESS_IN, ACCESS_WRITE | ACCESS_OUT, ~0U};

    for (size_t i = 0; *count > 1 && i < COUNT(words); i++) {
        if (strcasecmp(args->word[*count - 1].text, words[i]) == 0) {
            --*count;
            return accesses[i];
        }
    }
    return usual;
}

/*
 * A variable of C's, or a part of one, is watched whole, unless the word already means some other
 * address. The point follows the variable that it lies in.
 */
static bool take_variable(struct debugger *d, struct word word, struct point *point)
{
    uint16_t start;
    uint16_t other;
    uint32_t size;

    if (!c_vars_extent(&d->names, word.text, &start, &size) ||
        (arg_address(d, word, &other) && other != start))
        return false;
    point->start = start;
    point->length = size;

    char *root = format_string("%.*s", (int)strcspn(word.text, "[.-"), word.text);
    if (c_vars_extent(&d->names, root, &other, &size) && (uint16_t)(start - other) < size)
        note_label(&d->names, root, point);
    free(root);
    return true;
}

/* A line of data is followed, as a breakpoint's line is. */
static bool take_watched(struct debugger *d, struct word word, struct point *point)
{
    struct diag quiet = {0};
    struct place line;

    if (!arg_address(d, word, &point->start))
        return false;
    if (is_place(word.text) &&
        sources_find_code(&d->sources, word.text, &line, &point->start, &quiet) &&
        !line.source->interpreted_file)
        point->place = line;
    return true;
}

static const char *const watch_keywords[] = {"port", NULL};

static bool watch_run(struct session *s, const struct args *args)
{
    struct point point = {.length = 1};
    size_t clauses = find_clause(args, 1, true);
    size_t count = clauses;
    uint8_t port;

    if (count == 0)
        return show_points(s, 0);
    if (strcasecmp(args->word[0].text, "port") == 0) {
        point.accesses = take_direction(args, &count, ~0U) & (ACCESS_IN | ACCESS_OUT);
        if (count != 2)
            return command_misused("watch", &s->diag);
        if (!arg_byte(&s->debugger, args->word[1], &port))
            return false;
        point.start = port;
    } else if (is_basic_word(args->word[0].text) && !is_place(args->word[0].text)) {
        if (count != 1)
            return command_misused("watch", &s->diag);
        point.variable = basic_watch_new(&s->debugger.sources, args->word[0].text, &s->diag);
        if (!point.variable)
            return false;
    } else {
        point.accesses = take_direction(args, &count, ACCESS_WRITE) & (ACCESS_READ | ACCESS_WRITE);
        if (count == 1 && take_variable(&s->debugger, args->word[0], &point))
            return set_point(s, args, clauses, point);
        if (count > 2)
            return command_misused("watch", &s->diag);
        if (!take_watched(&s->debugger, args->word[0], &point) ||
            (count > 1 &&
             !arg_hex(&s->debugger, args->word[1], ADDRESS_SPACE, "a length", &point.length)))
            return false;
        if (point.length == 0)
            return diag_fail(&s->diag, "a length of 0 would watch nothing");
        note_label(&s->debugger.names, args->word[0].text, &point);
    }
    return set_point(s, args, clauses, point);
}

static const char *const catch_keywords[] = {"off", "on", NULL};

static bool catch_run(struct session *s, const struct args *args)
{
    struct debugger *d = &s->debugger;
    size_t on;

    if (args->count == 0) {
        session_reply(s, "%s\n", catch_keywords[d->catcher.on]);
        return true;
    }
    if (!arg_choice(args->word[0], catch_keywords, &on, &s->diag))
        return false;
    catcher_switch(&d->catcher, s->machine, on);
    d->catcher.fails = s->batch && !s->remote;
    debugger_arm(d);
    return true;
}

static const char *const delete_keywords[] = {"all", NULL};

/* 0 stands for all of them. */
static bool take_number(const struct args *args, uint32_t *number, struct diag *diag)
{
    *number = 0;
    return args->count == 0 || strcasecmp(args->word[0].text, "all") == 0 ||
           arg_count(args->word[0], number, diag);
}

static bool fail_number(uint32_t number, struct diag *diag)
{
    return diag_fail(diag, "nothing has the number %u; \"break\" lists what is set", number);
}

static bool delete_run(struct session *s, const struct args *args)
{
    uint32_t number;

    return take_number(args, &number, &s->diag) &&
           (debugger_delete(&s->debugger, number) || fail_number(number, &s->diag));
}

static bool disable_run(struct session *s, const struct args *args)
{
    uint32_t number;

    return take_number(args, &number, &s->diag) &&
           (debugger_enable(&s->debugger, number, false) || fail_number(number, &s->diag));
}

static bool enable_run(struct session *s, const struct args *args)
{
    uint32_t number;

    return take_number(args, &number, &s->diag) &&
           (debugger_enable(&s->debugger, number, true) || fail_number(number, &s->diag));
}

static const char *const trace_keywords[] = {"off", NULL};

static bool trace_run(struct session *s, const struct args *args)
{
    if (!args->word[0].quoted && strcasecmp(args->word[0].text, "off") == 0)
        return session_trace(s, NULL);

    char *path = arg_path(args->word[0]);
    bool ok = session_trace(s, path);
    free(path);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "break",
        .alias = "b",
        .usage = "[ADDR] [if EXPRESSION] [do \"COMMAND\" ...]",
        .summary = "Stop before the instruction at ADDR; or list what is set.",
        .details = "It works in ROM, and changes nothing in the guest's memory. With \"if\" it\n"
                   "stops only when the expression is not 0. The commands are run at each stop;\n"
                   "a last one of \"continue\" makes it a log point, which does not stop.\n"
                   "With \"if\" and no ADDR, it stops wherever the expression comes to hold.",
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .remote = true,
        .run = break_run,
    },
    {
        .name = "watch",
        .usage = "[ADDR [LENGTH] [r|w|rw]] | port PORT [r|w|rw] | basic:NAME",
        .summary = "Stop after an instruction that uses that memory or port.",
        .details = "Memory is watched for writes, and a port for both, unless r, w or rw is\n"
                   "given. Fetching an instruction counts as a read. It takes \"if\" and \"do\"\n"
                   "as \"break\" does, and the condition sees the instruction's results.\n"
                   "basic:A, basic:A$, basic:A(1,2) or basic:A() stops after a change to that.",
        .max_args = ANY_NUMBER,
        .keywords = watch_keywords,
        .first = COMPLETE_SYMBOL,
        .remote = true,
        .run = watch_run,
    },
    {
        .name = "catch",
        .release = 3,
        .usage = "[on|off]",
        .summary = "Stop before running a byte that nothing has written, or at a BASIC error.",
        .details = "It says where the CPU came from. In a batch, the running command fails.",
        .max_args = 1,
        .keywords = catch_keywords,
        .remote = true,
        .run = catch_run,
    },
    {
        .name = "delete",
        .usage = "[N]",
        .summary = "Remove breakpoint or watchpoint N, or all of them.",
        .max_args = 1,
        .keywords = delete_keywords,
        .remote = true,
        .run = delete_run,
    },
    {
        .name = "disable",
        .release = 3,
        .usage = "[N]",
        .summary = "Keep breakpoint or watchpoint N, or all of them, from stopping.",
        .max_args = 1,
        .keywords = delete_keywords,
        .remote = true,
        .run = disable_run,
    },
    {
        .name = "enable",
        .release = 3,
        .usage = "[N]",
        .summary = "Let breakpoint or watchpoint N, or all of them, stop again.",
        .max_args = 1,
        .keywords = delete_keywords,
        .remote = true,
        .run = enable_run,
    },
    {
        .name = "trace",
        .usage = "FILE|off",
        .summary = "Write every instruction to FILE, with the registers before it.",
        .details = "FILE is replaced. A second of the guest's time makes about 50 MB.",
        .min_args = 1,
        .max_args = 1,
        .keywords = trace_keywords,
        .first = COMPLETE_FILE,
        .run = trace_run,
    },
};

const struct family break_commands = {"Breakpoints", commands, COUNT(commands)};
