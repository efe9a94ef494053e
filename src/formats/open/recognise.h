/* What a file is, by its contents: the names of old files often lie. */
#ifndef FORMATS_OPEN_RECOGNISE_H
#define FORMATS_OPEN_RECOGNISE_H

#include "base/bytes.h"
#include "formats/disk/disk.h"

/* A damaged file has the kind that it was meant to be. Kinds are bits, so as to make sets. */
enum file_kind {
    FILE_RAW = 1 << 0,  /* none of the others */
    FILE_TEXT = 1 << 1, /* the same, but it reads as text */
    FILE_ROM = 1 << 2,  /* the bare bytes of an original */
    FILE_HEX_TEXT = 1 << 3,
    FILE_INTEL_HEX = 1 << 4,
    FILE_TAPE = 1 << 5,
    FILE_DATA_TAPE = 1 << 6, /* a leader, and no blocks */
    FILE_SOUND = 1 << 7,
    FILE_LISTING = 1 << 8, /* of a BASIC program */
    FILE_SNAPSHOT = 1 << 9,
    FILE_DISK = 1 << 10,
    FILE_CONFIG = 1 << 11, /* that describes a disk */
    FILE_SD = 1 << 12,
    FILE_SYMBOLS = 1 << 13,
    FILE_SOURCE = 1 << 14, /* for an assembler */
    FILE_ZIP = 1 << 15,
    FILE_GZIP = 1 << 16,

    ANY_HEX = FILE_HEX_TEXT | FILE_INTEL_HEX,
    ANY_TAPE = FILE_TAPE | FILE_DATA_TAPE | FILE_SOUND,
    ANY_DISK = FILE_DISK | FILE_CONFIG,
    ANY_IMAGE = FILE_DISK | FILE_SD,
    ANY_ARCHIVE = FILE_ZIP | FILE_GZIP,

    /* What may as well be code, if it is given an address or a socket. */
    ANY_BYTES = FILE_RAW | FILE_TEXT | FILE_ROM | FILE_DATA_TAPE | FILE_SYMBOLS | FILE_SOURCE,
};

/* From the `start` of a file of `size` bytes, which may be all of it. */
enum file_kind file_recognise(const struct bytes *start, uint64_t size);

/*
 * The kinds that can be told without reading the file, as they may be too large for that: sound,
 * snapshots, SD cards, a floppy's containers and archives. FILE_RAW for any other, and for a pipe
 * or a device.
 */
enum file_kind file_recognise_unread(const char *path);

#endif
