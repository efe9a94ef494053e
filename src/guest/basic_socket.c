#include "guest/basic_socket.h"

#include <string.h>

#include "board/memory.h"
#include "formats/open/rom_path.h"
#include "formats/rom/firmware.h"
#include "guest/nassys.h"

enum {
    BASIC_SIZE = ADDRESS_SPACE - BASIC_BASE,
    POLYDOS_TABLE = 0xC07E,    /* its copy of NAS-SYS's table of routines */
    DISK_BASIC_READS = 0xE2DF, /* before it makes any call */
    DISK_BASIC_END = 0xC000,
    NAS_DOS_BASE = 0xD000,
    NAS_DOS_RUNS = 0xE411, /* where it has BASIC run a program, as if by an E command */
    SCAL_INLIN = 0x63,
};

static void read_socket(const struct machine *m, uint8_t contents[BASIC_SIZE])
{
    for (size_t at = 0; at < BASIC_SIZE; at += Z80_PAGE_SIZE)
        memcpy(contents + at, m->map.read[memory_page((uint16_t)(BASIC_BASE + at))], Z80_PAGE_SIZE);
}

bool basic_socket_holds_own(const struct machine *m)
{
    uint8_t contents[BASIC_SIZE];

    read_socket(m, contents);
    return firmware_matches(firmware_find("basic8k"), contents);
}

bool polydos_is_running(const struct machine *m)
{
    return nassys_is_fitted(m) && memory_peek_word(m, NASSYS_STAB) == POLYDOS_TABLE;
}

/* A NASCOM 4 has BASIC in RAM, where the search for the top of memory would take it for free. */
static bool needs_protection(const struct machine *m)
{
    uint8_t contents[BASIC_SIZE];

    if (!m->config.model->protect_basic || !memory_is_writable(m, BASIC_BASE))
        return false;
    read_socket(m, contents);
    return basic_socket_holds_own(m) || catalogue_identify(contents, sizeof contents);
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

bool basic_socket_runs_from_disk(const struct machine *m, uint16_t address)
{
    return address == NAS_DOS_RUNS && memory_peek(m, NASSYS_ARGX) == 'E' &&
           memory_has_rom(m, NAS_DOS_BASE);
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
        !(command == 'Z' && where == BASIC_WARM_START) && !basic_socket_runs_from_disk(m, where))
        return;
    if (!basic_is_fitted(m) && !is_untouched(m))
        diag_warn(
            diag,
            "No BASIC is fitted, as something has been stored at E000-FFFF; --rom basic fits one.");
    else if (!basic_socket_fill(m, &cause))
        diag_warn(diag, "%c: %s", command, cause.error);
}

/* It takes over NAS-SYS's line input as it starts. */
static bool disk_basic_is_running(const struct machine *m)
{
    uint16_t input = memory_peek_word(m, POLYDOS_TABLE + 2 * SCAL_INLIN);

    return input >= DISK_BASIC_BASE && input < DISK_BASIC_END;
}

static void see_disk_basic(void *context, enum access access, uint16_t where, uint8_t value)
{
    struct basic_socket *socket = context;
    struct machine *m = socket->machine;
    struct diag quiet = {0};
    struct diag *diag = m->replaying ? &quiet : socket->diag;

    (void)access;
    (void)value;
    if (where == DISK_BASIC_READS && disk_basic_is_running(m) && !basic_socket_fill(m, diag))
        diag_warn(diag, "PolyDos wants BASIC: %s", diag->error);
}

/* Watching slows those pages down, so it stops once the last holds a ROM or a program. */
void basic_socket_watch(struct basic_socket *socket, struct machine *m, struct diag *diag)
{
    uint8_t first = memory_peek(m, BASIC_COLD_START);
    bool in_open_ram = m->config.model->protect_basic && memory_is_writable(m, BASIC_BASE);
    bool wanted = nassys_is_fitted(m) &&
                  (first == 0 || first == FLOATING_BUS || (first == OPCODE_JP && in_open_ram));
    bool for_polydos = wanted && polydos_is_running(m);

    /* History is to have a checkpoint here, so that a replay starts to watch at the same time. */
    m->edited |= !m->replaying && ((wanted && !socket->probe.accesses) ||
                                   (for_polydos && !socket->polydos_probe.accesses));
    socket->machine = m;
    socket->diag = diag;
    machine_keep_probe(m, &socket->probe, wanted,
                       (struct probe){.accesses = ACCESS_READ,
                                      .read_pages = memory_page_bit(BASIC_COLD_START) |
                                                    memory_page_bit(NAS_DOS_RUNS),
                                      .notify = see_jump,
                                      .context = socket});
    machine_keep_probe(m, &socket->polydos_probe, for_polydos,
                       (struct probe){.accesses = ACCESS_READ,
                                      .read_pages = memory_page_bit(DISK_BASIC_READS),
                                      .notify = see_disk_basic,
                                      .context = socket});
}
