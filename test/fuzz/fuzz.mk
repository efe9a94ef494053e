# make fuzz [FUZZ_SECONDS=600]  libFuzzer on each test/fuzz/NAME_fuzz.c; or fuzz-NAME for one
# make sanitize                 the tests under AddressSanitizer and UndefinedBehaviorSanitizer

FUZZ_SECONDS ?= 600
FUZZERS := $(patsubst test/fuzz/%_fuzz.c,%,$(wildcard test/fuzz/*_fuzz.c))
SANITIZERS = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: fuzz fuzzers sanitize

sanitize:
	@ASAN_OPTIONS=handle_abort=0:abort_on_error=1 \
		LSAN_OPTIONS=suppressions=$(abspath test/fuzz/leaks.supp):print_suppressions=0 \
		$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)' test

fuzz: $(FUZZERS:%=fuzz-%)

fuzz-%: fuzzers
	@echo fuzzing $*
	@cd $(BUILD)/fuzz && test/fuzz/$*_fuzz -max_total_time=$(FUZZ_SECONDS) -seed=1 -timeout=20 \
		corpus/$* 2>$*.log || { tail -40 $*.log; exit 1; }
	@tail -1 $(BUILD)/fuzz/$*.log

fuzzers: all
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' $(FUZZERS:%=$(BUILD)/fuzz/test/fuzz/%_fuzz)
	@test/fuzz/seeds.sh $(BUILD) $(BUILD)/fuzz/corpus

$(BUILD)/test/fuzz/%_fuzz: $(BUILD)/test/fuzz/%_fuzz.o $(BUILD)/test/fuzz/fuzz.o $(LIBRARY)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)
