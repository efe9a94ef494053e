/* No display: the prompt on standard input and output as they are, with the machine behind it. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "commands/interpreter.h"
#include "term/display.h"

struct plain {
    struct display display;
    struct session *session;
    struct sink errors; /* the sink before, which still takes the notices */
    struct bytes input;
    size_t searched; /* so much of it has no line end */
    char *command;
    bool after_cr;
    bool overlong; /* the rest of a line is being thrown away */
    bool input_ended;
    bool prompting; /* the prompt is the last thing written */
};

static struct plain *plain_of(struct display *d)
{
    return (struct plain *)d;
}

static void say(const struct plain *p, const char *text)
{
    display_write(p->session, text);
}

/* What comes unasked, such as a breakpoint, gets a line of its own and then a new prompt. */
static void leave_prompt(struct plain *p)
{
    if (p->prompting)
        say(p, "\n");
    p->prompting = false;
}

static void reply(void *context, const char *text)
{
    leave_prompt(context);
    say(context, text);
}

static void notice(void *context, const char *line)
{
    struct plain *p = context;

    leave_prompt(p);
    p->errors.notice(p->errors.context, line);
}

static bool has_line(struct plain *p)
{
    while (p->searched < p->input.size && p->input.data[p->searched] != '\n')
        p->searched++;
    return p->searched < p->input.size;
}

static bool hungry(struct display *d)
{
    return !has_line(plain_of(d));
}

static void take_byte(struct plain *p, uint8_t byte)
{
    bool ends_line = byte == '\r' || byte == '\n';

    if (byte != '\0' && !(byte == '\n' && p->after_cr) && (ends_line || !p->overlong))
        bytes_push(&p->input, ends_line ? '\n' : byte);
    p->after_cr = byte == '\r';
    p->overlong = !ends_line && (p->overlong || (!has_line(p) && p->input.size > LINE_LIMIT));
}

static void input(struct display *d, const uint8_t *bytes, size_t count, int64_t now)
{
    struct plain *p = plain_of(d);

    (void)now;
    for (size_t i = 0; i < count; i++)
        take_byte(p, bytes[i]);
    if (count == 0 && p->input.size > 0)
        take_byte(p, '\r');
    p->input_ended = count == 0;
}

static void prompt(struct plain *p)
{
    if (!p->prompting)
        say(p, COMMAND_PROMPT);
    p->prompting = true;
}

static int64_t update(struct display *d, int64_t now)
{
    struct plain *p = plain_of(d);
    struct session *s = p->session;

    (void)now;
    if (s->busy || s->runner.quit)
        return DISPLAY_NEVER;
    if (s->runner.interrupted)
        leave_prompt(p);
    s->runner.interrupted = false;
    prompt(p);
    return DISPLAY_NEVER;
}

static const char *next_command(struct display *d)
{
    struct plain *p = plain_of(d);

    prompt(p);
    if (!has_line(p)) {
        p->session->runner.quit |= p->input_ended && !p->session->awaits_gdb;
        return NULL;
    }
    free(p->command);
    p->command = format_string("%.*s", (int)p->searched, bytes_text(&p->input));
    bytes_drop(&p->input, p->searched + 1);
    p->searched = 0;
    p->prompting = false;
    return p->command;
}

static void close_plain(struct display *d)
{
    struct plain *p = plain_of(d);

    leave_prompt(p);
    bytes_free(&p->input);
    free(p->command);
    free(p);
}

struct display *plain_open(struct session *s)
{
    struct plain *p = allocate(sizeof *p);

    p->display = (struct display){hungry, input, update, close_plain, .next_command = next_command};
    p->session = s;
    p->errors = s->sink;
    s->sink = (struct sink){reply, notice, p};
    session_reply(s, "%s, with its serial port on %s. \"help\" lists the commands.\n",
                  s->machine->config.model->title, s->serial_name);
    return &p->display;
}
