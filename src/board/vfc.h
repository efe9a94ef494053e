/* The video half of the MAP80 VFC: 80 by 25 characters, and a ROM, in a 4K window that can move. */
#ifndef BOARD_VFC_H
#define BOARD_VFC_H

#include "chips/mc6845.h"

enum {
    VFC_ROM_SIZE = 0x800,   /* the lower half of the window */
    VFC_VIDEO_SIZE = 0x800, /* and the upper */
    VFC_COLUMNS = 80,
    VFC_ROWS = 25,
};

enum vfc_port {
    PORT_VFC_KEYBOARD = 0xE6,
    PORT_VFC_REGISTER = 0xEA,
    PORT_VFC_DATA = 0xEB,
    PORT_VFC_MAP = 0xEC,
    PORT_SHOW_VFC = 0xEE, /* any access to these two works the video switch */
    PORT_SHOW_NASCOM = 0xEF,
};

/* The latch at PORT_VFC_MAP. */
enum {
    VFC_VIDEO_ON = 0x01,
    VFC_ROM_ON = 0x02,  /* the other way round with autoboot */
    VFC_INVERSE = 0x04, /* codes from 80 are those below it, inverted */
    VFC_PAGE = 0xF0,
};

struct vfc {
    uint8_t map;
    bool shown;
    uint8_t no_key; /* what its keyboard port reads, as none is plugged in */
    struct mc6845 crtc;
    uint8_t rom[VFC_ROM_SIZE];
    uint8_t video[VFC_VIDEO_SIZE];
};

struct machine;

/* For ports from PORT_VFC_KEYBOARD to PORT_SHOW_NASCOM. */
uint8_t vfc_peek(const struct machine *m, uint8_t port);
uint8_t vfc_read(struct machine *m, uint8_t port);
void vfc_write(struct machine *m, uint8_t port, uint8_t value);

#endif
