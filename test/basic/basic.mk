# make check-basic BASIC=FILE    the built-in BASIC against a dump of ROM BASIC 4.7, as raw bytes:
#     the overlap, and the comparer
# make compare-basic BASIC=FILE  the comparer alone, which takes any form of dump; TRIALS and SEED
#     choose how many random sessions of each kind, and which
# make debug-basic BASIC=FILE    the tests of debugging by line, on that dump

original_basic = $(abspath $(or $(BASIC),$(error say BASIC=FILE)))

.PHONY: shared-basic check-basic basic-overlap compare-basic debug-basic

check-shared: shared-basic

shared-basic: $(PROGRAM)
	$(SHARED)/bin/basic-cases $(PROGRAM) --rom basic8k
	$(SHARED)/bin/basic-cases --dir $(SHARED)/cases/basic $(PROGRAM) --rom basic8k
	$(SHARED)/bin/basic-times $(PROGRAM) --rom basic8k

check-basic: basic-overlap compare-basic debug-basic

basic-overlap: $(BUILD)/roms/basic8k.bin
	@test $$(wc -c <$(original_basic)) = 8192 || { echo "BASIC must be 8,192 raw bytes"; exit 1; }
	$(SHARED)/bin/rom-overlap $< $(original_basic)

debug-basic:
	@BASIC_ROM=$(original_basic) $(MAKE) --no-print-directory e2e T=basic_by_line

compare-basic: $(PROGRAM)
	python3 -B test/basic/compare.py $(PROGRAM) $(original_basic) --trials $(TRIALS) --seed $(SEED)
