#include "workload.h"

#include "board/memory.h"
#include "board/models.h"
#include "cards/cards.h"
#include "session/basic.h"
#include "session/load.h"
#include "session/operator.h"
#include "session/roms.h"

static const char listing[] = "10 DIM A(50)\n"
                              "20 FOR I=1 TO 50\n"
                              "30 A(I)=SQR(I)*SIN(I)+I/3\n"
                              "40 B$=LEFT$(STR$(A(I)),4)\n"
                              "50 IF A(I)>9 THEN K=K+LEN(B$)\n"
                              "60 NEXT:GOTO 20\n";

static void ignore(void *context, const char *text)
{
    (void)context, (void)text;
}

static struct session *open_session(void)
{
    struct machine_config config = config_standard(&nascom2);
    struct session *s = session_create(config_build(&config), (struct sink){ignore, ignore, NULL});

    roms_fit_named(&s->roms, &(struct rom_path){.searched = true}, "sys3");
    return s;
}

static bool close_session(struct session *s, bool ok, struct workload *w, struct diag *diag)
{
    for (unsigned at = 0; at < ADDRESS_SPACE; at++)
        w->memory[at] = memory_peek(s->machine, (uint16_t)at);
    w->cpu = s->machine->cpu;
    if (!ok)
        diag_fail(diag, "%s", s->diag.error);
    session_destroy(s);
    return ok;
}

bool workload_from_code(struct workload *w, const char *path, struct diag *diag)
{
    struct session *s = open_session();

    s->machine->cpu.pc = EXPANSION_BASE;
    return close_session(s, load_file(s, path, EXPANSION_BASE), w, diag);
}

bool workload_from_basic(struct workload *w, const char *path, struct diag *diag)
{
    struct session *s = open_session();
    bool ok = load_file(s, path, OWN_ADDRESS) && basic_enter(&s->runner, path) &&
              operator_command(&s->runner, listing) && operator_type(&s->runner, "RUN\n");

    runner_run(&s->runner, 1, NULL, NULL);
    return close_session(s, ok, w, diag);
}
