# make bench  the speed of each test/bench/*.asm, as a multiple of bare libz80ex's

BENCH_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard test/bench/*.c))
WORKLOADS := $(patsubst %.asm,$(BUILD)/%.bin,$(wildcard test/bench/*.asm))

.PHONY: bench

bench: $(BUILD)/test/bench/bench $(WORKLOADS)
	@$^

$(BUILD)/test/bench/bench: $(BENCH_OBJECTS) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lz80ex

$(BUILD)/test/bench/%.bin: test/bench/%.asm | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PASMO) --bin $< $@
