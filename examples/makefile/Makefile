# Generates a codec in C and builds a program with it: make check
POLYCODE ?= polycode
BUILD ?= build
CFLAGS ?= -std=c99 -O2 -Wall -Wextra

$(BUILD)/store: main.c $(BUILD)/record.c
	$(CC) $(CFLAGS) -I$(BUILD) $^ -o $@

# This writes record.h too.
$(BUILD)/record.c: codes.toml
	$(POLYCODE) generate $< --lang c --out $(BUILD)

.PHONY: check
check: $(BUILD)/store
	$<
