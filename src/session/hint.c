#include "session/hint.h"

#include "board/main_board.h"
#include "cards/cards.h"
#include "cards/floppy.h"
#include "guest/basic_callers.h"

enum {
    POLLS_TO_TELL = 20,
    SD_BOARD_POLLS_TO_TELL = 10000, /* a real one takes its time */
    PORT_AVC_DATA = 0xB1,
};

/* A poll after so long without one is a new attempt. */
#define ATTEMPT_SECONDS 5.0

/* A nascom_sdcard's lines on port B, and the command that its drivers start with. */
enum {
    SD_BOARD_ANSWER = 0x01,
    SD_BOARD_REQUEST = 0x02,
    SD_BOARD_COMMAND = 0x04,
    SD_BOARD_LINES = 0x07,
    SD_BOARD_NO_OP = 0x80,
};

static void watch_uart(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct hints *h = context;
    if (!machine_drive_led(h->machine))
        h->empty_polls = 0;
    else if (access == ACCESS_TRANSMIT)
        h->sent = true;
    else if (where == PORT_UART_STATUS)
        h->empty_polls = value & UART_DR ? 0 : MIN(h->empty_polls + 1, POLLS_TO_TELL);
}

bool hint_wants_tape(const struct hints *h)
{
    return h->empty_polls == POLLS_TO_TELL && !h->sent;
}

static const char *deck_advice(const struct hints *h)
{
    if (h->sent && !h->cassette->recorder.path)
        return "Nothing is recording, but the deck keeps this: \"tape save FILE\" at the prompt "
               "writes it.";
    if (!hint_wants_tape(h))
        return NULL;
    if (!h->cassette->name && h->cassette->keeper.tape.size > 0)
        return "The deck is empty. \"tape rewind\" at the prompt puts in what it has kept.";
    return h->cassette->name ? "The tape has run out. Use \"tape rewind\" at the prompt, or reset."
                             : "The deck is empty. Use \"tape load FILE\" at the prompt, or reset.";
}

static void update_deck(struct hints *h)
{
    bool lit = h->about_tapes && machine_drive_led(h->machine);
    const char *advice = h->told ? NULL : deck_advice(h);

    if (advice)
        diag_warn(h->diag, "%s", advice);
    h->told = lit && (h->told || advice);
    h->sent &= lit;
    h->empty_polls = lit ? h->empty_polls : 0;
    machine_keep_probe(h->machine, &h->deck, lit,
                       (struct probe){.accesses = ACCESS_IN | ACCESS_TRANSMIT,
                                      .notify = watch_uart,
                                      .context = h});
}

static void watch_floppy(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct hints *h = context;
    const struct machine *m = h->machine;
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

static unsigned floppy_cards(void)
{
    unsigned bits = cards_with_drives(&floppy_drives);

    for (size_t i = 0; cards[i]; i++)
        if (cards[i]->hides_board)
            bits &= ~(1U << i);
    return bits;
}

static void update_floppy(struct hints *h)
{
    if (h->floppy_polls == POLLS_TO_TELL && !h->told_of_floppy) {
        struct bytes names = {0};

        cards_list(floppy_cards(), &names);
        if (h->wants_lucas)
            diag_warn(h->diag,
                      "This needs the Lucas floppy controller: start with --card lucas-fdc.");
        else
            diag_warn(h->diag, "No floppy controller is fitted: start with --card %s.",
                      bytes_text(&names));
        bytes_free(&names);
        h->told_of_floppy = true;
    }
    machine_keep_probe(
        h->machine, &h->floppy, true,
        (struct probe){.accesses = ACCESS_VACANT, .notify = watch_floppy, .context = h});
}

/* AVC BASIC looks for the card by reading this port alone. Gemini's video cards share the three. */
static void watch_avc(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct hints *h = context;

    (void)access;
    (void)value;
    if (where == PORT_AVC_DATA && !h->done_with_avc)
        diag_warn(h->diag, "This needs the AVC colour card: start with --card avc.");
    h->done_with_avc |= where >= PORT_AVC_DATA - 1 && where <= PORT_AVC_DATA + 1;
}

static void update_avc(struct hints *h)
{
    machine_keep_probe(
        h->machine, &h->avc, true,
        (struct probe){.accesses = ACCESS_VACANT, .notify = watch_avc, .context = h});
}

static bool is_calling_sd_board(const struct pio *pio)
{
    uint8_t lines = pio_levels(pio, PIO_B);

    return pio->port[PIO_A].mode == PIO_CONTROL && pio_levels(pio, PIO_A) == SD_BOARD_NO_OP &&
           (pio_outputs(pio, PIO_B) & SD_BOARD_LINES) == (SD_BOARD_REQUEST | SD_BOARD_COMMAND) &&
           (lines & SD_BOARD_COMMAND) && !(lines & SD_BOARD_REQUEST) != !(lines & SD_BOARD_ANSWER);
}

static void watch_sd_board(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct hints *h = context;

    (void)access;
    (void)value;
    h->sd_board_polls += where == PORT_PIO_B && h->sd_board_polls < SD_BOARD_POLLS_TO_TELL;
}

bool hint_wants_sd_board(const struct hints *h)
{
    return h->told_of_sd_board;
}

static void update_sd_board(struct hints *h)
{
    bool calling = is_calling_sd_board(&h->machine->board.pio);
    bool in_vain = calling && h->sd_board_polls == SD_BOARD_POLLS_TO_TELL;

    if (in_vain && !h->told_of_sd_board)
        diag_warn(h->diag,
                  "This needs a nascom_sdcard board on the PIO: start with --sd-folder FOLDER.");
    h->told_of_sd_board = in_vain;
    h->sd_board_polls = calling ? h->sd_board_polls : 0;
    machine_keep_probe(
        h->machine, &h->sd_board, calling && !in_vain,
        (struct probe){.accesses = ACCESS_IN, .notify = watch_sd_board, .context = h});
}

static void update_basic(struct hints *h)
{
    const struct machine *m = h->machine;
    if (h->told_of_basic || m->cpu.t - h->searched_at < m->config.clock_hz)
        return;

    uint16_t caller = basic_find_caller(m);
    uint16_t line = 0;
    bool has_statement = basic_find_disk_statement(m, &line);
    if (caller)
        diag_warn(h->diag,
                  "The code near %04X seems to call inner routines of the original BASIC, so it "
                  "needs that ROM and not the built-in one; see nascom-basic(7).",
                  caller);
    else if (has_statement)
        diag_warn(h->diag,
                  "Line %u has one of PolyDos Disk BASIC's own statements, which need the original "
                  "BASIC ROM and not the built-in one; see nascom-basic(7).",
                  line);
    h->told_of_basic = caller || has_statement;
    h->searched_at = m->cpu.t;
}

void hint_update(struct hints *h)
{
    update_basic(h);
    update_deck(h);
    update_floppy(h);
    update_avc(h);
    update_sd_board(h);
}
