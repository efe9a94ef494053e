#include "guest_rig.h"

#include <check.h>
#include <stdlib.h>

#include "monitor/monitor.h"
#include "monitor/sockets.h"

static void ignore(void *context, const char *text)
{
    (void)context, (void)text;
}

struct session *rig_session(enum model model, unsigned cards)
{
    struct machine_config config = config_standard(model);
    struct rom_path nowhere = {.searched = true};
    struct diag diag = {0};

    config.cards |= cards;
    ck_assert(config_complete(&config, &diag));

    struct session *s =
        session_create(machine_create(&config), (struct sink){ignore, ignore, NULL});
    s->batch = true;
    sockets_fill(s, &nowhere);
    if (model == NASCOM_4)
        ck_assert(drives_insert(s, CARD_SLOT, NULL));
    return s;
}

void rig_command(struct session *s, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *line = format_string_v(format, args);
    va_end(args);
    ck_assert_msg(monitor_execute(s, line), "%s: %s", line, s->diag.error);
    free(line);
}
