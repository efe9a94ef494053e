# make z80-vectors [VECTORS=DIRECTORY]  the cases of SingleStepTests/z80, as *.json or *.json.gz
# make z80-exerciser EXERCISER=FILE     a CP/M instruction exerciser, such as ZEXALL

VECTORS ?= $(SHARED)/z80-vectors

.PHONY: z80-vectors z80-exerciser

check-shared: z80-vectors

z80-vectors: $(BUILD)/test/z80/vectors
	@$< $(VECTORS)/*.json*

z80-exerciser: $(BUILD)/test/z80/exerciser
	@$< $(EXERCISER)

$(BUILD)/test/z80/vectors: $(BUILD)/test/z80/vectors.o $(BUILD)/src/z80/execute.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs libcjson zlib)

$(BUILD)/test/z80/exerciser: $(BUILD)/test/z80/exerciser.o $(BUILD)/src/z80/execute.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^
