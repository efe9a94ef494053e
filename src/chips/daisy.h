/*
 * The Z80 family's interrupt daisy chain. A source that is being served holds off itself and all
 * below it until RETI, which frees only the highest.
 */
#ifndef CHIPS_DAISY_H
#define CHIPS_DAISY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/bytes.h"

struct irq {
    uint8_t vector;
    bool enabled;
    bool pending; /* it waits here while it is not enabled */
    bool in_service;
};

/* `chain` has the highest priority first. The source that is pulling INT, or NULL. */
struct irq *daisy_requester(struct irq *const *chain, size_t count);

void daisy_reti(struct irq *const *chain, size_t count);

/* Append ", vector 08 on", and the like. */
void irq_describe(const struct irq *irq, struct bytes *text);

/* The CPU takes the interrupt. Returns the vector. */
uint8_t irq_acknowledge(struct irq *irq);

#endif
