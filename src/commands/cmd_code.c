/* dis, asm, symbols */
#include <stdlib.h>

#include "board/memory.h"
#include "commands/command.h"
#include "debug/assembly.h"
#include "debug/disassembly.h"
#include "debug/names.h"
#include "formats/open/disk_pick.h"

enum {
    USUAL_COUNT = 8
};

static bool dis_run(struct session *s, const struct args *args)
{
    uint16_t address = s->machine->cpu.pc;
    uint32_t count = USUAL_COUNT;

    if ((args->count > 0 && !arg_address(&s->debugger, args->word[0], &address)) ||
        (args->count > 1 && !arg_count(args->word[1], &count, &s->diag)))
        return false;
    if (count > ADDRESS_SPACE)
        return diag_fail(&s->diag, "memory holds at most %d instructions", ADDRESS_SPACE);

    for (uint32_t i = 0; i < count; i++) {
        const char *name = names_at(&s->debugger.names, address);
        struct bytes line = {0};

        if (name)
            bytes_printf(&line, "%s:\n", name);
        address = disassembly_line(&s->debugger.names, address, &line);
        session_reply(s, "%s\n", bytes_text(&line));
        bytes_free(&line);
    }
    s->repeat = format_string("dis $%X %u", address, count);
    return true;
}

/* One instruction may go without its quotes. */
static bool asm_run(struct session *s, const struct args *args)
{
    struct bytes code = {0};
    uint16_t address = 0;
    bool ok = arg_address(&s->debugger, args->word[0], &address);
    bool quoted = args->word[1].quoted;

    for (size_t i = 1; ok && i < (quoted ? args->count : 2); i++) {
        char *line = quoted ? arg_unquote(args->word[i]) : args_join(args, 1, args->count);

        ok = assembly_line(&s->debugger.names, line, (uint16_t)(address + code.size), &code,
                           &s->diag);
        free(line);
    }
    ok = ok && memory_store(s->machine, address, &code, &s->diag);
    bytes_free(&code);
    return ok;
}

static bool show_name(void *context, const char *name, uint16_t value)
{
    session_reply(context, "%04X %s\n", value, name);
    return false;
}

static bool symbols_run(struct session *s, const struct args *args)
{
    if (args->count == 0) {
        names_visit(&s->debugger.names, show_name, s);
        return true;
    }

    struct bytes file = {0};
    char *path = arg_path(args->word[0]);
    bool ok = disk_pick_read(path, FILE_SYMBOLS, &file, &s->diag) &&
              names_read_file(&s->debugger.names, path, &file, &s->diag);
    names_check(&s->debugger.names, &s->diag);
    bytes_free(&file);
    free(path);
    return ok;
}

static const struct command commands[] = {
    {
        .name = "dis",
        .alias = "d",
        .usage = "[ADDR] [N]",
        .summary = "Disassemble N instructions, or 8, from ADDR or the PC.",
        .details = "NAS-SYS's calls are shown by name, with their inline bytes and strings.\n"
                   "An empty line shows the next stretch.",
        .max_args = 2,
        .first = COMPLETE_SYMBOL,
        .remote = true,
        .run = dis_run,
    },
    {
        .name = "asm",
        .release = 2,
        .usage = "ADDR \"INSTRUCTION\" ...",
        .summary = "Assemble instructions into memory, one after another.",
        .details = "It takes what \"dis\" prints, and DEFB and DEFW. Numbers are hex, #10 is\n"
                   "decimal, and $ is the instruction's own address. If any instruction is\n"
                   "wrong, nothing is written.",
        .min_args = 2,
        .max_args = ANY_NUMBER,
        .first = COMPLETE_SYMBOL,
        .rest = COMPLETE_SYMBOL,
        .remote = true,
        .run = asm_run,
    },
    {
        .name = "symbols",
        .usage = "[FILE]",
        .summary = "Read names and lines from an assembler's file, or list all names.",
        .details = "It reads the symbol files, listings and debug files of pasmo, z80asm,\n"
                   "sjasmplus, zmac, z88dk and sdcc, and what GNU nm prints. A name\n"
                   "will do for any address, as will a register, as in (DE), and a sum such as\n"
                   "LOOP+3. Write $FACE for the number, if FACE is also a name.",
        .max_args = 1,
        .first = COMPLETE_FILE,
        .run = symbols_run,
    },
};

const struct family code_commands = {"Code", commands, COUNT(commands)};
