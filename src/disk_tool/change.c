/* put, rm, new, menu */
#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "disk_tool/mounted.h"
#include "formats/fs/pattern.h"
#include "formats/fs/sd_menu.h"
#include "formats/open/rom.h"
#include "formats/rom/firmware.h"
#include "formats/tape/cas.h"

/* A pattern that the shell has made into two files looks just like FILE NAME. */
static void mention_namesake(const char *path, const char *name, struct diag *diag)
{
    if (access(name, F_OK) == 0 && !is_folder(name) && !is_same_file(path, name))
        diag_warn(diag,
                  "%s is also a file here, but it was only taken as the name for %s on the disk; "
                  "put copies one file at a time, or three or more",
                  name, path);
}

/* `names` are those of the files put so far, which not even --force lets a later one replace. */
static bool put_one(struct mounted *m, const struct request *r, const char *path, const char *name,
                    struct bytes *names, struct diag *diag)
{
    struct new_file file = {0};
    bool ok = transfer_prepare(m->volume.format->system, path, name, &r->transfer, &file, diag);

    for (const char *taken = NULL; ok && (taken = bytes_next_string(names, taken));)
        if (strcasecmp(taken, file.name) == 0)
            ok = diag_fail(diag, "%s: it and an earlier file would both be %s on the disk", path,
                           taken);
    ok = ok && (directory_add(&m->volume, &file, r->transfer.force, diag) ||
                diag_prefix(diag, "%s", m->place));
    if (ok)
        bytes_add_string(names, copy_string(file.name));
    transfer_free(&file);
    return ok;
}

/* Two words after the image are FILE NAME. Any other number are all files. */
bool run_put(const struct request *r, struct diag *diag)
{
    const char *name = r->count == 3 ? r->word[2] : NULL;
    size_t end = name ? 2 : r->count;
    struct bytes names = {0};
    struct mounted m;
    bool ok = mount(&m, r, IMAGE_WRITE, diag);

    for (size_t i = 1; ok && i < end; i++)
        ok = put_one(&m, r, r->word[i], name, &names, diag);
    ok = ok && image_file_commit(&m.image, diag);
    if (ok && name)
        mention_namesake(r->word[1], name, diag);
    bytes_free(&names);
    unmount(&m);
    return ok;
}

/* A pattern stands for files that were there at the start, so two patterns may overlap. */
static bool remove_files(struct mounted *m, const struct request *r, struct diag *diag)
{
    bool *named = allocate((m->dir.count + 1) * sizeof *named);
    bool *matched = allocate((m->dir.count + 1) * sizeof *matched);
    struct diag quiet = {0};
    bool ok = true;

    for (size_t i = 1; ok && i < r->count; i++) {
        if (is_pattern(&m->dir, r->word[i])) {
            ok = pattern_choose(&m->dir, r->word[i], matched, diag);
        } else {
            pattern_choose(&m->dir, r->word[i], named, &quiet);
            ok = directory_remove(&m->volume, r->word[i], r->transfer.force, diag);
        }
    }
    for (size_t i = 0; ok && i < m->dir.count; i++)
        if (matched[i] && !named[i])
            ok = directory_remove(&m->volume, m->dir.files[i].name, r->transfer.force, diag);
    free(matched);
    free(named);
    return ok || diag_prefix(diag, "%s", m->place);
}

bool run_rm(const struct request *r, struct diag *diag)
{
    struct mounted m;
    bool ok = mount(&m, r, IMAGE_WRITE, diag) && remove_files(&m, r, diag) &&
              image_file_commit(&m.image, diag);

    unmount(&m);
    return ok;
}

bool run_new(const struct request *r, struct diag *diag)
{
    struct disk disk;

    disk_format_new(r->geometry, &disk);
    if (disk_is_sd(&disk))
        sd_menu_format(&disk.bytes);

    bool ok = image_file_write(r->word[0], &disk, false, diag);
    disk_free(&disk);
    return ok;
}

static bool place_part(const struct media_file *media, int32_t address, struct program *part,
                       uint8_t *protect, struct diag *diag)
{
    enum cas_kind kind = CAS_PLAIN;
    struct rom rom = {0};
    bool ok =
        (media->kind != FILE_LISTING ||
         diag_fail(diag, "%s: it is a listing, and a menu starts only machine code",
                   media->path)) &&
        (media->kind != FILE_TAPE || cas_program(media->path, &media->bytes, part, &kind, diag)) &&
        rom_of_file(media, &rom, diag);
    bool is_rom = ok && rom.known && rom.socket == SOCKET_MEMORY;

    if (ok && media->program)
        *part = *media->program;
    else if (ok && media->kind != FILE_TAPE)
        program_add(part, 0, rom.data.data, rom.data.size);
    if (is_rom && address < 0)
        address = rom.address;
    rom_free(&rom);
    if (!ok)
        return false;
    if (cas_kind_is_basic(kind))
        return diag_fail(diag, "%s: it is BASIC, and a menu starts only machine code", media->path);
    if (address < 0 && (media->kind & ANY_BYTES))
        return diag_fail(diag, "%s: raw bytes need an address, as in FILE@1000", media->path);
    if (address >= 0 && !program_move(part, (uint16_t)address))
        return diag_fail(diag, "%s: at %04X it would run past FFFF", media->path,
                         (unsigned)address);
    *protect |= is_rom ? sd_menu_protection(part->start, part->end - part->start) : 0;
    return true;
}

static bool join_part(struct program *whole, const struct program *part, const char *path,
                      struct diag *diag)
{
    if (!whole->has_entry)
        whole->entry = part->has_entry ? part->entry : (uint16_t)part->start;
    whole->has_entry = true;
    for (uint32_t at = part->start; at < part->end; at++) {
        if (part->present[at] && whole->present[at])
            return diag_fail(diag, "%s: it overlaps an earlier file, at %04X", path, at);
        if (part->present[at])
            program_add(whole, at, &part->data[at], 1);
    }
    return true;
}

/* The built-in ROM of that name, unless a file has it; or NULL. */
static const struct firmware *built_in_rom(const char *name)
{
    const struct firmware *rom = firmware_find(name);

    return rom && rom->socket == SOCKET_MEMORY && access(name, F_OK) != 0 ? rom : NULL;
}

static bool add_built_in(struct program *whole, const struct firmware *rom, uint8_t *protect,
                         struct diag *diag)
{
    struct program *part = allocate(sizeof *part);

    program_add(part, rom->address, rom->data, rom->size);
    *protect |= sd_menu_protection(rom->address, (uint32_t)rom->size);

    bool ok = join_part(whole, part, rom->name, diag);
    free(part);
    return ok;
}

/* FILE[@ADDR] */
static bool add_part(struct program *whole, const char *spec, int32_t usual_address,
                     uint8_t *protect, struct diag *diag)
{
    if (built_in_rom(spec))
        return add_built_in(whole, built_in_rom(spec), protect, diag);

    struct program *part = allocate(sizeof *part);
    char *path = copy_string(spec);
    int32_t address = cut_address(path);
    struct media_file media;
    bool ok = media_file_open(&media, path, diag) &&
              place_part(&media, address < 0 ? usual_address : address, part, protect, diag) &&
              join_part(whole, part, media.path, diag);

    media_file_close(&media);
    free(path);
    free(part);
    return ok;
}

bool run_menu(const struct request *r, struct diag *diag)
{
    enum {
        FIRST_FILE = 3
    };
    struct program *program = allocate(sizeof *program);
    struct menu_entry entry = {(char)toupper((unsigned char)r->word[1][0]), r->word[2], program, 0};
    struct image_file sd;
    bool ok = image_file_open(&sd, r->word[0], IMAGE_WRITE, diag) &&
              (disk_is_sd(&sd.disk) || diag_fail(diag, "%s: only an SD card has a menu", sd.path));

    program->has_entry = r->transfer.exec >= 0;
    program->entry = (uint16_t)r->transfer.exec;
    for (size_t i = FIRST_FILE; ok && i < r->count; i++)
        ok = add_part(program, r->word[i], i == FIRST_FILE ? r->transfer.load : -1, &entry.protect,
                      diag);
    ok = ok && (sd_menu_set(&sd.disk.bytes, &entry, diag) || diag_prefix(diag, "%s", sd.path)) &&
         image_file_commit(&sd, diag);
    image_file_close(&sd);
    free(program);
    return ok;
}
