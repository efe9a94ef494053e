/* What every unit test file provides, and what they share. */
#ifndef TEST_UNIT_SUITE_H
#define TEST_UNIT_SUITE_H

#include <check.h>
#include <stdint.h>

/* Each NAME_test.c defines this; suite.c has main. */
void add_tests(TCase *tests);

/* The next number of a repeatable sequence. Any seed will do. */
uint32_t next_random(uint64_t *state);

#endif
