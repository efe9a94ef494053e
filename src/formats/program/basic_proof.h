/* Proof-reading a listing for the slips of typists and scanners. It changes nothing. */
#ifndef FORMATS_PROGRAM_BASIC_PROOF_H
#define FORMATS_PROGRAM_BASIC_PROOF_H

#include "base/bytes.h"
#include "base/diag.h"

/* A line of the file that is neither blank nor a mark. */
struct listed_line {
    unsigned place; /* its number in the file */
    const char *text;
    bool is_numbered;
    bool deletes; /* it is a number alone */
    uint16_t number;
    size_t start, size; /* of its tokens */
};

struct basic_listing {
    const char *name;
    const struct listed_line *lines; /* in the order of the file */
    size_t count;
    const uint8_t *tokens;
    bool unsorted; /* on purpose, so numbers may come in any order, and twice */
};

void basic_proof_read(const struct basic_listing *listing, struct diag *diag);

#endif
