# make check-originals ORIGINALS=FOLDER  the built-in monitors against the dumps nassys3.bin,
#     nassys1.bin, nasbugt4.bin, nasbugt2.bin and bbug.bin in FOLDER: the firmware tests on the
#     originals, the overlap, and the comparer
# make compare-sys3 ORIGINALS=FOLDER     the comparer alone, or compare-sys1; TRIALS and SEED
#     choose how many random sessions and calls, and which
# make check-cpm ORIGINALS=FOLDER        bootcpm against cpmboot.bin, with the system disk
#     cpmv22.dsk: its tests on the original, the overlap, and SESSIONS random sessions from SEED
# make compare-dos ORIGINALS=FOLDER      the same for dos against nasdos.bin, with no disk, and the
#     time that a load takes

SESSIONS ?= 40
TRIALS ?= 500
SEED ?= 1

COMPARE := $(BUILD)/test/firmware/compare

dump = $(abspath $(or $(ORIGINALS),$(error say ORIGINALS=FOLDER))/$(1).bin)
original = $(call dump,nassys$(1))

.PHONY: shared-sys1 check-originals original-tests original-overlap nasbug-overlap

check-shared: shared-sys1

shared-sys1: $(PROGRAM)
	$(SHARED)/bin/transcripts nassys1 $(PROGRAM) --rom sys1

check-originals: original-tests original-overlap nasbug-overlap compare-sys3 compare-sys1

original-tests: $(PROGRAM)
	@NASSYS1=$(call original,1) NASSYS3=$(call original,3) NASBUGT4=$(call dump,nasbugt4) \
		$(MAKE) --no-print-directory e2e T="test_firmware test_nasbug"

original-overlap: $(BUILD)/roms/sys3.bin $(BUILD)/roms/sys1.bin
	for rom in $^; do $(SHARED)/bin/rom-overlap $$rom $(call original,1) $(call original,3) || exit; done

nasbug-overlap: $(BUILD)/roms/bug4.bin
	$(SHARED)/bin/rom-overlap $< $(foreach name,nasbugt4 nasbugt2 bbug,$(call dump,$(name)))

.PHONY: check-cpm
check-cpm: all
	@CPMBOOT=$(call dump,cpmboot) $(MAKE) --no-print-directory e2e T=test_bootcpm
	$(SHARED)/bin/rom-overlap $(BUILD)/roms/bootcpm.bin $(call dump,cpmboot)
	test/firmware/compare_cpm.py $(PROGRAM) $(call dump,cpmboot) $(ORIGINALS)/cpmv22.dsk $(SESSIONS) $(SEED)

.PHONY: compare-dos
compare-dos: all
	@NASDOS=$(call dump,nasdos) $(MAKE) --no-print-directory e2e T=test_nas_dos
	$(SHARED)/bin/rom-overlap $(BUILD)/roms/dos.bin $(call dump,nasdos)
	test/firmware/compare_dos.py $(PROGRAM) $(call dump,nasdos) $(SESSIONS) $(SEED)

compare-sys%: $(COMPARE) $(BUILD)/roms/sys%.bin
	$(COMPARE) calls $* $(call original,$*) $(BUILD)/roms/sys$*.bin $(TRIALS) $(SEED)
	$(COMPARE) typing $* $(call original,$*) $(BUILD)/roms/sys$*.bin $(TRIALS) $(SEED)

$(COMPARE): $(patsubst %.c,$(BUILD)/%.o,$(wildcard test/firmware/*.c)) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
