#include "formats/program/ihex.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "formats/program/skipped.h"

enum record_type {
    DATA,
    END,
    SEGMENT,
    SEGMENT_START,
    LINEAR,
    LINEAR_START,
};

enum {
    HEADER = 4, /* length, address and type */
    RECORD_BYTES = 16,
    SHORTEST_DIGITS = 2 * HEADER,
    LINES_TO_RECOGNISE = 20,
};

struct parser {
    struct program *program;
    struct diag *diag;
    uint32_t base;
    bool ended;
};

bool ihex_recognise(const struct bytes *file)
{
    struct text text;
    bool found = false;
    char *line;

    text_open(&text, file->data, file->size);
    while (!found && text.line < LINES_TO_RECOGNISE && (line = text_next_line(&text))) {
        line = text_trim(line);
        found = line[0] == ':' && strspn(line + 1, "0123456789ABCDEFabcdef") >= SHORTEST_DIGITS;
    }
    text_close(&text);
    return found;
}

static bool decode(const char *digits, struct bytes *record, struct diag *diag)
{
    for (; *digits; digits += 2) {
        if (hex_digit(digits[0]) < 0 || hex_digit(digits[1]) < 0)
            return diag_fail(diag, "expected a byte of two hex digits, found \"%.2s\"", digits);
        bytes_push(record, (uint8_t)(hex_digit(digits[0]) * 16 + hex_digit(digits[1])));
    }
    return true;
}

static bool take_record(struct parser *p, const uint8_t *record, size_t size)
{
    if (size <= HEADER || size != HEADER + record[0] + 1U)
        return diag_fail(p->diag, "the record is not as long as it says");
    if (byte_sum(record, size) != 0)
        return diag_fail(p->diag, "wrong checksum");

    const uint8_t *data = record + HEADER;
    uint8_t length = record[0];
    uint8_t type = record[3];
    uint32_t address = (uint32_t)record[1] << 8 | record[2];

    if (type > LINEAR_START || ((type == SEGMENT || type == LINEAR) && length != 2))
        return diag_fail(p->diag, "there is no record of type %02X and length %u", type, length);
    if (type == SEGMENT || type == LINEAR)
        p->base = ((uint32_t)data[0] << 8 | data[1]) << (type == SEGMENT ? 4 : 16);

    /* CP/M's tools end with an empty data record. */
    p->ended = type == END || (type == DATA && length == 0);
    return type != DATA || program_add(p->program, p->base + address, data, length) ||
           diag_fail(p->diag, "the data runs past FFFF");
}

static bool take_line(struct parser *p, const char *line)
{
    struct bytes record = {0};
    bool ok = (line[0] == ':' || diag_fail(p->diag, "expected a colon, found \"%.20s\"", line)) &&
              decode(line + 1, &record, p->diag) && take_record(p, record.data, record.size);

    bytes_free(&record);
    return ok;
}

bool ihex_parse(const char *name, const struct bytes *file, struct program *program,
                struct diag *diag)
{
    struct parser p = {.program = program, .diag = diag};
    struct skipped titles = {0};
    struct text text;
    bool ok = true;
    char *line;

    text_open(&text, file->data, file->size);
    while (ok && (line = text_next_line(&text))) {
        line = text_trim(line);
        if (line[0] && line[0] != ':' && (program->end == 0 || p.ended))
            skipped_add(&titles, text.line);
        else if (line[0])
            ok = take_line(&p, line);
    }
    if (ok && program->end == 0)
        ok = diag_fail(diag, "no data up to here");
    if (!ok)
        diag_prefix(diag, "%s:%u", name, text.line);
    else if (!p.ended)
        diag_warn(diag, "%s:%u: no end record, so the file may be cut short", name, text.line);
    if (ok)
        skipped_warn(&titles, name, "is not data", diag);
    text_close(&text);
    return ok;
}

void ihex_write(struct bytes *file, uint16_t address, const uint8_t *data, size_t size)
{
    for (size_t done = 0; done < size; done += RECORD_BYTES) {
        size_t length = MIN(size - done, RECORD_BYTES);
        size_t at = address + done;

        bytes_printf(file, ":%02zX%04zX%02X", length, at, DATA);
        for (size_t i = 0; i < length; i++)
            bytes_printf(file, "%02X", data[done + i]);
        bytes_printf(file, "%02X\r\n",
                     (uint8_t)(0 - length - at - (at >> 8) - byte_sum(data + done, length)));
    }
    bytes_printf(file, ":00000001FF\r\n");
}
