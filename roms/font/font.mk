# The built-in fonts: each is drawn as text, and turned into the body of a C array.

AWK ?= awk
FONTS = $(BUILD)/roms/font/nascom.inc $(BUILD)/roms/font/vfc.inc

$(FONTS): $(BUILD)/%.inc: %.txt roms/font/font.awk | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(AWK) -f roms/font/font.awk $< >$@

$(BUILD)/src/formats/rom/font.o: $(FONTS)
