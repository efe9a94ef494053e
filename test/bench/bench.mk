# make bench [BASIC=ROM]  the speed of each test/bench/*.asm, and of a loop in that ROM BASIC, as a
#     multiple of bare libz80ex's; then what the running program costs. Or bench-speed, bench-costs
# make bench AGAINST=COMMIT [BASIC=ROM]  that earlier commit, built and run in turn with this one.
#     Or bench-against, which does only that; the first release is the default
# make bench-history      what history costs
# make bench-starting     what the trial, the search and the crash watch of --run cost
# make bench-watching     what the profile, catch and "break if" cost, beside a plain run of BASIC
# make bench-reload       what reloading a large program and --watch cost
# make bench-media        what a scrolling screen in dots costs, with the AY playing
# make bench-disk         nascom-disk beside cpmtools
# make bench-tape [SIDES=32] [SEED=1000]  the tape decoder beside minimodem: blocks, marks and speed
# make bench-growth       how time and memory grow with the size of the input
# make bench-day          a day of the guest's time, with typing and serial traffic

BENCH_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard test/bench/*.c))
WORKLOADS := $(patsubst %.asm,$(BUILD)/%.bin,$(wildcard test/bench/*.asm))

.PHONY: bench-starting bench-reload
.PHONY: bench-watching
.PHONY: bench bench-against bench-speed bench-costs bench-disk bench-history bench-media bench-growth bench-day

bench: bench-speed
	@$(if $(AGAINST),$(MAKE) --no-print-directory bench-against)
	@$(MAKE) --no-print-directory bench-costs
	@$(MAKE) --no-print-directory bench-history
	@$(MAKE) --no-print-directory bench-starting
	@$(MAKE) --no-print-directory bench-reload
	@$(MAKE) --no-print-directory bench-watching
	@$(MAKE) --no-print-directory bench-media
	@$(MAKE) --no-print-directory bench-disk

bench-speed: $(BUILD)/test/bench/bench $(WORKLOADS)
	@$< $(if $(BASIC),--basic $(BASIC)) $(WORKLOADS)

FIRST_RELEASE = d9b6e9d796c9bafd5c32f6b0953e591e7717668a

bench-against: $(PROGRAM)
	@commit=$$(git rev-parse --verify '$(or $(AGAINST),$(FIRST_RELEASE))^{commit}') && \
	earlier=$(BUILD)/against/$$commit && \
	{ [ -d $$earlier ] || { mkdir -p $$earlier && git archive $$commit | tar x -C $$earlier; }; } && \
	$(MAKE) -s -C $$earlier BUILD=build CFLAGS='$(CFLAGS)' && \
	echo "Times as fast as $$(git rev-parse --short $$commit), in processor time" && \
	python3 -B test/bench/against.py $(PROGRAM) $$earlier/build/nascom \
		$(or $(BASIC),$(BUILD)/roms/basic8k.bin) $(T)

bench-costs: $(PROGRAM)
	@python3 -B test/bench/process.py $(PROGRAM) $(BENCH_SECONDS)

bench-watching: $(PROGRAM)
	@python3 -B test/bench/watching.py $(PROGRAM) $(or $(BASIC),$(BUILD)/roms/basic8k.bin)

.PHONY: bench-tape
bench-tape: all $(BUILD)/test/bench/tape/worn
	@$(BUILD)/test/bench/tape/worn $(or $(SIDES),32) $(or $(SEED),1000)
	@python3 -B test/bench/tape/speed.py $(PROGRAM)

$(BUILD)/test/bench/tape/worn: $(BUILD)/test/bench/tape/worn.o $(BUILD)/test/unit/wear.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

bench-disk: $(DISK_TOOL)
	@python3 -B test/bench/disk.py $<

bench-history bench-starting bench-reload bench-media bench-growth bench-day: bench-%: all
	@python3 -B test/bench/$*.py $(PROGRAM)

$(BUILD)/test/bench/bench: $(BENCH_OBJECTS) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lz80ex

$(BUILD)/test/bench/%.bin: test/bench/%.asm | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PASMO) --bin $< $@
