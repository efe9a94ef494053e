# The built-in firmware: each ROM is assembled to a .bin and a .sym, which are linked in.

include roms/font/font.mk

PASMO ?= pasmo
ROMS = sys3 sys1
FIRMWARE = $(ROMS:%=$(BUILD)/roms/%.bin.inc) $(ROMS:%=$(BUILD)/roms/%.sym.inc) $(FONTS)

$(BUILD)/roms/%.bin $(BUILD)/roms/%.sym: roms/%.asm $(wildcard roms/*/*.asm) | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PASMO) -I roms --bin $< $(BUILD)/roms/$*.bin $(BUILD)/roms/$*.sym

$(BUILD)/src/media/firmware.o: $(FIRMWARE)
