/* A string as the prompt and the disassembler write one. */
#ifndef DEBUG_QUOTED_H
#define DEBUG_QUOTED_H

#include "base/bytes.h"
#include "base/diag.h"

/* Append its NASCOM codes. `text` is without its quotes, and has its escapes. */
bool string_codes(const char *text, struct bytes *codes, struct diag *diag);

#endif
