#include "guest_rig.h"

#include <check.h>
#include <stdlib.h>

#include "commands/interpreter.h"
#include "session/roms.h"

static void ignore(void *context, const char *text)
{
    (void)context, (void)text;
}

struct session *rig_session(const struct model *model, unsigned fitted)
{
    struct machine_config config = config_standard(model);
    struct rom_path nowhere = {.searched = true};
    struct diag diag = {0};

    config.cards |= fitted;
    ck_assert(config_complete(&config, &diag));

    struct session *s = session_create(config_build(&config), (struct sink){ignore, ignore, NULL});
    s->batch = true;
    roms_fill(&s->roms, &nowhere);
    ck_assert(drives_insert_named(&s->drives));
    return s;
}

void rig_command(struct session *s, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *line = format_string_v(format, args);
    va_end(args);
    ck_assert_msg(interpreter_execute(s, line), "%s: %s", line, s->diag.error);
    free(line);
}
