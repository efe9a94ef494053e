#include "commands/profiled.h"

bool is_profiled(const struct debugger *d)
{
    return d->profile.routine ||
           diag_fail(d->diag, "there is no profile; \"profile on\" starts one");
}

bool profiled_lines(struct debugger *d, struct line_costs *list)
{
    if (!is_profiled(d))
        return false;
    line_costs_add_spans(list, &d->names.lines, d->profile.instruction);
    basic_profile_add_lines(&d->basic_profile, &d->sources, list);
    return list->count > 0 ||
           diag_fail(d->diag, "no lines of source are known; \"symbols\" loads a listing");
}
