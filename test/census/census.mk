# make census FOLDER=PATH  give every program in that folder to --run, and say what becomes of each
# make census-row          build/test/census/row, which prints a row of the table of known programs

.PHONY: census census-row

census: $(PROGRAM)
	@python3 -B test/census/census.py $(PROGRAM) $(FOLDER)

census-row: $(BUILD)/test/census/row

$(BUILD)/test/census/row: $(BUILD)/test/census/row.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
