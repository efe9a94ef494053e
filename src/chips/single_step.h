/*
 * The single-step circuit. After its input rises it raises NMI in the fourth M1 cycle, once. A
 * monitor spends three on its way out (one opcode, then RETN), so the fourth is the first of
 * the user's instruction. This is the NASCOM 4's logic; the gates of a NASCOM 1 or 2 may differ.
 */
#ifndef CHIPS_SINGLE_STEP_H
#define CHIPS_SINGLE_STEP_H

#include <stdbool.h>
#include <stdint.h>

struct single_step {
    bool level;
    bool counting;
    uint64_t started; /* the CPU's count of M1 cycles when the input rose */
};

/* A low level clears the count and arms the circuit again. */
void single_step_set(struct single_step *s, bool level, uint64_t m1);

/* As if the input had risen three M1 cycles ago, so that the next is the fourth. */
void single_step_prime(struct single_step *s, uint64_t m1);

/* Ask after each instruction while `counting`. True means NMI. */
bool single_step_fires(struct single_step *s, uint64_t m1);

#endif
