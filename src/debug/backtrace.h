/*
 * The calls that are under way. The CPU notes where each return address was pushed, so data on the
 * stack is never taken for one, and a call whose address has been popped is simply gone.
 */
#ifndef DEBUG_BACKTRACE_H
#define DEBUG_BACKTRACE_H

#include "debug/names.h"

struct frame {
    uint16_t slot; /* where its return address is */
    uint16_t back; /* that address, past any bytes that go with the call */
    bool interrupt;
    uint16_t routine; /* that was called; unknown for an interrupt */
};

/* Find the innermost frame from `slot` up, within reach of the stack pointer. */
bool backtrace_find(const struct machine *m, uint32_t slot, struct frame *frame);

/* Whether the CPU has just come back from it, perhaps with its arguments popped too. */
static inline bool call_has_returned(const struct machine *m, const struct frame *frame)
{
    return m->cpu.pc == frame->back && (int16_t)(m->cpu.sp - frame->slot) >= 2;
}

/*
 * Where the CALL or RST at `address` leads, by way of NAS-SYS's RCAL and SCAL; or -1 for no call.
 */
int32_t call_target(const struct machine *m, uint16_t address);

/* Append a line for the PC, and for each frame. */
void backtrace_write(struct names *names, struct bytes *text);

#endif
