#include "formats/disk/disk_config.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

enum {
    LARGEST_TRACK = 9 * 1024 /* of data: what an 8-inch disk holds */
};

enum key {
    IMAGE,
    CYLINDERS,
    HEADS,
    SECTORS,
    SECTOR_SIZE,
    FIRST_ID, /* from here on they may be left out */
    FILE_LAYOUT,
    WRITE_PROTECT,
    MODE,
    IAM,
    KEYS
};

static const char *const keys[KEYS] = {"imagefilename", "cyls", "heads",       "secs",
                                       "bps",           "id",   "file-layout", "write-protect",
                                       "mode",          "iam"};

static const char *const layouts[] = {"interleaved", "sequential", "reverse-side0", "reverse-side1",
                                      "sides-swapped"};

static unsigned layout_bit(size_t index)
{
    return (1U << index) >> 1;
}

/* False for a line with nothing but a comment. `*value` is NULL if it has no equals sign. */
static bool split(char *line, char **key, char **value)
{
    for (char *hash = strchr(line, '#'); hash; hash = strchr(hash + 1, '#')) {
        if (hash == line || hash[-1] == ' ' || hash[-1] == '\t') {
            *hash = '\0';
            break;
        }
    }

    char *equals = strchr(line, '=');
    if (equals)
        *equals = '\0';
    *key = text_trim(line);
    *value = equals ? text_trim(equals + 1) : NULL;
    return **key != '#' && (**key || equals);
}

/* Case, and whatever parts its words, make no difference to a key. */
static bool is_spelt(const char *word, const char *key)
{
    static const char joints[] = "-_ ";

    for (;; word++, key++) {
        word += strspn(word, joints);
        key += strspn(key, joints);
        if (tolower((unsigned char)*word) != *key || !*key)
            return !*word && !*key;
    }
}

static enum key find_key(const char *word)
{
    enum key key = IMAGE;

    while (key < KEYS && !is_spelt(word, keys[key]))
        key++;
    return is_spelt(word, "read-only") || is_spelt(word, "write-protected") ? WRITE_PROTECT : key;
}

/* Such a key is not to be passed over with a warning, as the disk would then be written. */
static bool may_mean_protection(char *word)
{
    for (char *c = word; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return strstr(word, "prot") || strstr(word, "writ") || strstr(word, "only") ||
           strncmp(word, "lock", strlen("lock")) == 0 || is_spelt(word, "ro") ||
           is_spelt(word, "wp");
}

bool disk_config_recognise(const struct bytes *file)
{
    struct text text;
    bool found = false;
    char *key;
    char *value;

    text_open(&text, file->data, file->size);
    for (char *line; !found && (line = text_next_line(&text));) {
        if (split(line, &key, &value)) {
            found = value && find_key(key) < FIRST_ID;
            if (!value)
                break;
        }
    }
    text_close(&text);
    return found;
}

char *disk_config_image(const struct bytes *file)
{
    struct text text;
    const char *image = NULL;
    char *word;
    char *value;

    text_open(&text, file->data, file->size);
    for (char *line; (line = text_next_line(&text));) {
        if (!split(line, &word, &value))
            continue;
        if (value && find_key(word) == IMAGE)
            image = value;
        else if (!image && (find_key(word) < MODE || may_mean_protection(word)))
            image = "";
    }

    char *copy = image ? copy_string(image) : NULL;
    text_close(&text);
    return copy;
}

static bool take_number(const char *text, uint32_t least, uint32_t most, uint8_t *number,
                        struct diag *diag)
{
    uint32_t value = 0;
    bool ok =
        strncasecmp(text, "0x", 2) == 0 ? parse_hex(text, &value) : parse_decimal(text, &value);

    *number = (uint8_t)value;
    return (ok && value >= least && value <= most) ||
           diag_fail(diag, "expected %u to %u, found \"%.20s\"", least, most, text);
}

static bool take_sector_size(const char *text, uint16_t *size, struct diag *diag)
{
    uint32_t value = 0;
    bool ok =
        parse_decimal(text, &value) && value >= 128 && value <= 1024 && !(value & (value - 1));

    *size = (uint16_t)value;
    return ok || diag_fail(diag, "expected 128, 256, 512 or 1024, found \"%.20s\"", text);
}

static bool take_layout(char *text, unsigned *layout, struct diag *diag)
{
    char *rest;

    *layout = 0;
    for (char *word = strtok_r(text, ",", &rest); word; word = strtok_r(NULL, ",", &rest)) {
        size_t i = 0;

        word = text_trim(word);
        while (i < COUNT(layouts) && strcasecmp(word, layouts[i]) != 0)
            i++;
        if (i == COUNT(layouts))
            return diag_fail(diag,
                             "\"%.20s\" is not interleaved, sequential, reverse-side0, "
                             "reverse-side1 or sides-swapped",
                             word);
        *layout |= layout_bit(i);
    }
    return true;
}

/* If it is asked for anywhere, the disk is protected. */
static bool take_protection(const char *text, bool *protected, struct diag *diag)
{
    static const char *const answers[] = {"n",    "y",   "no", "yes", "false",
                                          "true", "off", "on", "0",   "1"};

    for (size_t i = 0; i < COUNT(answers); i++) {
        if (strcasecmp(text, answers[i]) == 0) {
            *protected |= i % 2;
            return true;
        }
    }
    return diag_fail(diag, "expected y or n, found \"%.20s\"", text);
}

static bool take(struct disk_config *c, enum key key, char *value, struct diag *diag)
{
    struct geometry *g = &c->geometry;

    switch (key) {
    case IMAGE:
        free(c->image);
        c->image = copy_string(value);
        return *value || diag_fail(diag, "expected the name of a file");
    case CYLINDERS: return take_number(value, 1, UINT8_MAX, &g->cylinders, diag);
    case HEADS: return take_number(value, 1, 2, &g->sides, diag);
    case SECTORS: return take_number(value, 1, UINT8_MAX, &g->sectors, diag);
    case SECTOR_SIZE: return take_sector_size(value, &g->sector_size, diag);
    case FIRST_ID: return take_number(value, 0, UINT8_MAX, &g->first_id, diag);
    case FILE_LAYOUT: return take_layout(value, &g->layout, diag);
    case WRITE_PROTECT: return take_protection(value, &c->write_protected, diag);
    default: return true;
    }
}

static bool check_whole(const struct disk_config *c, unsigned given, struct diag *diag)
{
    for (enum key key = IMAGE; key < FIRST_ID; key++)
        if (!(given >> key & 1))
            return diag_fail(diag, "it does not give %s", keys[key]);
    return c->geometry.sectors * c->geometry.sector_size <= LARGEST_TRACK ||
           diag_fail(diag, "%u sectors of %u bytes do not fit on a track", c->geometry.sectors,
                     c->geometry.sector_size);
}

bool disk_config_parse(const char *name, const struct bytes *file, struct disk_config *config,
                       struct diag *diag)
{
    struct text text;
    unsigned given = 0;
    bool ok = true;
    char *word;
    char *value;

    *config = (struct disk_config){0};
    text_open(&text, file->data, file->size);
    for (char *line; ok && (line = text_next_line(&text));) {
        if (!split(line, &word, &value))
            continue;

        enum key key = find_key(word);
        given |= 1U << key;
        if (!value)
            ok = diag_fail(diag, "%s:%u: expected KEY = VALUE, found \"%.20s\"", name, text.line,
                           word);
        else if (key == KEYS && may_mean_protection(word))
            ok = diag_fail(diag, "%s:%u: unknown key \"%.20s\"; the one for that is write-protect",
                           name, text.line, word);
        else if (key == KEYS)
            diag_warn(diag, "%s:%u: ignored the unknown key \"%.20s\"", name, text.line, word);
        else if (!take(config, key, value, diag))
            ok = diag_prefix(diag, "%s:%u: %s", name, text.line, keys[key]);
    }
    text_close(&text);
    ok = ok && (check_whole(config, given, diag) || diag_prefix(diag, "%s", name));
    if (!ok)
        free(config->image);
    return ok;
}

void disk_config_write(const char *image, const struct geometry *g, struct bytes *file)
{
    bytes_printf(file, "imagefilename = %s\ncyls = %u\nheads = %u\nsecs = %u\nbps = %u\nid = %u\n",
                 image, g->cylinders, g->sides, g->sectors, g->sector_size, g->first_id);
    bytes_printf(file, "file-layout = %s", layouts[g->layout & LAYOUT_SEQUENTIAL]);
    for (size_t i = 2; i < COUNT(layouts); i++)
        if (g->layout & layout_bit(i))
            bytes_printf(file, ", %s", layouts[i]);
    bytes_push(file, '\n');
}
