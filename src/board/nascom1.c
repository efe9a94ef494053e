#include "board/main_board.h"

const struct model nascom1 = {
    .name = "nascom1",
    .title = "NASCOM 1",
    .clock_hz = 2000000,
    .page_bits = 6,
    .original_monitor = "nassys1",
    .built_in_monitor = "sys1",
    .short_keyboard = true,
    .port_period = 8,
    .repeats_if_bare = true,
    .text_font_only = true,
    .pio_misses_reset = true,
    .tone_burst_tape = true,
    .shows_cpu_byte = true,
    .map = main_board_map,
};
