#include "fuzz.h"

#include "board/models.h"
#include "cards/cards.h"
#include "session/roms.h"

struct bytes fuzz_bytes(const uint8_t *data, size_t size)
{
    struct bytes copy = {0};

    bytes_append(&copy, data, size);
    return copy;
}

static void ignore(void *context, const char *text)
{
    (void)context, (void)text;
}

struct session *fuzz_session(uint8_t choice)
{
    struct machine_config config = config_standard(models[(choice >> 6) % 3]);
    struct machine_config plain = config;
    struct rom_path nowhere = {.searched = true};
    struct diag diag = {0};

    unsigned count = 0;
    while (cards[count])
        count++;

    /* Any set of the first six cards; or, on a bare board, any one card. */
    config.cards |= choice >> 6 == 3 ? 1U << (choice & 0x3FU) % MAX(count, 1U) : choice & 0x3FU;
    config.ram_kb = choice >> 6 == 3 ? 0 : EXPANSION_KB;
    if (!config_complete(&config, &diag))
        config = plain;

    struct session *s = session_create(config_build(&config), (struct sink){ignore, ignore, NULL});
    s->batch = true;
    roms_fill(&s->roms, &nowhere);
    return s;
}
