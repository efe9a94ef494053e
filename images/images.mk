# The samples, as .nas files and BASIC listings, and the built-in SD card that offers them.

SAMPLE_NAMES := $(notdir $(basename $(wildcard images/samples/*.asm)))
SAMPLES := $(SAMPLE_NAMES:%=$(BUILD)/samples/%.nas)
SAMPLE_CODE := $(SAMPLE_NAMES:%=$(BUILD)/images/%.bin)

LISTINGS := $(patsubst images/%,$(BUILD)/%,$(wildcard images/samples/*.bas))

SAMPLE_SYMBOLS := $(SAMPLES:.nas=.sym)

all: $(SAMPLES) $(SAMPLE_SYMBOLS) $(LISTINGS) $(BUILD)/samples/nas-sys.asm

# Any source that nascom assembles may include it.
$(BUILD)/samples/nas-sys.asm: images/nas-sys.asm
	@mkdir -p $(@D)
	cp $< $@

$(LISTINGS): $(BUILD)/%: images/%
	@mkdir -p $(@D)
	cp $< $@

$(SAMPLE_CODE): $(BUILD)/images/%.bin: images/samples/%.asm images/nas-sys.asm images/images.mk \
		| $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PASMO) -I images --bin $< $@ $(@:.bin=.sym)

# Only the program's own labels, which are in lower case.
$(SAMPLE_SYMBOLS): $(BUILD)/samples/%.sym: $(BUILD)/images/%.bin
	@mkdir -p $(@D)
	grep '^[a-z]' $(<:.bin=.sym) >$@

$(SAMPLES): $(BUILD)/samples/%.nas: $(BUILD)/images/%.bin images/nas.awk
	@mkdir -p $(@D)
	od -An -v -tu1 $< | $(AWK) -f images/nas.awk >$@

$(BUILD)/images/sd.bin: images/sd.asm $(SAMPLE_CODE) $(BUILD)/roms/sys1.bin \
		$(BUILD)/roms/basic8k.bin $(BUILD)/roms/bug4.bin $(BUILD)/roms/poly2.bin
	$(PASMO) -I $(BUILD) --bin $< $@
