# make deps run    install what is missing, build, and start a NASCOM 2
# make deps test   the same for the tests
# test/test.mk has the other checks, and .dist/dist.mk installation.
# Everything built goes under $(BUILD).

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla

# macOS and FreeBSD hide flock, SIGWINCH and more from a program that asks for POSIX, so there it asks
# for nothing. Their compiler, clang, would warn of an enum's constant among floating-point numbers.
KERNEL := $(shell uname -s)
FEATURES = $(or $(FEATURES_$(KERNEL)),-D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64)
FEATURES_FreeBSD = -DNCURSES_WIDECHAR=1 -Wno-enum-conversion
FEATURES_Darwin = $(FEATURES_FreeBSD) -Dst_mtim=st_mtimespec -Dst_ctim=st_ctimespec

# pkg-config is asked only when a recipe runs, so it sees what `deps` has just installed.
FORMAT_PACKAGES = zlib libzip sndfile libmpg123
PACKAGES = ncursesw libedit libpng $(FORMAT_PACKAGES)
package_flags = $(patsubst -I%,-isystem %,$(filter -I%,$(shell $(PKG_CONFIG) --cflags $(1))))
ALL_CPPFLAGS = -std=c11 $(FEATURES) -Isrc -I$(BUILD) $(call package_flags,$(PACKAGES)) $(CPPFLAGS)
LIBS = $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm $(LDLIBS)

SOURCES := $(wildcard src/*.c src/*/*.c src/*/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
objects_in = $(filter $(foreach folder,$(1),$(BUILD)/src/$(folder)/%),$(OBJECTS))
TOOL_OBJECTS := $(call objects_in,disk_tool tape_tool)
FORMATS := $(call objects_in,base formats tool)
LIBRARY := $(BUILD)/libnascom.a
PROGRAM := $(BUILD)/nascom
DISK_TOOL := $(BUILD)/nascom-disk
TAPE_TOOL := $(BUILD)/nascom-tape
PROGRAMS := $(PROGRAM) $(DISK_TOOL) $(TAPE_TOOL)

# With `deps` among the goals, every tool waits for it, also under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps libraries run clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS)

deps:
	@.ci/deps build $(if $(filter-out deps,$(MAKECMDGOALS)),$(filter test lint fuzz deb,$(MAKECMDGOALS)),test)

libraries: | $(AFTER_DEPS)
	@PKG_CONFIG='$(PKG_CONFIG)' .ci/deps --check $(PACKAGES)

run: all
	@$(PROGRAM) $(ARGS)

clean:
	rm -rf $(BUILD)

$(PROGRAM): $(filter-out $(TOOL_OBJECTS),$(OBJECTS))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(DISK_TOOL): LIBS = $(shell $(PKG_CONFIG) --libs $(FORMAT_PACKAGES)) -lm $(LDLIBS)
$(DISK_TOOL): $(call objects_in,disk_tool) $(BUILD)/libformats.a
$(TAPE_TOOL): LIBS = $(shell $(PKG_CONFIG) --libs libpng $(FORMAT_PACKAGES)) -lm $(LDLIBS)
$(TAPE_TOOL): $(call objects_in,tape_tool) $(BUILD)/libformats.a
$(DISK_TOOL) $(TAPE_TOOL):
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(LIBRARY): $(filter-out %/main.o $(TOOL_OBJECTS),$(OBJECTS))
$(BUILD)/libformats.a: $(FORMATS)
$(LIBRARY) $(BUILD)/libformats.a:
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | libraries
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(WARNINGS) -fno-math-errno $(CFLAGS) -MMD -MP -c -o $@ $<

# Any built file as the body of a C array, to be linked into the program.
$(BUILD)/%.inc: $(BUILD)/%
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

include roms/roms.mk
include images/images.mk
include test/test.mk
include .dist/dist.mk

-include $(wildcard $(BUILD)/src/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
