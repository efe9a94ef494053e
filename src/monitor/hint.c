#include "monitor/hint.h"

#include "board/ports.h"
#include "monitor/basic_callers.h"
#include "monitor/session.h"

enum {
    POLLS_TO_TELL = 20,
    SDCARD_POLLS_TO_TELL = 10000, /* a real one takes its time */
};

/* A poll after so long without one is a new attempt. */
#define ATTEMPT_SECONDS 5.0

/* A nascom_sdcard's lines on port B, and the command that its drivers start with. */
enum {
    SDCARD_ANSWER = 0x01,
    SDCARD_REQUEST = 0x02,
    SDCARD_COMMAND = 0x04,
    SDCARD_LINES = 0x07,
    SDCARD_NO_OP = 0x80,
};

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

bool hint_wants_tape(const struct session *s)
{
    return s->hints.empty_polls == POLLS_TO_TELL && !s->hints.sent;
}

static const char *deck_advice(const struct session *s)
{
    if (s->hints.sent && !s->cassette.recorder.path)
        return "Nothing is recording, but the deck keeps this: \"tape save FILE\" at the prompt "
               "writes it.";
    if (!hint_wants_tape(s))
        return NULL;
    if (!s->cassette.name && s->cassette.keeper.tape.size > 0)
        return "The deck is empty. \"tape rewind\" at the prompt puts in what it has kept.";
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
    machine_keep_probe(s->machine, &h->deck, lit,
                       (struct probe){.accesses = ACCESS_IN | ACCESS_TRANSMIT,
                                      .notify = watch_uart,
                                      .context = s});
}

static void watch_floppy(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct session *s = context;
    const struct machine *m = s->machine;
    struct hints *h = &s->hints;

    (void)access;
    (void)value;
    if (where < PORT_FDC || where > PORT_LUCAS_PINS)
        return;
    if (m->cpu.t - h->floppy_polled_at >= machine_ticks(m, ATTEMPT_SECONDS)) {
        h->floppy_polls = 0;
        h->wants_lucas = h->told_of_floppy = false;
    }
    h->floppy_polled_at = m->cpu.t;
    h->floppy_polls += h->floppy_polls < POLLS_TO_TELL;
    h->wants_lucas |= where == PORT_LUCAS_PINS;
}

static void update_floppy(struct session *s)
{
    struct hints *h = &s->hints;

    if (h->floppy_polls == POLLS_TO_TELL && !h->told_of_floppy) {
        session_notice(s,
                       h->wants_lucas
                           ? "This needs the Lucas floppy controller: start with --card lucas-fdc."
                           : "No floppy controller is fitted: start with --card vfc or lucas-fdc.");
        h->told_of_floppy = true;
    }
    machine_keep_probe(
        s->machine, &h->floppy, true,
        (struct probe){.accesses = ACCESS_VACANT, .notify = watch_floppy, .context = s});
}

static bool is_calling_sdcard(const struct pio *pio)
{
    uint8_t lines = pio_levels(pio, PIO_B);

    return pio->port[PIO_A].mode == PIO_CONTROL && pio_levels(pio, PIO_A) == SDCARD_NO_OP &&
           (pio_outputs(pio, PIO_B) & SDCARD_LINES) == (SDCARD_REQUEST | SDCARD_COMMAND) &&
           (lines & SDCARD_COMMAND) && !(lines & SDCARD_REQUEST) != !(lines & SDCARD_ANSWER);
}

static void watch_sdcard(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct hints *h = context;

    (void)access;
    (void)value;
    h->sdcard_polls += where == PORT_PIO_B && h->sdcard_polls < SDCARD_POLLS_TO_TELL;
}

bool hint_wants_sdcard(const struct session *s)
{
    return s->hints.told_of_sdcard;
}

static void update_sdcard(struct session *s)
{
    struct hints *h = &s->hints;
    bool calling = is_calling_sdcard(&s->machine->pio);
    bool in_vain = calling && h->sdcard_polls == SDCARD_POLLS_TO_TELL;

    if (in_vain && !h->told_of_sdcard)
        session_notice(s, "This needs a nascom_sdcard board on the PIO, which is not modelled.");
    h->told_of_sdcard = in_vain;
    h->sdcard_polls = calling ? h->sdcard_polls : 0;
    machine_keep_probe(s->machine, &h->sdcard, calling && !in_vain,
                       (struct probe){.accesses = ACCESS_IN, .notify = watch_sdcard, .context = h});
}

static void update_basic(struct session *s)
{
    const struct machine *m = s->machine;
    struct hints *h = &s->hints;

    if (h->told_of_basic || m->cpu.t - h->searched_at < m->config.clock_hz)
        return;

    uint16_t caller = basic_find_caller(m);
    if (caller)
        session_notice(
            s,
            "The code near %04X seems to call inner routines of the original BASIC, so it "
            "needs that ROM and not the built-in one; see nascom-basic(7).",
            caller);
    h->told_of_basic = caller != 0;
    h->searched_at = m->cpu.t;
}

void hint_update(struct session *s)
{
    update_basic(s);
    update_deck(s);
    update_floppy(s);
    update_sdcard(s);
}
