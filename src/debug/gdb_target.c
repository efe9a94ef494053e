#include "debug/gdb_target.h"

#include "board/memory.h"
#include "debug/gdb_packet.h"
#include "debug/registers.h"

enum {
    PC_NUMBER = 11,
    IR_NUMBER = 12,
};

/* The order that suits GDB, z88dk-gdb and DeZog alike. */
static const char *const register_names[] = {"af",  "bc", "de", "hl", "af'", "bc'", "de'",
                                             "hl'", "ix", "iy", "sp", "pc",  "ir"};

/* Registers */

static uint16_t read_register(const struct z80 *cpu, size_t number)
{
    return number == IR_NUMBER ? (uint16_t)(cpu->i << 8 | cpu->r)
                               : register_get(cpu, register_find(register_names[number]));
}

/* Setting the PC ends a HALT, so one that is the same is left alone. */
static void write_register(struct z80 *cpu, size_t number, uint16_t value)
{
    if (number == IR_NUMBER) {
        cpu->i = (uint8_t)(value >> 8);
        cpu->r = (uint8_t)value;
    } else if (value != read_register(cpu, number)) {
        register_set(cpu, register_find(register_names[number]), value);
    }
}

static void append_register(struct bytes *reply, const struct z80 *cpu, size_t number)
{
    uint16_t value = read_register(cpu, number);

    bytes_printf(reply, "%02x%02x", value & 0xFF, value >> 8);
}

void gdb_read_registers(const struct z80 *cpu, struct bytes *reply)
{
    for (size_t i = 0; i < COUNT(register_names); i++)
        append_register(reply, cpu, i);
}

void gdb_read_register(const struct z80 *cpu, const char *text, struct bytes *reply)
{
    uint32_t number;

    if (gdb_take_number(&text, IR_NUMBER, '\0', &number))
        append_register(reply, cpu, number);
    else
        gdb_append(reply, GDB_MALFORMED);
}

static void write_from(struct z80 *cpu, size_t first, size_t count, const char *text,
                       struct bytes *reply)
{
    struct bytes data = {0};
    bool ok = gdb_parse_hex(text, &data) && data.size == 2 * count;

    for (size_t i = 0; ok && i < count; i++)
        write_register(cpu, first + i, get_word(data.data + 2 * i));
    gdb_append(reply, ok ? "OK" : GDB_MALFORMED);
    bytes_free(&data);
}

void gdb_write_registers(struct z80 *cpu, const char *text, bool knows_ir, struct bytes *reply)
{
    uint16_t ir = read_register(cpu, IR_NUMBER);

    write_from(cpu, 0, COUNT(register_names), text, reply);
    if (!knows_ir && read_register(cpu, IR_NUMBER) == 0)
        write_register(cpu, IR_NUMBER, ir);
}

void gdb_write_register(struct z80 *cpu, const char *text, struct bytes *reply)
{
    uint32_t number;

    if (gdb_take_number(&text, IR_NUMBER, '=', &number))
        write_from(cpu, number, 1, text, reply);
    else
        gdb_append(reply, GDB_MALFORMED);
}

void gdb_append_pc(const struct z80 *cpu, struct bytes *reply)
{
    bytes_printf(reply, "%02x:", PC_NUMBER);
    append_register(reply, cpu, PC_NUMBER);
    gdb_append(reply, ";");
}

void gdb_set_pc(struct z80 *cpu, uint16_t pc)
{
    write_register(cpu, PC_NUMBER, pc);
}

void gdb_describe_target(const char *text, struct bytes *reply)
{
    struct bytes xml = {0};
    uint32_t offset;
    uint32_t length;

    bytes_printf(
        &xml,
        "<?xml version=\"1.0\"?>\n<target version=\"1.0\">\n<architecture>z80</architecture>\n"
        "<feature name=\"org.gnu.gdb.z80.cpu\">\n");
    for (size_t i = 0; i < COUNT(register_names); i++)
        bytes_printf(&xml, "<reg name=\"%s\" bitsize=\"16\" type=\"%s\"/>\n", register_names[i],
                     i == PC_NUMBER       ? "code_ptr"
                     : i == PC_NUMBER - 1 ? "data_ptr"
                                          : "int");
    bytes_printf(&xml, "</feature>\n</target>\n");
    if (gdb_take_number(&text, (uint32_t)xml.size, ',', &offset) &&
        gdb_take_number(&text, INT32_MAX, '\0', &length))
        bytes_printf(reply, "%c%.*s", offset + length < xml.size ? 'm' : 'l', (int)length,
                     bytes_text(&xml) + offset);
    else
        gdb_append(reply, GDB_MALFORMED);
    bytes_free(&xml);
}

/* Memory */

/* GDB's unwinder needs a read to wrap. */
void gdb_read_memory(const struct machine *m, const char *text, uint32_t most, struct bytes *reply)
{
    uint32_t address;
    uint32_t length;

    if (!gdb_take_number(&text, UINT16_MAX, ',', &address) ||
        !gdb_take_number(&text, UINT32_MAX, '\0', &length)) {
        gdb_append(reply, GDB_MALFORMED);
        return;
    }
    for (uint32_t i = 0; i < MIN(length, most); i++)
        bytes_printf(reply, "%02x", memory_peek(m, (uint16_t)(address + i)));
}

void gdb_write_memory(struct machine *m, const char *text, struct bytes *reply)
{
    struct bytes data = {0};
    struct diag diag;
    uint32_t address;
    uint32_t length;

    if (!gdb_take_number(&text, UINT16_MAX, ',', &address) ||
        !gdb_take_number(&text, ADDRESS_SPACE - address, ':', &length) ||
        !gdb_parse_hex(text, &data) || data.size != length)
        gdb_append(reply, GDB_MALFORMED);
    else
        gdb_append(reply, memory_store(m, (uint16_t)address, &data, &diag) ? "OK" : GDB_NO_RAM);
    bytes_free(&data);
}
