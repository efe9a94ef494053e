/*
 * The symbols that sdcc --debug makes, as "DEF NAME 0xADDRESS" in a .noi or "L:NAME:ADDRESS" in a
 * .cdb. The parts of a name are parted by dollar signs:
 *
 *   C$m.c$4$...   a line of C          G$main$...    a global
 *   A$m$60        a line of m.asm      Fm$add$...    a static of module m
 *   XG$, XF       a function's last instruction
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "formats/lines/reader.h"
#include "formats/lines/sdcc_comment.h"

enum {
    LONGEST_INSTRUCTION = 4,
    LONGEST_C_LINE = 0x1000,
    LONGEST_PREAMBLE = 50, /* of comments and labels, before an instruction */
};

enum rank {
    OF_ASSEMBLER,
    OF_SYMBOL,
    OF_COMMENT
};

static bool is_compiled(struct source_file *assembly)
{
    const char *second = source_file_line(assembly, 2);

    return second && starts_with(second, "; File Created by SDCC");
}

static bool is_instruction(const char *line)
{
    return line && line[0] == '\t' && islower((unsigned char)line[1]);
}

/*
 * Where a line of C has several addresses, its symbol keeps only the last. The assembly that sdcc
 * leaves behind has a comment before each.
 */
static struct origin comment_before(struct reading *r, struct source_file *assembly, uint32_t line)
{
    struct origin from = {0};

    if (!is_instruction(source_file_line(assembly, line)))
        return from;
    for (uint32_t i = 1; !from.source && i < MIN(line, LONGEST_PREAMBLE); i++) {
        const char *text = source_file_line(assembly, line - i);

        if (is_instruction(text))
            break;
        from = sdcc_comment(r, text);
    }
    return from;
}

static void read_assembly_line(struct reading *r, const char *module, uint32_t line,
                               uint32_t address)
{
    struct source_file *assembly = source_files_find_stem(&r->sources, r->path, module);
    struct mark mark = {{assembly, line}, address, LONGEST_INSTRUCTION, .rank = OF_ASSEMBLER};

    if (is_compiled(assembly))
        mark = (struct mark){comment_before(r, assembly, line), address, LONGEST_C_LINE,
                             .rank = OF_COMMENT};
    if (mark.from.source && assembly->is_found)
        reading_mark(r, mark);
}

/* Two modules may have a static of one name, so each is also known as MODULE.NAME. */
static void read_static(struct reading *r, const char *module, const char *name, uint32_t address)
{
    char *full = format_string("%s.%s", module, name);

    reading_label(r, name, address);
    reading_label(r, full, address);
    free(full);
}

/* A .noi has each global under the assembler's name as well. A .cdb has not. */
static void read_symbol(struct reading *r, char *symbol, uint32_t address, bool is_cdb)
{
    char *rest;
    const char *kind = strchr(symbol, '$') ? strtok_r(symbol, "$", &rest) : NULL;
    const char *name = kind ? strtok_r(NULL, "$", &rest) : NULL;
    const char *number = name ? strtok_r(NULL, "$", &rest) : NULL;
    uint32_t line;

    if (!number || !take_decimal(&number, &line))
        return;
    if (strcmp(kind, "A") == 0) {
        read_assembly_line(r, name, line, address);
    } else if (strcmp(kind, "C") == 0) {
        reading_mark(r, (struct mark){{reading_source(r, name), line},
                                      address,
                                      LONGEST_C_LINE,
                                      .rank = OF_SYMBOL,
                                      .by_line = true});
    } else if (kind[0] == 'X') {
        reading_boundary(r, address + 1);
    } else if (kind[0] == 'F') {
        read_static(r, kind + 1, name, address);
        reading_boundary(r, address);
    } else if (strcmp(kind, "G") == 0) {
        char *in_assembly = format_string("_%s", name);

        if (is_cdb) {
            reading_label(r, name, address);
            reading_label(r, in_assembly, address);
        }
        reading_boundary(r, address);
        free(in_assembly);
    }
}

static bool read_noi(struct reading *r)
{
    if (!symbols_parse(&r->out->symbols, r->path, r->file->data, r->file->size, r->diag))
        return false;
    for (char *row; (row = reading_row(r));) {
        char *rest;
        const char *command = strtok_r(row, " \t", &rest);
        char *symbol = strtok_r(NULL, " \t", &rest);
        const char *digits = strtok_r(NULL, " \t", &rest);
        uint32_t address;

        if (digits && strcmp(command, "DEF") == 0 && parse_hex(digits, &address))
            read_symbol(r, symbol, address, false);
    }
    return true;
}

static bool read_cdb(struct reading *r)
{
    for (char *row; (row = reading_row(r));) {
        char *colon = strrchr(row = text_trim(row), ':');
        uint32_t address;

        if (*row && row[1] != ':')
            return reading_fail(r, "expected a letter and a colon");
        if (row[0] != 'L')
            continue;
        if (colon == row + 1 || !parse_hex(colon + 1, &address))
            return reading_fail(r, "expected L:NAME:ADDRESS");
        *colon = '\0';
        read_symbol(r, row + strlen("L:"), address, true);
    }
    return cdb_read(&r->out->declarations, r->path, r->file, r->diag);
}

static bool is_symbol(const char *text)
{
    return *text && strchr("ACFG", *text) && text[strcspn(text, "$ ")] == '$';
}

static bool owns_noi(const char *row)
{
    /* BASIC has DEF FNA$(X). */
    return take_text(&row, "DEF ") && is_symbol(row) && starts_with(row + strcspn(row, " "), " 0x");
}

static bool owns_cdb(const char *row)
{
    return (take_text(&row, "L:") && is_symbol(row)) ||
           (take_text(&row, "F:") && is_symbol(row) && strstr(row, "({"));
}

const struct reader sdcc_noi = {.owns = owns_noi, .read = read_noi};
const struct reader sdcc_cdb = {
    .owns = owns_cdb,
    .read = read_cdb,
    .if_empty = "; it is not linked, so link with --debug too",
};
