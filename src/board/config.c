#include "board/config.h"

const char *const card_names[] = {"map80-ram", "vfc", "vfc-boot", "lucas-fdc", "ctc", "pcg", NULL};

struct machine_config config_standard(enum model model)
{
    /* A NASCOM 4's CPU runs at 50 MHz, and is slowed down by wait states. */
    static const uint32_t clocks[] = {2000000, 4000000, 50000000};

    return (struct machine_config){
        .model = model,
        .clock_hz = clocks[model],
        .ram_kb = EXPANSION_KB,
        .cards = model == NASCOM_4 ? CARD_MAP80_RAM | CARD_VFC | CARD_CTC : 0,
    };
}

bool config_complete(struct machine_config *config, struct diag *diag)
{
    unsigned cards = config->cards;

    if (config->model == NASCOM_4) {
        if (cards & (CARD_VFC_BOOT | CARD_PCG))
            return diag_fail(diag,
                             "a NASCOM 4 takes no %s card: it does that under software control",
                             cards & CARD_PCG ? "pcg" : "vfc-boot");
        if (config->boot != 0)
            return diag_fail(diag,
                             "a NASCOM 4 has no reset jump to set: it starts in its boot ROM");
        if (config->ram_kb != 0 && config->ram_kb != EXPANSION_KB)
            return diag_fail(diag, "a NASCOM 4 has all of its RAM, or with --ram 0 none");
        config->cards |= config_standard(NASCOM_4).cards;
        return true;
    }

    if (cards & CARD_VFC_BOOT)
        cards |= CARD_VFC | CARD_MAP80_RAM;
    if ((cards & CARD_VFC) && (cards & CARD_LUCAS_FDC))
        return diag_fail(diag, "the vfc and lucas-fdc cards both use ports E0 to E4");
    if ((cards & CARD_VFC_BOOT) && (cards & CARD_PCG))
        return diag_fail(diag, "vfc-boot takes the NASCOM's own screen away, and pcg with it");
    if ((cards & CARD_MAP80_RAM) && config->ram_kb != EXPANSION_KB)
        return diag_fail(diag, "the MAP80 RAM card fills the address space, so --ram has no use");
    config->cards = cards;
    return true;
}

const char *config_name(const struct machine_config *config)
{
    static const char *const names[] = {"NASCOM 1", "NASCOM 2", "NASCOM 4"};

    return names[config->model];
}

size_t config_ram_size(const struct machine_config *config)
{
    size_t kb = config->model == NASCOM_4 ? 1024 : config->cards & CARD_MAP80_RAM ? 256 : 64;

    return config->ram_kb > 0 ? kb * 1024 : 0;
}
