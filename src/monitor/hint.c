#include "monitor/hint.h"

#include "board/memory.h"
#include "monitor/nassys.h"

static void hint(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct session *s = context;
    uint8_t command = memory_peek(s->machine, NASSYS_ARGX);

    (void)access;
    if (value != OPCODE_JP && ((command == 'J' && where == BASIC_COLD_START) ||
                               (command == 'Z' && where == BASIC_WARM_START)))
        s->wants_basic = true;
}

void hint_update(struct session *s)
{
    const struct machine *m = s->machine;

    if (s->wants_basic)
        session_notice(s, "No BASIC is fitted. Start with --rom FILE, a dump of ROM BASIC, or put "
                          "the dump in ~/.local/share/nascom/roms.");
    s->wants_basic = false;

    /* Watching slows the page down, so it stops once a program has put anything there. */
    uint8_t first = memory_peek(m, BASIC_COLD_START);
    bool watch = nassys_is_fitted(m) && (first == 0 || first == FLOATING_BUS);
    if (watch == (s->basic_hint.accesses != 0))
        return;

    machine_detach(s->machine, &s->basic_hint);
    s->basic_hint = (struct probe){.notify = hint, .context = s};
    if (watch) {
        s->basic_hint.accesses = ACCESS_READ;
        s->basic_hint.read_pages = memory_page_bit(BASIC_COLD_START);
        machine_attach(s->machine, &s->basic_hint);
    }
}
