#include "board/main_board.h"

const struct model nascom2 = {
    .name = "nascom2",
    .title = "NASCOM 2",
    .clock_hz = 4000000,
    .page_bits = 6,
    .original_monitor = "nassys3",
    .built_in_monitor = "sys3",
    .has_basic_socket = true,
    .has_wait_switch = true,
    .takes_cpm_decoding = true,
    .map = main_board_map,
};
