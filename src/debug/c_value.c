#include "debug/c_value.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"

enum {
    MOST_VALUES = 2000, /* in the text of one object */
    DEEPEST = 32,
    LONG_RUN = 10, /* of equal elements, which are shown once */
    LONGEST_STRING = 80,
    FLOAT_DIGITS = 9,
};

struct writer {
    const struct c_frame *frame;
    struct bytes *text;
    unsigned values, depth;
};

static uint8_t byte_of(const struct c_frame *frame, const struct c_object *object, uint32_t offset)
{
    uint16_t address = (uint16_t)(object->address + offset);

    if (object->is_copy)
        return object->copy[address % CDB_REGISTER_BYTES];
    return memory_peek(frame->machine, address);
}

static uint64_t number_of(const struct c_frame *frame, const struct c_object *object, uint32_t size)
{
    uint64_t value = 0;

    for (uint32_t i = size; i-- > 0;)
        value = value << 8 | byte_of(frame, object, i);
    return value;
}

static bool is_pointer(const struct cdb_type *type)
{
    return type->link_count > 0 && type->links[0] == CDB_POINTER;
}

static bool holds_chars(const struct cdb_type *type)
{
    return type->link_count == 1 && type->base == CDB_INTEGER && type->base_size == 1;
}

static struct c_object part_of(const struct c_object *whole, struct cdb_type type, uint32_t offset)
{
    struct c_object part = *whole;

    part.type = type;
    part.address = (uint16_t)(whole->address + offset);
    return part;
}

/* Numbers */

static void write_integer(struct writer *w, uint64_t value, unsigned bits, bool is_signed)
{
    uint64_t mask = bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
    bool is_negative = is_signed && value & (mask ^ mask >> 1);

    bytes_printf(w->text, "%s%" PRIu64, is_negative ? "-" : "",
                 (is_negative ? -value : value) & mask);
}

/* With the fewest digits that name it, but for a whole number's noughts. */
static void write_float(struct writer *w, uint32_t bits)
{
    char digits[32];
    float value;

    memcpy(&value, &bits, sizeof value);
    for (int count = 6; count <= FLOAT_DIGITS; count++) {
        snprintf(digits, sizeof digits, "%.*g", count, (double)value);
        if (strtof(digits, NULL) == value)
            break;
    }
    bytes_printf(w->text, "%s", digits);
}

/* Strings */

static bool is_text(uint8_t c)
{
    return (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t';
}

static void write_string(struct writer *w, const struct c_object *chars, uint32_t length)
{
    static const char special[] = "\n\r\t\"\\";

    bytes_push(w->text, '"');
    for (uint32_t i = 0; i < length; i++) {
        uint8_t c = byte_of(w->frame, chars, i);
        const char *found = strchr(special, c);

        if (found)
            bytes_printf(w->text, "\\%c", "nrt\"\\0"[found - special]);
        else
            bytes_push(w->text, c);
    }
    bytes_push(w->text, '"');
}

static uint32_t text_length(struct writer *w, const struct c_object *chars, uint32_t limit)
{
    uint32_t length = 0;

    while (length < limit && is_text(byte_of(w->frame, chars, length)))
        length++;
    return length;
}

/* It is a string if it is text up to a NUL or its end. Dots stand for whatever follows the NUL. */
static bool write_as_string(struct writer *w, const struct c_object *array)
{
    uint32_t size = array->type.size;
    uint32_t length = text_length(w, array, size);

    if (length == 0 || (length < size && byte_of(w->frame, array, length) != 0))
        return false;
    write_string(w, array, length);
    while (length < size && byte_of(w->frame, array, length) == 0)
        length++;
    bytes_printf(w->text, "%s", length < size ? "..." : "");
    return true;
}

/* Pointers */

static void write_target(struct writer *w, uint16_t address)
{
    const struct cdb *cdb = w->frame->cdb;
    const struct cdb_variable *variables = CDB_ITEMS(cdb->variables, cdb_variable);
    const struct cdb_function *function = cdb_function_at(cdb, address);

    if (function && function->start == address)
        bytes_printf(w->text, " %s", function->name);
    for (size_t i = 0; !function && i < CDB_COUNT(cdb->variables, cdb_variable); i++) {
        const struct cdb_variable *v = &variables[i];

        if (v->storage == CDB_IN_MEMORY && address >= v->address &&
            address - v->address < v->type.size) {
            bytes_printf(w->text, " %s", v->name);
            if (address > v->address)
                bytes_printf(w->text, "+%X", address - v->address);
            return;
        }
    }
}

static void write_pointer(struct writer *w, const struct c_object *pointer)
{
    struct c_object target = {.address = (uint16_t)number_of(w->frame, pointer, 2)};
    uint32_t length = holds_chars(&pointer->type) ? text_length(w, &target, LONGEST_STRING) : 0;

    bytes_printf(w->text, "%u", target.address);
    if (target.address == 0)
        return;
    bytes_printf(w->text, " (%04X", target.address);
    write_target(w, target.address);
    bytes_push(w->text, ')');
    if (length > 0) {
        bytes_push(w->text, ' ');
        write_string(w, &target, length);
        bytes_printf(w->text, "%s", byte_of(w->frame, &target, length) ? "..." : "");
    }
}

/* Arrays and structs */

static void write_object(struct writer *w, const struct c_object *object);

/* How many elements, from `first` on, are the same. */
static uint32_t run_length(struct writer *w, const struct c_object *array, uint32_t first,
                           uint32_t size)
{
    uint32_t at = (first + 1) * size;

    while (at < array->type.size &&
           byte_of(w->frame, array, at) == byte_of(w->frame, array, at - size))
        at++;
    return at / size - first;
}

static bool write_separator(struct writer *w, size_t index)
{
    bytes_printf(w->text, "%s%s", index ? ", " : "", w->values >= MOST_VALUES ? "..." : "");
    return w->values++ < MOST_VALUES;
}

/* NOLINTNEXTLINE(misc-no-recursion): types nest, to DEEPEST at most */
static void write_array(struct writer *w, const struct c_object *array)
{
    struct cdb_type inner = cdb_inner_type(w->frame->cdb, &array->type);

    if (array->type.links[0] == 0 || inner.size == 0) {
        bytes_printf(w->text, "<not known: sdcc gives no length>");
        return;
    }
    bytes_push(w->text, '{');
    for (uint32_t i = 0; i < (uint32_t)array->type.links[0] && write_separator(w, i); i++) {
        struct c_object element = part_of(array, inner, i * inner.size);
        uint32_t run = run_length(w, array, i, inner.size);

        write_object(w, &element);
        if (run >= LONG_RUN) {
            bytes_printf(w->text, " <%u times>", run);
            i += run - 1;
        }
    }
    bytes_push(w->text, '}');
}

static const struct cdb_member *members_of(const struct cdb *cdb, const struct cdb_struct *layout)
{
    return layout->member_count ? CDB_ITEMS(cdb->members, cdb_member) + layout->first_member : NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void write_struct(struct writer *w, const struct c_object *whole,
                         const struct cdb_struct *layout)
{
    const struct cdb_member *members = members_of(w->frame->cdb, layout);

    bytes_push(w->text, '{');
    for (size_t i = 0; i < layout->member_count && write_separator(w, i); i++) {
        struct c_object member = part_of(whole, members[i].type, members[i].offset);

        bytes_printf(w->text, "%s = ", members[i].name);
        write_object(w, &member);
    }
    bytes_push(w->text, '}');
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void write_object(struct writer *w, const struct c_object *object)
{
    const struct cdb_type *type = &object->type;
    const struct cdb_struct *layout =
        type->base == CDB_STRUCT ? cdb_struct_of(w->frame->cdb, type) : NULL;

    if (++w->depth > DEEPEST)
        bytes_printf(w->text, "...");
    else if (is_pointer(type))
        write_pointer(w, object);
    else if (type->link_count > 0 && !(holds_chars(type) && write_as_string(w, object)))
        write_array(w, object);
    else if (type->link_count > 0)
        w->values++;
    else if (layout)
        write_struct(w, object, layout);
    else if (type->base == CDB_BITS)
        write_integer(w, number_of(w->frame, object, type->base_size) >> type->first_bit,
                      type->bits, type->is_signed);
    else if (type->base == CDB_INTEGER && type->size > 0 && type->size <= sizeof(uint64_t))
        write_integer(w, number_of(w->frame, object, type->size), type->size * 8, type->is_signed);
    else if (type->base == CDB_FLOAT)
        write_float(w, (uint32_t)number_of(w->frame, object, sizeof(uint32_t)));
    else
        bytes_printf(w->text, "<not known: sdcc does not describe it>");
    w->depth--;
}

/* sdcc's peephole optimiser may put the store that ends one line at the start of the next. */
static bool is_being_stored(const struct c_frame *frame, const struct c_object *object)
{
    uint16_t address = 0;
    unsigned size = c_operation_store(frame->machine, &address);

    return size > 0 && !object->is_copy && frame->function &&
           frame->line->address == frame->machine->cpu.pc &&
           address < object->address + object->type.size && object->address < address + size;
}

void c_value_write(const struct c_frame *frame, const struct c_object *object, struct bytes *text)
{
    struct writer w = {frame, .text = text};

    if (object->unknown) {
        bytes_printf(text, "<not known: %s>", object->unknown);
        return;
    }
    write_object(&w, object);
    if (object->doubt)
        bytes_printf(text, " <unsure: %s>", object->doubt);
    else if (is_being_stored(frame, object))
        bytes_printf(text,
                     " <unsure: the next instruction writes it, perhaps for the line before>");
}

/* Parts */

bool c_value_element(const struct c_frame *frame, struct c_object *object, uint32_t index,
                     struct diag *diag)
{
    if (object->type.link_count == 0)
        return diag_fail(diag, "that is neither an array nor a pointer");

    int32_t length = object->type.links[0];
    if (length > 0 && index >= (uint32_t)length)
        return diag_fail(diag, "the array's last element is %d", length - 1);

    struct cdb_type inner = cdb_inner_type(frame->cdb, &object->type);
    if (length == CDB_POINTER) {
        object->address = (uint16_t)number_of(frame, object, 2);
        object->is_copy = false;
    }
    *object = part_of(object, inner, index * inner.size);
    return true;
}

bool c_value_member(const struct c_frame *frame, struct c_object *object, const char *name,
                    struct diag *diag)
{
    if (is_pointer(&object->type) && !c_value_element(frame, object, 0, diag))
        return false;
    if (object->type.link_count > 0 || object->type.base != CDB_STRUCT)
        return diag_fail(diag, "that is neither a struct nor a union");

    const struct cdb_struct *layout = cdb_struct_of(frame->cdb, &object->type);
    if (!layout)
        return diag_fail(diag, "sdcc does not describe that struct");

    const struct cdb_member *members = members_of(frame->cdb, layout);
    for (size_t i = 0; i < layout->member_count; i++) {
        if (strcmp(members[i].name, name) == 0) {
            *object = part_of(object, members[i].type, members[i].offset);
            return true;
        }
    }
    return diag_fail(diag, "there is no member called %s", name);
}
