#include "formats/fs/name.h"

#include <stdio.h>
#include <string.h>

enum {
    ESCAPE_SIZE = 4 /* \xHH */
};

void name_append(char name[NAME_ROOM], const uint8_t *field, size_t size, uint8_t mask)
{
    while (size > 0 && (field[size - 1] & mask) == ' ')
        size--;
    for (size_t i = 0, length = strlen(name); i < size; i++) {
        unsigned c = field[i] & mask;

        if (c < ' ' || c > '~' || c == '\\')
            length += (size_t)snprintf(name + length, NAME_ROOM - length, "\\x%02X", c);
        else
            name[length++] = (char)c;
        name[length] = '\0';
    }
}

void name_store(uint8_t *field, size_t size, const char *text, size_t length)
{
    memset(field, ' ', size);
    memcpy(field, text, length);
}

bool name_check_characters(const char *text, size_t length, const char *barred, struct diag *diag)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] < ' ' || text[i] > '~')
            return diag_fail(diag, "a name on a disk can have only printable ASCII");
        if (strchr(barred, text[i]) || text[i] == '\\')
            return diag_fail(diag, "a name on this disk cannot have \"%c\" there", text[i]);
    }
    return true;
}

char *name_upper(char *text)
{
    for (char *c = text; *c; c++)
        if (*c >= 'a' && *c <= 'z')
            *c = (char)(*c - 'a' + 'A');
    return text;
}

char *name_for_host(const char *name)
{
    struct bytes safe = {0};

    for (const char *c = name; *c; c += *c == '\\' ? ESCAPE_SIZE : 1) {
        bool unsafe = strchr("/\\:", *c) || (c == name && strchr(".- ", *c));

        bytes_push(&safe, unsafe ? '_' : (uint8_t)*c);
    }

    char *copy = copy_string(safe.size > 0 ? bytes_text(&safe) : "_");
    bytes_free(&safe);
    return copy;
}
