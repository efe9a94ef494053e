# make test           the unit suites, then the end-to-end tests
# make unit-NAME      test/unit/NAME_test.c alone
# make e2e T=PATTERN  the end-to-end tests whose names contain PATTERN
# make lint           formatting, static analysis and strict warnings
# make check-shared   the checks that need the reference material in $(SHARED)

SHARED ?= ../shared

.PHONY: test unit e2e lint format check-shared

test: unit
	@$(MAKE) --no-print-directory e2e

# Each test/unit/NAME_test.c is a Check suite. The other files there serve them all.
UNITS := $(patsubst test/unit/%_test.c,%,$(wildcard test/unit/*_test.c))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(filter-out %_test.c,$(wildcard test/unit/*.c)))

$(BUILD)/test/unit/%_test: $(BUILD)/test/unit/%_test.o $(UNIT_SUPPORT) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(shell $(PKG_CONFIG) --libs check) -lz80ex

# Check's macros do not survive the strict warnings.
$(BUILD)/test/unit/%.o: WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes

unit: $(UNITS:%=unit-%)

unit-%: $(BUILD)/test/unit/%_test
	@$<

e2e: all
	@NASCOM=$(abspath $(PROGRAM)) python3 -B test/e2e/run.py $(T)

C_FILES := $(wildcard src/*.[ch] src/*/*.[ch] src/*/*/*.[ch] test/*/*.[ch] test/*/*/*.[ch])
SHELL_FILES = .ci/run .ci/deps .ci/layers test/fuzz/seeds.sh .dist/nascom.bash

lint: $(patsubst %,tidy/%,$(filter %.c,$(C_FILES))) $(FIRMWARE)
	clang-format --dry-run --Werror $(C_FILES)
	$(CC) $(ALL_CPPFLAGS) $(WARNINGS) -Werror -fsyntax-only $(SOURCES)
	.ci/layers
	shellcheck $(SHELL_FILES)
	mandoc -Tlint -Wwarning man/*

tidy/%: % $(FIRMWARE) | $(AFTER_DEPS)
	@echo clang-tidy $<
	@out=$$(clang-tidy --quiet $< -- $(ALL_CPPFLAGS) 2>&1) || { echo "$$out"; exit 1; }

format:
	clang-format -i $(C_FILES)

check-shared: $(PROGRAM)
	$(SHARED)/bin/transcripts nassys3 $(PROGRAM) --rom sys3
	$(SHARED)/bin/faults $(PROGRAM)

include $(wildcard test/*/*.mk)
