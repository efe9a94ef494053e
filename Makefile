# make deps run    install what is missing, build, and start a NASCOM 2
# make deps test   the same for the tests
# test/test.mk has the other checks, and .dist/dist.mk installation.
# Everything built goes under $(BUILD).

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla

# pkg-config is asked only when a recipe runs, so it sees what `deps` has just installed.
PACKAGES = ncursesw libedit zlib libzip libpng sndfile libmpg123
package_flags = $(patsubst -I%,-isystem %,$(filter -I%,$(shell $(PKG_CONFIG) --cflags $(1))))
ALL_CPPFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -Isrc -I$(BUILD) $(call package_flags,$(PACKAGES)) \
	$(CPPFLAGS)
LIBS = $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm $(LDLIBS)

SOURCES := $(wildcard src/*.c src/*/*.c src/*/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
LIBRARY := $(BUILD)/libnascom.a
PROGRAM := $(BUILD)/nascom

# With `deps` among the goals, every tool waits for it, also under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps run clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAM)

deps:
	@.ci/deps build $(if $(filter-out deps,$(MAKECMDGOALS)),$(filter test lint fuzz deb,$(MAKECMDGOALS)),test)

run: all
	@$(PROGRAM) $(ARGS)

clean:
	rm -rf $(BUILD)

$(PROGRAM): $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(LIBRARY): $(filter-out %/main.o,$(OBJECTS))
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# Any built file as the body of a C array, to be linked into the program.
$(BUILD)/%.inc: $(BUILD)/%
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

include roms/roms.mk
include images/images.mk
include test/test.mk
include .dist/dist.mk

-include $(wildcard $(BUILD)/src/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
