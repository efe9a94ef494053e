/*
 * Users keep their snapshots, so a change to any block needs a new CHUNKS_VERSION and a way to read
 * the old. Only a block that may be absent can be added without.
 */
#include "session/snapshot.h"

#include "board/interrupts.h"
#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"

static void config_fields(struct fields *f, void *context)
{
    struct machine_config *config = context;
    uint8_t model = 0;
    uint8_t fitted = (uint8_t)config->cards;
    unsigned last_model = 0;
    unsigned all_cards = 0;

    for (uint8_t i = 0; models[i]; last_model = i++)
        model = models[i] == config->model ? i : model;
    for (size_t i = 0; cards[i]; i++)
        all_cards |= 1U << i;
    field_choice(f, &model, last_model);
    field_choice(f, &fitted, all_cards);
    field_u32(f, &config->clock_hz);
    field_u16(f, &config->ram_kb);
    field_u16(f, &config->boot);
    config->model = models[model];
    config->cards = fitted;
    field_check(f, config->clock_hz >= SLOWEST_CLOCK && config->clock_hz <= FASTEST_CLOCK &&
                       config->ram_kb <= EXPANSION_KB);
}

void snapshot_write(struct machine *m, struct bytes *file)
{
    chunks_write(file, "CONF", config_fields, &m->config);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        for (const struct snapshot_block *block = d->type->blocks; block && block->tag; block++)
            chunks_write(file, block->tag, block->layout, d);
}

bool snapshot_read_device(const struct bytes *file, struct device *d, struct diag *diag)
{
    for (const struct snapshot_block *block = d->type->blocks; block && block->tag; block++)
        if ((!block->optional || chunks_has(file, block->tag)) &&
            !chunks_read(file, block->tag, block->layout, d, diag))
            return false;
    return true;
}

struct machine *snapshot_read(const struct bytes *file, struct diag *diag)
{
    struct machine_config config = {0};

    if (!chunks_read(file, "CONF", config_fields, &config, diag) || !config_complete(&config, diag))
        return NULL;

    struct machine *m = config_build(&config);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++) {
        if (!snapshot_read_device(file, d, diag)) {
            machine_destroy(m);
            return NULL;
        }
    }
    bus_pace_line(m);
    interrupts_update(m);
    memory_remap(m);
    return m;
}
