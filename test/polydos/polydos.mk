# make check-polydos POLYDOS=FILE DISK=FILE  the built-in PolyDos ROM against a dump of an original,
#     as raw bytes, on a system disk of that version: the overlap, and the comparer. SESSIONS and
#     SEED choose how many random sessions, and which

.PHONY: check-polydos

check-polydos: all
	@test -f "$(POLYDOS)" -a -f "$(DISK)" || { echo "say POLYDOS=FILE DISK=FILE"; exit 1; }
	for rom in $(BUILD)/roms/poly*.bin; do $(SHARED)/bin/rom-overlap $$rom $(POLYDOS) || exit; done
	python3 -B test/polydos/compare.py $(PROGRAM) $(POLYDOS) $(DISK) --trials $(SESSIONS) --seed $(SEED)
