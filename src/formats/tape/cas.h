/*
 * The structure of a tape: the bytes that pass through the UART. W writes a leader of 256 zeros
 * and then, for each block,
 *
 *     00 FF FF FF FF  address (2)  length  number  header sum  data  data sum  ten zeros
 *
 * A length of 0 means 256, numbers count down to 0, and sums are taken modulo 256.
 */
#ifndef FORMATS_TAPE_CAS_H
#define FORMATS_TAPE_CAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/bytes.h"
#include "base/diag.h"
#include "formats/program/program.h"

enum {
    CAS_LEADER = 256,
    CAS_MARK = 4,              /* the FF bytes */
    CAS_HEADER = CAS_MARK + 5, /* from the first FF to the data */
    CAS_BLOCK = 256,           /* the most data in a block, and the most blocks in a file */
    CAS_TRAILER = 10,          /* zeros after the data sum */
    CAS_GAP = CAS_TRAILER + 1, /* zeros between two blocks */
    CAS_PITCH = CAS_HEADER + CAS_BLOCK + 1 + CAS_GAP,
    CAS_NAME_SIZE = 32,
};

enum cas_kind {
    CAS_PLAIN,          /* W */
    CAS_SELF_LOADING,   /* G */
    CAS_BASIC,          /* CSAVE */
    CAS_HEADLESS_BASIC, /* W data at 10D6: CSAVE with its header lost */
    CAS_PASCAL,         /* BLS Pascal source, whose addresses are offsets */
};

struct cas_block {
    size_t offset; /* of its data in the tape; a bad block may run past the end */
    uint16_t address;
    uint16_t length;
    uint8_t number;
    bool good; /* it is all there, and the data sum is right */
};

struct cas_file {
    enum cas_kind kind;
    char name[CAS_NAME_SIZE]; /* printable ASCII: BASIC's letter, Pascal's name, or "" */
    bool has_entry;
    uint16_t entry;
    size_t start, end;    /* its extent in the tape, with G's prologue and epilogue */
    uint8_t first_number; /* higher than any block's if there are signs that the start is lost */
    struct cas_block *blocks; /* in the order of the tape, repeats included; at least one */
    size_t block_count;
};

struct cas {
    struct cas_file *files;
    size_t file_count;
};

/*
 * Find the files on a tape. A copy that follows a damaged file counts as part of it, unless they
 * differ in name, in a good block, or in both the data and the sum of a bad one.
 */
void cas_scan(const struct bytes *tape, struct cas *cas);
void cas_free(struct cas *cas);

/* Does the byte in the place of a block's sum look like one, or has the block lost or gained bytes?
 */
bool cas_sum_is_legible(const struct bytes *tape, const struct cas_block *b);

/* The address of block 0, on which all the blocks of a file agree. */
static inline uint16_t cas_last_address(const struct cas_block *b)
{
    return (uint16_t)(b->address + b->number * CAS_BLOCK);
}

bool cas_is_nap_source(const struct bytes *file);

/* Is it a tape with blocks, damaged or not, or a NAP source tape? Chance headers do not pass. */
bool cas_recognise(const struct bytes *file);

/*
 * Could it be a tape in a program's own form: a leader and then anything, or an array of CSAVE*?
 * Raw code may start with zeros too, so ask this last, and only of a file that has no address.
 */
bool cas_recognise_data(const struct bytes *file);

/* Does every number from the first down to 0 have a good block? */
bool cas_file_is_whole(const struct cas_file *f);

/* How many of those first_number + 1 numbers have one. */
unsigned cas_file_good_blocks(const struct cas_file *f);

/* Append, say, "blocks 2C and 01 are bad; block 03 is missing"; nothing if the file is whole. */
void cas_describe_losses(const struct cas_file *f, struct bytes *text);

/* Add a file's good blocks, and its entry, to `p`. */
void cas_file_program(const struct bytes *tape, const struct cas_file *f, struct program *p);

/*
 * Fill the empty `p` from the first file on a tape, which has to be whole, and give its kind.
 * `name` is for messages.
 */
bool cas_program(const char *name, const struct bytes *tape, struct program *p, enum cas_kind *kind,
                 struct diag *diag);

/* The file that `wish` gives by its number from 1 or by its name; or NULL, with the cause. */
const struct cas_file *cas_find(const char *name, const struct cas *cas, const char *wish,
                                struct diag *diag);

/* Append, say, #2 "B", #3 at 1000: the files from the index `from` on. */
void cas_list_files(const struct cas *cas, size_t from, struct bytes *text);

static inline bool cas_kind_is_basic(enum cas_kind kind)
{
    return kind == CAS_BASIC || kind == CAS_HEADLESS_BASIC;
}

/* Append what W writes for `size` bytes, at most 64K. */
void cas_write(struct bytes *tape, uint16_t address, const uint8_t *data, size_t size);

/* The same by parts, with the label and the entry that the kind of `f` has. */
void cas_write_prologue(struct bytes *tape, const struct cas_file *f);
void cas_write_block(struct bytes *tape, const struct cas_block *b, const uint8_t *data);
void cas_write_epilogue(struct bytes *tape, const struct cas_file *f);

#endif
