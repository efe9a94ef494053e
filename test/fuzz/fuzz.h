/* Each NAME_fuzz.c is a libFuzzer target. */
#ifndef TEST_FUZZ_FUZZ_H
#define TEST_FUZZ_FUZZ_H

#include "session/session.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A copy, with the NUL after it that every struct bytes has. */
struct bytes fuzz_bytes(const uint8_t *data, size_t size);

/* A batch with the built-in ROMs, whose words go nowhere. `choice` picks the model and cards. */
struct session *fuzz_session(uint8_t choice);

#endif
