#include "board/serial.h"

#include "base/file.h"

/* A moving tape has the input to itself, as the board's cassette/RS232 link would give it. */
static void feed(struct serial *s, bool drive_led, uint64_t now)
{
    if (s->uart.dr || s->unclocked)
        return;
    if (deck_moving(&s->deck, drive_led)) {
        uart_receive(&s->uart, s->deck.tape.data[s->deck.position++]);
        s->from_tape = true;
    } else if (s->line.size > 0 && now >= s->next_byte_at) {
        uart_receive(&s->uart, s->line.data[0]);
        bytes_drop(&s->line, 1);
        s->from_tape = false;
        /* Count from when it was due, so that a guest's polling does not slow the line. */
        bool back_to_back = now - s->next_byte_at < s->byte_time;
        s->next_byte_at = (back_to_back ? s->next_byte_at : now) + s->byte_time;
    }
}

uint8_t serial_status(struct serial *s, bool drive_led, uint64_t now)
{
    feed(s, drive_led, now);
    return uart_status(&s->uart, now) & (s->unclocked ? UINT8_MAX ^ UART_TBRE : UINT8_MAX);
}

uint8_t serial_read(struct serial *s, bool drive_led, uint64_t now)
{
    feed(s, drive_led, now);
    return uart_read(&s->uart);
}

bool serial_write(struct serial *s, uint8_t byte, uint64_t now)
{
    if (s->unclocked)
        return false;
    uart_transmit(&s->uart, now, s->byte_time);
    if (s->deck.loops && s->deck.tape.size < FILE_LIMIT)
        bytes_push(&s->deck.tape, byte);
    return true;
}

void serial_unread_tape(struct serial *s)
{
    if (s->uart.dr && s->from_tape && s->deck.position > 0) {
        s->uart.dr = false;
        s->deck.position--;
    }
}

void serial_load_tape(struct serial *s, struct bytes tape)
{
    serial_unread_tape(s);
    bytes_free(&s->deck.tape);
    s->deck = (struct deck){.loops = s->deck.loops, .tape = tape, .label = s->deck.label};
}

void serial_free(struct serial *s)
{
    bytes_free(&s->deck.tape);
    bytes_free(&s->deck.label);
    bytes_free(&s->line);
}
