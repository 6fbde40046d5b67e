# Generates a codec in C and builds a program with it: make check
POLYCODE ?= polycode
BUILD ?= build
CFLAGS ?= -std=c99 -O2 -Wall -Wextra
CODEC = $(BUILD)/record.c $(BUILD)/record.h

$(BUILD)/store: main.c $(CODEC)
	$(CC) $(CFLAGS) -I$(BUILD) $(filter %.c,$^) -o $@

# `&:` says that one run writes both files. polycode does not touch a file that is current, so
# without `touch` it would stay older than the manifest and this rule would run every time.
$(CODEC) &: codes.toml
	$(POLYCODE) generate $< --lang c --out $(BUILD)
	touch $(CODEC)

.PHONY: check
check: $(BUILD)/store
	$<
