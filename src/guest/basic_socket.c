#include "guest/basic_socket.h"

#include <string.h>

#include "board/memory.h"
#include "formats/open/rom_path.h"
#include "formats/rom/firmware.h"
#include "guest/nassys.h"

enum {
    BASIC_SIZE = ADDRESS_SPACE - BASIC_BASE
};

/* A NASCOM 4 has BASIC in RAM, where the search for the top of memory would take it for free. */
static bool needs_protection(const struct machine *m)
{
    const struct firmware *own = firmware_find("basic8k");
    uint8_t contents[BASIC_SIZE];

    if (!m->config.model->protect_basic || !memory_is_writable(m, BASIC_BASE))
        return false;
    for (size_t i = 0; i < sizeof contents; i++)
        contents[i] = memory_peek(m, (uint16_t)(BASIC_BASE + i));
    return memcmp(contents, own->data, own->size) == 0 ||
           catalogue_identify(contents, sizeof contents);
}

static bool is_untouched(const struct machine *m)
{
    for (uint32_t at = BASIC_BASE; at < ADDRESS_SPACE; at++)
        if (memory_peek(m, (uint16_t)at) != 0 && memory_is_ram(m, (uint16_t)at))
            return false;
    return true;
}

static bool fit(struct machine *m, struct diag *diag)
{
    const struct firmware *own = firmware_find("basic8k");
    struct rom_path path = {0};

    if (!workspace_in_use(m))
        return diag_fail(diag, "no BASIC is fitted, and it would need NAS-SYS");
    if (m->config.ram_kb == 0)
        return diag_fail(diag, "no BASIC is fitted, and it would need RAM at 1000");
    if (m->board.rom_pages >> memory_page(BASIC_BASE))
        return diag_fail(diag, "no BASIC is fitted, and another ROM is in its place at E000-FFFF");

    const struct rom *original = rom_path_find(&path, "basic");
    bool ok = original || nassys_is_fitted(m) ||
              diag_fail(diag, "no BASIC is fitted, and the built-in one needs NAS-SYS");
    if (ok && !is_untouched(m))
        diag_warn(diag, "BASIC is fitted over what had been stored at E000-FFFF");
    if (ok)
        memory_fit_rom(m, BASIC_BASE, original ? original->data.data : own->data, BASIC_SIZE);
    rom_path_free(&path);
    return ok;
}

bool basic_socket_fill(struct machine *m, struct diag *diag)
{
    if (!basic_is_fitted(m) && !fit(m, diag))
        return false;
    if (needs_protection(m))
        m->config.model->protect_basic(m);
    return true;
}

static void see_jump(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct basic_socket *socket = context;
    struct machine *m = socket->machine;
    uint8_t command = memory_peek(m, NASSYS_ARGX);
    struct diag cause = {0};
    struct diag *diag = m->replaying ? &cause : socket->diag; /* which warns nobody */

    (void)access;
    (void)value;
    if (!(command == 'J' && where == BASIC_COLD_START) &&
        !(command == 'Z' && where == BASIC_WARM_START))
        return;
    if (!basic_is_fitted(m) && !is_untouched(m))
        diag_warn(
            diag,
            "No BASIC is fitted, as something has been stored at E000-FFFF; --rom basic fits one.");
    else if (!basic_socket_fill(m, &cause))
        diag_warn(diag, "%c: %s", command, cause.error);
}

/* Watching slows that page down, so it stops once the page holds a ROM or a program. */
void basic_socket_watch(struct basic_socket *socket, struct machine *m, struct diag *diag)
{
    uint8_t first = memory_peek(m, BASIC_COLD_START);
    bool in_open_ram = m->config.model->protect_basic && memory_is_writable(m, BASIC_BASE);
    bool was_watching = socket->probe.accesses;

    socket->machine = m;
    socket->diag = diag;
    machine_keep_probe(m, &socket->probe,
                       nassys_is_fitted(m) && (first == 0 || first == FLOATING_BUS ||
                                               (first == OPCODE_JP && in_open_ram)),
                       (struct probe){.accesses = ACCESS_READ,
                                      .read_pages = memory_page_bit(BASIC_COLD_START),
                                      .notify = see_jump,
                                      .context = socket});

    /* History is to have a checkpoint here, so that a replay starts to watch at the same time. */
    m->edited |= !was_watching && socket->probe.accesses && !m->replaying;
}
