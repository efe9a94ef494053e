# The built-in firmware: each ROM is assembled to a .bin and a .sym, which are linked in.

include roms/font/font.mk

PASMO ?= pasmo
ROMS = sys3 sys1 bug4 boot4 vfc basic8k poly2 poly3 poly4 polysd dos bootcpm
FIRMWARE = $(ROMS:%=$(BUILD)/roms/%.bin.inc) $(ROMS:%=$(BUILD)/roms/%.sym.inc) $(FONTS) \
	$(BUILD)/images/sd.bin.inc

# The debugger wants places, not constants: keep the symbols that the sources write with a colon.
LABELS_ONLY = FILENAME ~ /asm$$/ { if (sub(/:.*/, "") && NF == 1) label[$$1]; next } $$1 in label

$(BUILD)/roms/%.bin $(BUILD)/roms/%.sym: roms/%.asm $(wildcard roms/*/*.asm) | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PASMO) -I roms --bin $< $(BUILD)/roms/$*.bin $(BUILD)/roms/$*.all
	@awk '$(LABELS_ONLY)' $^ $(BUILD)/roms/$*.all >$(BUILD)/roms/$*.sym

$(BUILD)/src/formats/rom/firmware.o: $(FIRMWARE)
