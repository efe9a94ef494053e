/* Assembler source as a program: pasmo assembles it, through pipes, so no file is written. */
#ifndef SESSION_ASSEMBLER_H
#define SESSION_ASSEMBLER_H

#include "formats/open/media_file.h"

/* Whether it is a plain file that has the name of a source, and is of no other format. */
bool assembler_takes(const struct media_file *p);

/*
 * Make it a FILE_SOURCE with a `program`, whose `bytes` are pasmo's listing. Even if that fails, a
 * string is added to `inputs` for each other file that pasmo read, or looked for.
 */
bool assembler_run(struct media_file *p, struct bytes *inputs, struct diag *diag);

bool assembler_has_made(const struct media_file *p);

#endif
