/*
 * A whole NASCOM. It knows no terminal, no wall clock and no file, so the same inputs at the
 * same T-states always give the same run, however that run is cut into pieces.
 */
#ifndef BOARD_MACHINE_H
#define BOARD_MACHINE_H

#include "board/bus.h"

/*
 * Switched on, with RAM all zero and no ROM or font fitted. `fitted`, which ends in NULL, is what
 * goes on the bus besides the main board and the model's own part.
 */
struct machine *machine_create(const struct machine_config *config,
                               const struct device_type *const *fitted);
void machine_destroy(struct machine *m);

/* Take over all of `other`, which is freed, but keep the probes and the pace of `m`. */
void machine_become(struct machine *m, struct machine *other);

/* Add a device that is no part of the machine's own state, such as a printer. */
struct device *machine_plug(struct machine *m, const struct device_type *type);

/* The device that has those drives, or NULL. */
struct device *machine_drives(struct machine *m, const struct drive_type *type);

/* What is fitted that would clash with a device of that type; or NULL. */
const struct device_type *machine_rival(const struct machine *m, const struct device_type *type);

/* The buttons. Only a NASCOM 4 can tell the two resets apart. */
void machine_reset(struct machine *m);
void machine_cold_reset(struct machine *m);
void machine_nmi(struct machine *m);

/* Whether the guest has had all the input that there is, and waits for a key. */
bool machine_is_waiting(const struct machine *m);

enum machine_stop {
    MACHINE_ON_TIME,
    MACHINE_AT_BREAKPOINT, /* the next instruction has one; machine_step gets past it */
    MACHINE_STOPPED,       /* by machine_stop */
};

/* Run until the CPU's count of T-states reaches `until`. */
enum machine_stop machine_run(struct machine *m, uint64_t until);

/* One instruction, or the taking of one interrupt. */
enum machine_stop machine_step(struct machine *m);

/* For a CPU that is not working: let time pass, to `until` or to whatever may wake it. */
void machine_rest(struct machine *m, uint64_t until);

/* From a probe: end the run after this instruction. */
void machine_stop(struct machine *m);

/* The probe stays the caller's. Attach it again after changing what it wants. */
void machine_attach(struct machine *m, struct probe *probe);
void machine_detach(struct machine *m, struct probe *probe);

/* Have a copy of `model` attached while it is `wanted`. Cheap, if that has not changed. */
void machine_keep_probe(struct machine *m, struct probe *probe, bool wanted, struct probe model);

#endif
