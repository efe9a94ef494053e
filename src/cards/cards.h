/* The table of cards, and a machine built from it. */
#ifndef CARDS_CARDS_H
#define CARDS_CARDS_H

#include "board/machine.h"

/* Ending in NULL. A machine's `cards` has a bit for each. */
extern const struct device_type *const cards[];

/* The bit of the card with that name, or 0. */
unsigned card_bit(const char *name);

/* The bits of the cards that bring those drives. */
unsigned cards_with_drives(const struct drive_type *type);

/* Append "a, b or c": the cards whose bits are set in `wanted`. */
void cards_list(unsigned wanted, struct bytes *text);

/* Each kind of device that any machine may have, from index 0; NULL after the last. */
const struct device_type *device_type_at(size_t index);

/* The model as it was usually built. */
struct machine_config config_standard(const struct model *model);

/* Add what its cards and model imply. False, with the cause, if it could not be built. */
bool config_complete(struct machine_config *config, struct diag *diag);

/* Whether those things, which have no ports, can all be plugged in. Any of them may be NULL. */
bool config_takes(const struct machine_config *config, const struct device_type *const *plugs,
                  size_t count, struct diag *diag);

/* `config` must be complete. */
struct machine *config_build(const struct machine_config *config);

#endif
