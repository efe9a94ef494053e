#include "board/vfc.h"

#include "board/memory.h"

uint8_t vfc_peek(const struct machine *m, uint8_t port)
{
    if (port == PORT_VFC_KEYBOARD)
        return m->vfc.no_key;
    if (port == PORT_VFC_DATA && m->config.model != NASCOM_4)
        return mc6845_read(&m->vfc.crtc);
    return FLOATING_BUS;
}

static void switch_video(struct vfc *vfc, uint8_t port)
{
    if (port == PORT_SHOW_VFC || port == PORT_SHOW_NASCOM)
        vfc->shown = port == PORT_SHOW_VFC;
}

uint8_t vfc_read(struct machine *m, uint8_t port)
{
    switch_video(&m->vfc, port);
    return vfc_peek(m, port);
}

void vfc_write(struct machine *m, uint8_t port, uint8_t value)
{
    switch (port) {
    case PORT_VFC_REGISTER: mc6845_select(&m->vfc.crtc, value); break;
    case PORT_VFC_DATA: mc6845_write(&m->vfc.crtc, value); break;
    case PORT_VFC_MAP:
        m->vfc.map = value;
        memory_remap(m);
        break;
    default: switch_video(&m->vfc, port);
    }
}
