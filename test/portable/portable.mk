# make cross [ZIG=PROGRAM]  compile src, without linking, against the headers of each of $(SYSTEMS)
#     that come with zig; or cross-SYSTEM for one
# make test-32              the tests, built as 32-bit programs. On Debian this takes gcc-multilib,
#     and the :i386 packages of the libraries; or say where they are, in PKG_CONFIG_32 and LDFLAGS

ZIG ?= zig
SYSTEMS = aarch64-macos x86_64-freebsd x86_64-linux-musl
KERNEL_aarch64-macos = Darwin
KERNEL_x86_64-freebsd = FreeBSD
PKG_CONFIG_32 ?= env PKG_CONFIG_LIBDIR=/usr/lib/i386-linux-gnu/pkgconfig $(PKG_CONFIG)

.PHONY: cross cross-objects test-32

cross: $(SYSTEMS:%=cross-%)

# The libraries' headers are this system's, in a folder apart, where its C library cannot fill a gap.
BORROWED = $(BUILD)/cross/include
LIBRARY_HEADERS = n?curses.*|unctrl|term|histedit|png.*|zlib|zconf|zip|zipconf|sndfile|mpg123|fmt123

$(BORROWED): Makefile $(FIRMWARE) | libraries
	rm -rf $@ && mkdir -p $@
	cp $$($(CC) $(ALL_CPPFLAGS) -M $(SOURCES) | tr ' ' '\n' | grep -E '^/.*/($(LIBRARY_HEADERS))\.h$$' | sort -u) $@

cross-%: $(BORROWED)
	@command -v $(ZIG) >/dev/null || { echo "cross: there is no $(ZIG); say ZIG=PROGRAM" >&2; exit 1; }
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/cross/$* CC='$(ZIG) cc -target $*' package_flags= \
		KERNEL=$(or $(KERNEL_$*),Linux) CPPFLAGS='-isystem $(BORROWED)' \
		CFLAGS='-g0 -fno-sanitize=undefined -Werror -Wno-enum-conversion' cross-objects
	@echo "src compiles for $*"

cross-objects: $(OBJECTS)

test-32:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/32 CC='$(CC) -m32' PKG_CONFIG='$(PKG_CONFIG_32)' test
