/*
 * Anything on the bus: the main board, a card, or a thing on the PIO. Each kind is one row of this
 * shape, and fills in what it has. The bus builds its port and page tables from those that are
 * fitted.
 */
#ifndef BOARD_DEVICE_H
#define BOARD_DEVICE_H

#include "base/chunks.h"
#include "board/raster.h"
#include "chips/daisy.h"
#include "chips/medium.h"
#include "chips/pio.h"
#include "formats/rom/catalogue.h"

struct ay38910;
struct machine;
struct screen;
struct tm;

struct device {
    const struct device_type *type;
    struct machine *machine;
    void *state;
};

/* Memory is mapped in this order, and each layer hides those before it. */
enum layer {
    LAYER_MAIN_RAM,
    LAYER_MONITOR_SOCKET,
    LAYER_CARD_RAM,
    LAYER_CARD_ROM,
};

struct port_range {
    uint8_t first, count;
};

/* Its layout is given the device. Users keep their snapshots, so a layout never changes. */
struct snapshot_block {
    const char *tag;
    layout_fn *layout;
    bool optional; /* it was added after the first release */
};

/* For the info command. Devices may add to one topic, and topics are shown in order of `place`. */
struct topic {
    const char *name, *synonym;
    unsigned place;
    void (*describe)(const struct device *d, struct bytes *text);
    bool lists_drives;
};

struct rom_socket {
    enum socket socket;
    uint8_t *(*chip)(const struct device *d); /* NULL if this machine lacks it */
    size_t size;
    const char *original, *built_in; /* the names of what fills it, if nothing else does, */
    const uint8_t *contents;         /* or failing those, this */
    const char *refusal;             /* of its ROM, in a machine without it */
};

struct screen_type {
    const char *name;
    size_t memory_size;
    const uint8_t *(*memory)(const struct device *d);
    bool (*is_shown)(const struct device *d); /* in place of the main board's */
    void (*capture)(const struct device *d, struct screen *screen);
    bool (*position)(const struct device *d, uint16_t offset, int *row, int *column);
};

/* Dots that are no characters. One with a name takes the place of the text's; others add to it. */
struct picture_type {
    const char *name;
    bool (*is_shown)(const struct device *d);
    void (*draw)(const struct device *d, struct raster *raster);
};

struct sound_type {
    const struct ay38910 *(*chip)(const struct device *d);
    uint32_t clock_hz;
};

/* The drives of a device. Devices that stand in for each other, as floppy controllers do, share
 * one. */
struct drive_type {
    const char *label; /* of its line in a list, before the unit's number if there are several */
    unsigned units;
    unsigned first_slot; /* snapshots number the slots, so a new type comes after the last */
    unsigned takes;      /* a set of file kinds */
    bool has_built_in;   /* an image, which it holds unless it is given another or none */
    const char *absent;  /* the refusal of an image, in a machine without these drives */
    const char *full;    /* and when none is empty. With NULL, it takes the place of the first's */

    /* Unless `quietly`, as when a snapshot is restored, it ends a transfer that is under way. */
    void (*insert)(struct device *d, unsigned unit, struct medium *medium, bool quietly);
    unsigned (*cylinder)(const struct device *d, unsigned unit); /* if it has a head */
};

struct lamp {
    const char *name;
    bool (*is_lit)(const struct device *d);
};

/* Lists end at their first empty entry. */
struct device_type {
    const char *name;               /* for --card; NULL for a part of something else */
    const char *option;             /* that plugs it in, if it is no card */
    const struct device_type *part; /* that is fitted with it */
    const char *implies[2];         /* other cards that come with it */
    size_t state_size;
    unsigned ram_kb;  /* that it brings, in place of the usual expansion */
    bool hides_board; /* the main board's ROM, screen and workspace are gone */
    bool needs_board;
    bool needs_pio;
    bool cures_snow;

    void (*init)(struct device *d); /* at power-on, with its state all zeros */
    void (*reset)(struct device *d, bool cold);
    void (*set_date)(struct device *d, const struct tm *date);
    void (*map)(struct device *d, enum layer layer);

    /* The CPU uses the main board's video RAM. Returns what it then reads. */
    uint8_t (*video_access)(struct device *d, uint8_t value);

    struct port_range ports[2];
    uint8_t (*peek)(const struct device *d, uint8_t port); /* an IN, with none of its effects */
    uint8_t (*in)(struct device *d, uint8_t port);         /* if that has any */
    void (*out)(struct device *d, uint8_t port, uint8_t value);

    /* A pin that changes by being made an output shows no edge here. */
    void (*pio_written)(struct device *d, const uint8_t levels_before[PIO_SIDES]);

    void (*catch_up)(struct device *d);                   /* with the CPU's time */
    uint64_t (*next_event)(const struct device *d);       /* the T-state by which it has to */
    struct irq *(*irq)(struct device *d, unsigned index); /* down the daisy chain, then NULL */

    const struct snapshot_block *blocks;
    struct topic topics[2];
    struct rom_socket sockets[2];
    struct screen_type screen;
    struct picture_type picture;
    struct sound_type sound;
    const struct drive_type *drives;
    struct lamp lamps[2];
};

/* The ports that two devices both use; a count of 0 if there are none. Either may be NULL. */
struct port_range device_shared_ports(const struct device_type *a, const struct device_type *b);

/* Whether they cannot both be fitted, as they want the same ports, or the PIO. */
bool devices_clash(const struct device_type *a, const struct device_type *b);

/* To and from a snapshot. */
void device_write_blocks(struct device *d, struct bytes *file);
bool device_read_blocks(struct device *d, const struct bytes *file, struct diag *diag);

/* For `describe`. */
static inline const char *on_off(bool on)
{
    return on ? "on" : "off";
}

#endif
