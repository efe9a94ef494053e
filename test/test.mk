# make test           the unit suites, then the end-to-end tests
# make unit/DIR/NAME  test/unit/DIR/NAME_test.c alone
# make e2e T=PATTERN  the end-to-end tests whose names contain PATTERN
# make lint           formatting, static analysis and strict warnings
# make check-shared   the checks that need the reference material in $(SHARED)

SHARED ?= ../shared

.PHONY: test unit e2e lint format check-shared

test: unit
	@$(MAKE) --no-print-directory e2e

# Each test/unit/FOLDER/NAME_test.c is a Check suite. The files in test/unit itself serve them all.
UNITS := $(patsubst test/unit/%_test.c,%,$(wildcard test/unit/*/*_test.c))
RIGS := $(BUILD)/test/unit/librigs.a
CHECK = $(LIBS) $(shell $(PKG_CONFIG) --libs check) -lz80ex

$(RIGS): $(patsubst %.c,$(BUILD)/%.o,$(wildcard test/unit/*.c))
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/test/unit/%_test: $(BUILD)/test/unit/%_test.o $(RIGS) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(CHECK)

# These are linked with whole layers and nothing above them: formats/ needs no machine, and debug/
# no session.
BELOW_SESSION := $(foreach layer,z80 chips board cards guest debug,\
	$(filter $(BUILD)/src/$(layer)/%,$(OBJECTS)))

$(BUILD)/test/unit/formats/%_test: $(BUILD)/test/unit/formats/%_test.o $(RIGS) $(FORMATS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(CHECK)

$(BUILD)/test/unit/debug/%_test: $(BUILD)/test/unit/debug/%_test.o $(RIGS) $(FORMATS) $(BELOW_SESSION)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(CHECK)

$(BUILD)/test/unit/%.o: ALL_CPPFLAGS += -Itest/unit
# Check's macros do not survive the strict warnings.
$(BUILD)/test/unit/%.o: WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes

unit: $(UNITS:%=unit/%)

unit/%: $(BUILD)/test/unit/%_test
	@$<

e2e: all
	@NASCOM=$(abspath $(PROGRAM)) python3 -B test/e2e/run.py $(T)

C_FILES := $(wildcard src/*.[ch] src/*/*.[ch] src/*/*/*.[ch] test/*/*.[ch] test/*/*/*.[ch])
SHELL_FILES = .ci/run .ci/deps test/fuzz/seeds.sh $(wildcard .dist/*.bash)

lint: $(patsubst %,tidy/%,$(filter %.c,$(C_FILES))) $(FIRMWARE)
	clang-format --dry-run --Werror $(C_FILES)
	$(CC) $(ALL_CPPFLAGS) $(WARNINGS) -Werror -fsyntax-only $(SOURCES)
	.ci/layers
	shellcheck $(SHELL_FILES)
	flake8 .ci/layers test
	mandoc -Tlint -Wwarning man/*

tidy/%: % $(FIRMWARE) | libraries
	@echo clang-tidy $<
	@out=$$(clang-tidy --quiet $< -- $(ALL_CPPFLAGS) -Itest/unit 2>&1) || { echo "$$out"; exit 1; }

format:
	clang-format -i $(C_FILES)

CASES = tapes safety clients firmware containers starting debugging

check-shared: all
	$(SHARED)/bin/transcripts nassys3 $(PROGRAM) --rom sys3
	$(SHARED)/bin/faults $(PROGRAM)
	$(SHARED)/bin/faults $(PROGRAM) $(foreach folder,$(CASES),$(SHARED)/cases/$(folder)/*.sh)

include $(wildcard test/*/*.mk)
