/* --run=NAME: where the label or line is that the user would start at. */
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"
#include "debug/sources.h"
#include "host/launch.h"

static bool look_up(struct names *names, const char *name, uint16_t *address, struct diag *diag)
{
    struct sources sources;
    struct place place;

    if (!is_place(name))
        return names_user_value(names, name, address) ||
               diag_fail(diag, "expected an address in hex or a symbol, found \"%.40s\"", name);
    sources_open(&sources, names);

    bool ok = sources_find_code(&sources, name, &place, address, diag);
    sources_close(&sources);
    return ok;
}

/* A listing is held against memory, so the code goes in a machine that is all RAM. */
bool launch_find_entry(struct launch *l, const struct given_files *g, const char *name,
                       struct diag *diag)
{
    struct machine_config config = config_standard(&nascom2);
    struct machine *m = machine_create(&config, (const struct device_type *[]){NULL});
    struct names names = {.machine = m};
    struct diag quiet = {0}; /* whatever is wrong with them is told when they are read for good */
    uint16_t address = 0;
    bool ok = true;

    for (const struct given *file = g->file; ok && file < g->file + g->count; file++)
        if (file->to == TO_DEBUGGER)
            ok = names_read_file(&names, file->media.path, &file->media.bytes, &quiet) ||
                 diag_fail(diag, "%s", quiet.error);
    if (l->code)
        memory_store_program(m, l->code);
    launch_find_lines(l, &names, &quiet);
    ok = ok && (look_up(&names, name, &address, diag) || diag_prefix(diag, "--run"));
    l->address = address;
    names_free(&names);
    machine_destroy(m);
    return ok;
}
