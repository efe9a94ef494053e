#include "monitor/hint.h"

#include "board/memory.h"
#include "board/ports.h"
#include "monitor/nassys.h"
#include "monitor/session.h"

enum {
    POLLS_TO_TELL = 20
};

static void watch_jump(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct session *s = context;
    uint8_t command = memory_peek(s->machine, NASSYS_ARGX);

    (void)access;
    if (value != OPCODE_JP && ((command == 'J' && where == BASIC_COLD_START) ||
                               (command == 'Z' && where == BASIC_WARM_START)))
        s->hints.wants_basic = true;
}

static void watch_uart(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct session *s = context;
    struct hints *h = &s->hints;

    if (!machine_drive_led(s->machine))
        h->empty_polls = 0;
    else if (access == ACCESS_TRANSMIT)
        h->sent = true;
    else if (where == PORT_UART_STATUS)
        h->empty_polls = value & UART_DR ? 0 : MIN(h->empty_polls + 1, POLLS_TO_TELL);
}

/* Watching slows the machine down, so a probe is there only while it is `wanted`. */
static void set_probe(struct machine *m, struct probe *probe, bool wanted, struct probe model)
{
    if (wanted == (probe->accesses != 0))
        return;
    machine_detach(m, probe);
    *probe = wanted ? model : (struct probe){0};
    if (wanted)
        machine_attach(m, probe);
}

const char *hint_fit_basic(const struct session *s)
{
    return s->machine->config.model == NASCOM_2
               ? "start with --rom FILE, a dump of ROM BASIC, or put the dump in "
                 "~/.local/share/nascom/roms"
               : "start with --rom FILE, a dump of ROM BASIC, or --rom basic if --list-roms has it";
}

static void update_basic(struct session *s)
{
    struct machine *m = s->machine;
    uint8_t first = memory_peek(m, BASIC_COLD_START);

    if (s->hints.wants_basic)
        session_notice(s, "No BASIC is fitted: %s.", hint_fit_basic(s));
    s->hints.wants_basic = false;
    set_probe(m, &s->hints.basic, nassys_is_fitted(m) && (first == 0 || first == FLOATING_BUS),
              (struct probe){.accesses = ACCESS_READ,
                             .read_pages = memory_page_bit(BASIC_COLD_START),
                             .notify = watch_jump,
                             .context = s});
}

bool hint_wants_tape(const struct session *s)
{
    return s->hints.empty_polls == POLLS_TO_TELL && !s->hints.sent;
}

static const char *deck_advice(const struct session *s)
{
    if (s->hints.sent && !s->cassette.recorder.path)
        return "Nothing is recording. To keep this, use \"tape record FILE\" or --record first.";
    if (!hint_wants_tape(s))
        return NULL;
    return s->cassette.name ? "The tape has run out. Use \"tape rewind\" at the prompt, or reset."
                            : "The deck is empty. Use \"tape load FILE\" at the prompt, or reset.";
}

static void update_deck(struct session *s)
{
    struct hints *h = &s->hints;
    bool lit = h->about_tapes && machine_drive_led(s->machine);
    const char *advice = h->told ? NULL : deck_advice(s);

    if (advice)
        session_notice(s, "%s", advice);
    h->told = lit && (h->told || advice);
    h->sent &= lit;
    h->empty_polls = lit ? h->empty_polls : 0;
    set_probe(s->machine, &h->deck, lit,
              (struct probe){
                  .accesses = ACCESS_IN | ACCESS_TRANSMIT, .notify = watch_uart, .context = s});
}

void hint_update(struct session *s)
{
    update_basic(s);
    update_deck(s);
}
