# make install, make uninstall  under $(DESTDIR)$(PREFIX)
# make dist                     a tarball of the sources, in $(BUILD)
# make deb                      a Debian package, in $(BUILD)

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^.define VERSION "\(.*\)"/\1/p' src/base/version.h)
DEB_MAINTAINER ?= The nascom project

TARGET = $(DESTDIR)$(PREFIX)
PAGES := $(notdir $(wildcard man/*))
page_folder = share/man/man$(subst .,,$(suffix $(1)))
COMPLETIONS = share/bash-completion/completions
SAMPLE_FILES = $(SAMPLES) $(SAMPLE_SYMBOLS) $(LISTINGS) $(wildcard images/samples/*.asm) images/nas-sys.asm
EXPECT_FILES := $(wildcard images/expect/*.exp)

# $(call put,MODE,FILES,FOLDER). Each ends in a newline, so that `foreach` makes a recipe of them.
define put
install -d "$(TARGET)/$(3)"
install -m $(1) $(2) "$(TARGET)/$(3)"

endef

.PHONY: install uninstall dist deb

install: all
	$(call put,755,$(PROGRAMS),bin)
	$(call put,644,$(SAMPLE_FILES),share/nascom/samples)
	$(call put,755,$(EXPECT_FILES),share/nascom/expect)
	$(foreach page,$(PAGES),$(call put,644,man/$(page),$(call page_folder,$(page))))
	install -d "$(TARGET)/$(COMPLETIONS)"
	for name in $(notdir $(PROGRAMS)); do \
		install -m 644 .dist/$$name.bash "$(TARGET)/$(COMPLETIONS)/$$name" || exit; done

# Any ROMs that have been put in share/nascom stay there.
uninstall:
	cd "$(TARGET)" && rm -f $(foreach folder,bin $(COMPLETIONS),$(addprefix $(folder)/,$(notdir $(PROGRAMS)))) \
		$(foreach page,$(PAGES),$(call page_folder,$(page))/$(page)) \
		$(addprefix share/nascom/samples/,$(notdir $(SAMPLE_FILES))) \
		$(addprefix share/nascom/expect/,$(notdir $(EXPECT_FILES)))
	cd "$(TARGET)" && rmdir share/nascom/samples share/nascom/expect share/nascom 2>/dev/null || :

TREE = nascom-$(VERSION)

dist:
	rm -rf $(BUILD)/$(TREE)
	mkdir -p $(BUILD)/$(TREE)
	cp -pR Makefile README.md src roms images test man .ci .dist .clang-format .clang-tidy \
		.flake8 .gitignore $(BUILD)/$(TREE)
	tar -C $(BUILD) -czf $(BUILD)/$(TREE).tar.gz $(TREE)
	rm -rf $(BUILD)/$(TREE)

# dpkg-shlibdeps works out the libraries, and will not start without a debian/control.
STAGE = $(abspath $(BUILD))/deb

deb: all
	rm -rf $(STAGE)
	$(MAKE) --no-print-directory install DESTDIR=$(STAGE)/root PREFIX=/usr
	strip $(STAGE)/root/usr/bin/*
	gzip -9n $(STAGE)/root/usr/share/man/*/*
	install -d $(STAGE)/debian $(STAGE)/root/DEBIAN
	touch $(STAGE)/debian/control
	cd $(STAGE) && dpkg-shlibdeps -O root/usr/bin/* >libraries 2>warnings
	sed -e 's/@VERSION@/$(VERSION)/; s/@MAINTAINER@/$(DEB_MAINTAINER)/' \
		-e "s/@ARCHITECTURE@/$$(dpkg --print-architecture)/" \
		-e "s/@LIBRARIES@/$$(cut -d= -f2- $(STAGE)/libraries)/" .dist/control >$(STAGE)/root/DEBIAN/control
	dpkg-deb --root-owner-group --build $(STAGE)/root $(BUILD)
