#include "formats/rom/font.h"

const uint8_t font_nascom[FONT_SIZE] = {
#include "roms/font/nascom.inc"
};

const uint8_t font_vfc[FONT_SIZE] = {
#include "roms/font/vfc.inc"
};
