#include "host/boot.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/memory.h"
#include "cards/cards.h"
#include "chips/track.h"
#include "chips/wd179x.h"
#include "formats/fs/volumes.h"
#include "formats/open/image_file.h"
#include "formats/rom/firmware.h"
#include "session/operator.h"

struct disk_system {
    const char *title;
    const char *card, *card_to_boot; /* the second, if booting needs more than the first */
    const char *rom;                 /* from the catalogue; NULL if the card has its own */
    bool leaves_monitor;             /* its ROM can be there while NAS-SYS runs a program */
};

static const struct disk_system polydos2 = {"PolyDos 2", "vfc", NULL, "polydos2", true};
static const struct disk_system polydos3 = {"PolyDos 3", "lucas-fdc", NULL, "polydos3", true};
static const struct disk_system polydos4 = {"PolyDos 4", "vfc", NULL, "polydos4", true};
static const struct disk_system nas_dos = {"NAS-DOS", "lucas-fdc", NULL, "nasdos", true};
static const struct disk_system map80_cpm = {"MAP80 CP/M", "vfc", "vfc-boot", NULL, false};
static const struct disk_system nascom_cpm = {"NASCOM CP/M", "lucas-fdc", NULL, "cpmboot", false};

enum {
    POLYDOS_WORKSPACE = 0xC000,
    POLYDOS2_CYLINDERS = 35,
    SINGLE_DENSITY_DRIVES = 4, /* PolyDos 2 numbers them from here */
};

static bool has_string(const struct bytes *strings, const char *wanted)
{
    for (const char *s = NULL; (s = bytes_next_string(strings, s));)
        if (strcmp(s, wanted) == 0)
            return true;
    return false;
}

static bool starts_with(const struct volume *v, const char *signature)
{
    return memcmp(volume_sector(v, 0), signature, strlen(signature)) == 0;
}

/* Versions 3 and 4 are one system for two controllers, and either boots the other's disks. */
static const struct disk_system *polydos_version(const struct volume *v, const struct bytes *roms,
                                                 struct rom_path *path)
{
    static const char title[] = "PolyDos 4";
    bool says_4 = false;

    if (has_string(roms, polydos3.rom) || has_string(roms, polydos4.rom))
        return has_string(roms, polydos3.rom) ? &polydos3 : &polydos4;
    if (v->disk->geometry.cylinders == POLYDOS2_CYLINDERS || has_string(roms, polydos2.rom))
        return &polydos2;
    for (size_t at = 0; at + sizeof title < v->disk->bytes.size && !says_4; at++)
        says_4 = memcmp(v->disk->bytes.data + at, title, strlen(title)) == 0;

    const struct disk_system *named = says_4 ? &polydos4 : &polydos3;
    const struct disk_system *other = says_4 ? &polydos3 : &polydos4;
    return !rom_path_find(path, named->rom) && rom_path_find(path, other->rom) ? other : named;
}

static void plan_polydos(struct boot *b, const struct volume *v)
{
    const struct geometry *g = &v->disk->geometry;
    bool single = track_is_single_density(
        &(struct medium){.track_sectors = g->sectors, .sector_size = g->sector_size});
    struct diag quiet = {0};
    struct directory dir;

    directory_read(v, &dir);
    if (!directory_find(&dir, "Exec.OV", &quiet))
        b->flaw = "it has no Exec.OV";
    snprintf(b->keys, sizeof b->keys, "%c", '0' + b->drive + (single ? SINGLE_DENSITY_DRIVES : 0));
    directory_free(&dir);
}

/* The two versions of AVC BASIC, on which a disk's BASIC programs then rely. */
static bool has_avc_basic(const struct volume *v)
{
    struct diag quiet = {0};
    struct directory dir;

    directory_read(v, &dir);
    bool found = directory_find(&dir, "G48", &quiet) || directory_find(&dir, "G32", &quiet);
    directory_free(&dir);
    return found;
}

static void plan(struct boot *b, const struct volume *v, const struct bytes *roms,
                 struct rom_path *path)
{
    bool is_map80 = v->format == &map80_48 || v->format == &map80_96;

    if (v->format->system == &polydos) {
        b->system = polydos_version(v, roms, path);
        plan_polydos(b, v);
    } else if (v->format->system == &nasdos) {
        b->system = &nas_dos;
        b->wants_avc = has_avc_basic(v);
        snprintf(b->keys, sizeof b->keys, "%s",
                 b->drive > 0 || volume_is_blank(v, 0) ? "" : "]U\n");
    } else {
        b->system = is_map80 ? &map80_cpm : &nascom_cpm;
        b->flaw = starts_with(v, "GG")                       ? "its system is a Gemini's"
                  : !starts_with(v, is_map80 ? "80" : "NCB") ? "it has no system on it"
                  : b->drive > 0                             ? "CP/M boots only from drive 0"
                                                             : NULL;
    }
}

void boot_recognise(struct boot *b, const struct slot *floppies, const struct bytes *roms,
                    struct rom_path *path)
{
    for (int drive = 0; drive < FLOPPY_DRIVES && !b->system; drive++) {
        struct diag quiet = {0}; /* the drive will say it all */
        struct image_file image = {.fd = -1};
        struct volume v;

        if (floppies[drive].named &&
            image_file_open(&image, floppies[drive].named, IMAGE_READ, &quiet) &&
            volumes_pick(&image.disk, NULL, &v, &quiet) && volume_is_formatted(&v)) {
            *b = (struct boot){.path = copy_string(floppies[drive].named), .drive = drive};
            plan(b, &v, roms, path);
        }
        image_file_close(&image);
    }
}

void boot_configure(const struct boot *b, bool starts, struct machine_config *config)
{
    const struct disk_system *system = b->system;

    config->cards |= card_bit(starts && system->card_to_boot ? system->card_to_boot : system->card);
    if (b->wants_avc)
        config->cards |= card_bit("avc");
    if (starts && system->rom)
        config->boot = catalogue_find(system->rom)->address;
}

void boot_check_ram(struct boot *b, const struct machine *m)
{
    bool is_polydos = b->system == &polydos2 || b->system == &polydos3 || b->system == &polydos4;

    b->lacks_ram = is_polydos && m->map.read[memory_page(POLYDOS_WORKSPACE)] == m->floating;
    if (b->lacks_ram)
        b->flaw = "PolyDos needs RAM up to CFFF, which is --ram 48";
}

bool boot_fit_rom(const struct boot *b, bool starts, struct roms *roms, struct rom_path *path)
{
    const struct disk_system *system = b->system;

    if (!system->rom || (!starts && !system->leaves_monitor) ||
        memory_has_rom(roms->machine, catalogue_find(system->rom)->address))
        return true;
    return roms_fit_best(roms, path, firmware_standing_for(system->rom)->name);
}

const char *boot_poly_build(const struct machine *m, const struct slot *floppies,
                            struct rom_path *path)
{
    struct boot b = {0};

    if (m->config.cards & card_bit(polydos3.card))
        return "poly3";
    boot_recognise(&b, floppies, &(struct bytes){0}, path);
    free(b.path);
    if (b.system == &polydos3 || b.system == &polydos4)
        return "poly4";
    return !b.system && m->config.model->is_in_menu ? "polysd" : "poly2";
}

bool boot_start(const struct boot *b, struct runner *r)
{
    return !*b->keys || (operator_await_prompt(r) && operator_type(r, b->keys));
}
