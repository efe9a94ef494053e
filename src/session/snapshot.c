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

    for (uint8_t i = 0; models[i]; last_model = i++)
        model = models[i] == config->model ? i : model;
    field_choice(f, &model, last_model);
    field_u8(f, &fitted);
    field_u32(f, &config->clock_hz);
    field_u16(f, &config->ram_kb);
    field_u16(f, &config->boot);
    config->model = models[model];
    config->cards = f->out ? config->cards : fitted;
    field_check(f, config->clock_hz >= SLOWEST_CLOCK && config->clock_hz <= FASTEST_CLOCK &&
                       config->ram_kb <= EXPANSION_KB);
}

/* What the first release had no room for. */
static void more_config_fields(struct fields *f, void *context)
{
    struct machine_config *config = context;
    uint32_t fitted = config->cards;
    uint8_t lines = (uint8_t)config->scan_lines;

    field_u32(f, &fitted);
    field_u8(f, &lines);
    field_flag(f, &config->wait_states);
    field_flag(f, &config->snow);
    field_check(f, lines == 12 || lines == 14 || lines == GLYPH_BYTES);
    config->cards = fitted;
    config->scan_lines = lines;
}

static bool read_config(const struct bytes *file, struct machine_config *config, struct diag *diag)
{
    size_t known = 0;

    while (cards[known])
        known++;
    *config = (struct machine_config){.scan_lines = GLYPH_BYTES};
    return chunks_read(file, "CONF", config_fields, config, diag) &&
           (!chunks_has(file, "CNF2") ||
            chunks_read(file, "CNF2", more_config_fields, config, diag)) &&
           (config->cards >> known == 0 ||
            diag_fail(diag, "it has a card that needs a newer nascom")) &&
           config_complete(config, diag);
}

void snapshot_write(struct machine *m, struct bytes *file)
{
    chunks_write(file, "CONF", config_fields, &m->config);
    chunks_write(file, "CNF2", more_config_fields, &m->config);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++)
        device_write_blocks(d, file);
}

struct machine *snapshot_read(const struct bytes *file, struct diag *diag)
{
    struct machine_config config;

    if (!read_config(file, &config, diag))
        return NULL;

    struct machine *m = config_build(&config);
    for (struct device *d = m->devices; d < m->devices + m->device_count; d++) {
        if (!device_read_blocks(d, file, diag)) {
            machine_destroy(m);
            return NULL;
        }
    }
    bus_pace_line(m);
    interrupts_update(m);
    memory_remap(m);
    return m;
}
