#include "cards/cards.h"

#include <stdlib.h>
#include <string.h>

#include "board/main_board.h"
#include "board/models.h"
#include "board/snow.h"

extern const struct device_type map80_ram_card, vfc_card, vfc_boot_card, lucas_fdc_card, ctc_card,
    pcg_card, snowdinger_card, ay_card, avc_card, clock_card;

/* Snapshots have these bits, so a new card goes last. */
const struct device_type *const cards[] = {
    &map80_ram_card,  &vfc_card, &vfc_boot_card, &lucas_fdc_card, &ctc_card, &pcg_card,
    &snowdinger_card, &ay_card,  &avc_card,      &clock_card,     NULL,
};

unsigned card_bit(const char *name)
{
    for (size_t i = 0; name && cards[i]; i++)
        if (strcmp(cards[i]->name, name) == 0)
            return 1U << i;
    return 0;
}

static unsigned card_bits(const char *const *names, size_t count)
{
    unsigned bits = 0;

    for (size_t i = 0; i < count; i++)
        bits |= card_bit(names[i]);
    return bits;
}

static unsigned with_implied(unsigned fitted)
{
    unsigned all = fitted;

    for (size_t i = 0; cards[i]; i++)
        if (fitted >> i & 1)
            all |= card_bits(cards[i]->implies, COUNT(cards[i]->implies));
    return all;
}

void cards_list(unsigned wanted, struct bytes *text)
{
    const char *names[COUNT(cards)] = {0};
    size_t count = 0;

    for (size_t i = 0; cards[i]; i++)
        if (wanted >> i & 1)
            names[count++] = cards[i]->name;
    bytes_list(text, names);
}

unsigned cards_with_drives(const struct drive_type *type)
{
    unsigned having = 0;
    unsigned bringing = 0;

    for (size_t i = 0; cards[i]; i++)
        if (cards[i]->drives == type || (cards[i]->part && cards[i]->part->drives == type))
            having |= 1U << i;
    for (size_t i = 0; cards[i]; i++)
        if (with_implied(1U << i) & having)
            bringing |= 1U << i;
    return bringing;
}

const struct device_type *device_type_at(size_t index)
{
    if (index-- == 0)
        return &main_board;
    for (size_t i = 0; cards[i]; i++) {
        if (index-- == 0)
            return cards[i];
        if (cards[i]->part && index-- == 0)
            return cards[i]->part;
    }
    for (size_t i = 0; models[i]; i++)
        if (models[i]->own && index-- == 0)
            return models[i]->own;
    return NULL;
}

struct machine_config config_standard(const struct model *model)
{
    return (struct machine_config){
        .model = model,
        .clock_hz = model->clock_hz,
        .ram_kb = EXPANSION_KB,
        .scan_lines = GLYPH_BYTES,
        .cards = card_bits(model->cards, COUNT(model->cards)),
    };
}

/* A part of a card that is built in gives way to any real card that has its ports. */
static const struct device_type *part_of(const struct machine_config *config, size_t index)
{
    const struct device_type *part = cards[index]->part;
    bool built_in = config_standard(config->model).cards >> index & 1;

    for (size_t i = 0; built_in && cards[i]; i++)
        if ((config->cards >> i & 1) && devices_clash(cards[i], part))
            return NULL;
    return part;
}

static char *title_of(const struct device_type *type)
{
    return type->name ? format_string("the %s card", type->name) : copy_string(type->option);
}

static bool refuse_clash(const struct device_type *a, const struct device_type *b,
                         struct port_range ports, struct diag *diag)
{
    if (ports.count > 0)
        return diag_fail(diag, "the %s and %s cards both use ports %02X to %02X", a->name, b->name,
                         ports.first, ports.first + ports.count - 1U);

    char *first = title_of(a);
    char *second = title_of(b);
    diag_fail(diag, "%s and %s both need the PIO", first, second);
    free(first);
    free(second);
    return false;
}

static bool check_pair(const struct machine_config *config, size_t i, size_t j, struct diag *diag)
{
    const struct device_type *ours[] = {cards[i], part_of(config, i)};
    const struct device_type *theirs[] = {cards[j], part_of(config, j)};

    for (size_t k = 0; i < j && k < COUNT(ours) * COUNT(theirs); k++) {
        const struct device_type *a = ours[k / COUNT(theirs)];
        const struct device_type *b = theirs[k % COUNT(theirs)];

        if (devices_clash(a, b))
            return refuse_clash(cards[i], cards[j], device_shared_ports(a, b), diag);
    }
    return !(cards[i]->hides_board && cards[j]->needs_board) ||
           diag_fail(diag, "%s takes the NASCOM's own screen away, and %s with it", cards[i]->name,
                     cards[j]->name);
}

bool config_takes(const struct machine_config *config, const struct device_type *const *plugs,
                  size_t count, struct diag *diag)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            if (devices_clash(plugs[i], plugs[j]))
                return refuse_clash(plugs[i], plugs[j], (struct port_range){0}, diag);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; cards[j]; j++)
            if ((config->cards >> j & 1) && devices_clash(cards[j], plugs[i]))
                return refuse_clash(cards[j], plugs[i], (struct port_range){0}, diag);
    return true;
}

bool config_complete(struct machine_config *config, struct diag *diag)
{
    const struct model *model = config->model;
    unsigned built_in = config_standard(model).cards;

    for (size_t i = 0; i < COUNT(model->refuses); i++)
        if (config->cards & card_bit(model->refuses[i]))
            return diag_fail(diag, "a %s takes no %s card: it has no need of one", model->title,
                             model->refuses[i]);
    if (config->wait_states && !model->has_wait_switch)
        return diag_fail(diag, "a %s has no wait switch", model->title);
    if (model->check && !model->check(config, diag))
        return false;
    config->cards = with_implied(config->cards) | built_in;
    for (size_t i = 0; cards[i]; i++)
        for (size_t j = 0; (config->cards >> i & 1) && cards[j]; j++)
            if ((config->cards >> j & 1) && !check_pair(config, i, j, diag))
                return false;
    for (size_t i = 0; cards[i]; i++)
        if (((config->cards & ~built_in) >> i & 1) && cards[i]->ram_kb &&
            config->ram_kb != EXPANSION_KB)
            return diag_fail(diag,
                             "the MAP80 RAM card fills the address space, so --ram has no use");
    return true;
}

struct machine *config_build(const struct machine_config *config)
{
    const struct device_type *fitted[2 * COUNT(cards)] = {0};
    size_t count = 0;
    bool snows = config->snow;

    for (size_t i = 0; cards[i]; i++) {
        snows &= !((config->cards >> i & 1) && cards[i]->cures_snow);
        if (config->cards >> i & 1)
            fitted[count++] = cards[i];
        if ((config->cards >> i & 1) && part_of(config, i))
            fitted[count++] = cards[i]->part;
    }
    fitted[count] = snows ? &snow : NULL;
    return machine_create(config, fitted);
}
