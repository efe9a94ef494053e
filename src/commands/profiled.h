/* What "profile on" has counted, for the commands that show it. Each fails with the cause. */
#ifndef COMMANDS_PROFILED_H
#define COMMANDS_PROFILED_H

#include "debug/debugger.h"
#include "debug/line_costs.h"

bool is_profiled(const struct debugger *d);

/* Fill the empty `list` from every source of lines. It stays empty on failure. */
bool profiled_lines(struct debugger *d, struct line_costs *list);

#endif
