#include "board/chord.h"

#include <stddef.h>

enum {
    SENSE_LINES = 7
};

/* The legends, by drive line and sense line. A 0 is a key that gives nothing of its own. */
static const char plain[KEYBOARD_LINES][SENSE_LINES] = {
    {CODE_BS, CODE_ENTER, '-', 0, 0, 0, CODE_HOME},
    {'H', 'B', '5', 'F', 'X', 'T', CODE_UP},
    {'J', 'N', '6', 'D', 'Z', 'Y', CODE_LEFT},
    {'K', 'M', '7', 'E', 'S', 'U', CODE_DOWN},
    {'L', ',', '8', 'W', 'A', 'I', CODE_RIGHT},
    {';', '.', '9', '3', 'Q', 'O', 0},
    {':', '/', '0', '2', '1', 'P', '['},
    {'G', 'V', '4', 'C', ' ', 'R', ']'},
};

static const char shifted[KEYBOARD_LINES][SENSE_LINES] = {
    {CODE_CS, CODE_ESC, '=', 0, 0, '@', CODE_LF}, {'h', 'b', '%', 'f', 'x', 't', 0},
    {'j', 'n', '&', 'd', 'z', 'y', CODE_DELETE},  {'k', 'm', '\'', 'e', 's', 'u', 0},
    {'l', '<', '(', 'w', 'a', 'i', CODE_INSERT},  {'+', '>', ')', '#', 'q', 'o', 0},
    {'*', '?', '^', '"', '!', 'p', '\\'},         {'g', 'v', '$', 'c', 0, 'r', '_'},
};

/* The NASCOM 1 lacks the keys on the last sense line. */
bool chord_of_legend(bool full_keyboard, uint8_t code, uint8_t modifiers, struct chord *chord)
{
    uint8_t senses = full_keyboard ? SENSE_LINES : SENSE_LINES - 1;

    for (uint8_t drive = 0; code != 0 && drive < KEYBOARD_LINES; drive++) {
        for (uint8_t sense = 0; sense < senses; sense++) {
            bool shift = shifted[drive][sense] == (char)code;

            if (shift || plain[drive][sense] == (char)code) {
                *chord = (struct chord){(uint8_t)KEY_AT(drive, sense),
                                        modifiers | (shift ? WITH_SHIFT : 0)};
                return true;
            }
        }
    }
    return false;
}

static bool is_letter(uint8_t key)
{
    unsigned sense = key % 8;
    int legend = sense < SENSE_LINES ? plain[key / 8][sense] : 0;

    return legend >= 'A' && legend <= 'Z';
}

struct chord chord_resolve(struct chord chord, uint8_t reversed)
{
    if (!is_letter(chord.key))
        reversed &= (uint8_t)~WITH_SHIFT;
    if (chord.modifiers & AS_MEANT)
        chord.modifiers ^= AS_MEANT | reversed;
    return chord;
}

uint64_t modifier_keys(uint8_t modifiers)
{
    static const uint8_t keys[] = {KEY_AT_SHIFT, KEY_AT_CTRL, KEY_AT_AT, KEY_AT_GRAPH};
    uint64_t down = 0;

    for (size_t i = 0; i < sizeof keys; i++)
        down |= (uint64_t)(modifiers >> i & 1) << keys[i];
    return down;
}
