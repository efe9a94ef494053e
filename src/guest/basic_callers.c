#include "guest/basic_callers.h"

#include <string.h>

#include "board/memory.h"
#include "formats/rom/firmware.h"
#include "guest/basic_memory.h"
#include "guest/nassys.h"

enum {
    SET_HOOK = 0x1054, /* a JP in the original's workspace, which AVC BASIC takes over */

    /* Any data has a CD and an address here and there, but seldom the same address again. */
    REPEATS = 2,
    TARGETS_TO_TELL = 3,
};

static bool is_inner(uint16_t target)
{
    static const uint16_t entries[] = {0xE000, 0xE0AE, 0xE411,           0xE68A,          0xE98B,
                                       0xE9A0, 0xF0F2, BASIC_COLD_START, BASIC_WARM_START};

    for (size_t i = 0; i < COUNT(entries); i++)
        if (target == entries[i])
            return false;
    return target >= BASIC_BASE && (target & 0xC0) != 0xC0; /* three bytes from C0 are pixels */
}

/* The built-in BASIC is fitted, or there is nothing where BASIC would be. */
static bool lacks_original(const struct machine *m)
{
    static const uint8_t nothing[Z80_PAGE_SIZE];
    const uint8_t *page = m->map.read[memory_page(BASIC_BASE)];

    return memcmp(page, firmware_find("basic8k")->data, Z80_PAGE_SIZE) == 0 ||
           (nassys_is_fitted(m) && memcmp(page, nothing, Z80_PAGE_SIZE) == 0 &&
            memory_peek(m, BASIC_COLD_START) == 0);
}

uint16_t basic_find_caller(const struct machine *m)
{
    uint8_t calls[ADDRESS_SPACE - BASIC_BASE] = {0};
    uint16_t hook = memory_peek_word(m, SET_HOOK + 1);
    unsigned targets = 0;

    if (!lacks_original(m))
        return 0;
    if (basic_has_workspace(m) && hook > 0 && hook < BASIC_BASE)
        return hook;
    for (unsigned page = memory_page(WORKSPACE_BASE); page < memory_page(BASIC_BASE); page++) {
        const uint8_t *start = m->map.read[page];

        for (const uint8_t *call = start;
             (call = memchr(call, OPCODE_CALL, (size_t)(start + Z80_PAGE_SIZE - call))); call++) {
            uint16_t at = (uint16_t)(page * Z80_PAGE_SIZE + (size_t)(call - start));
            uint16_t target = memory_peek_word(m, at + 1);

            if (is_inner(target) && calls[target - BASIC_BASE] < REPEATS &&
                ++calls[target - BASIC_BASE] == REPEATS && ++targets == TARGETS_TO_TELL)
                return at;
        }
    }
    return 0;
}
