# Works with GNU Make 3.81 and later. `make BUILD=dir BIN=dir` builds a second copy elsewhere.
CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD ?= build
BIN ?= .

TOOLS := crc_encoder linksim crc_decoder crc8_tool hamming74 layer2_codec crc16file crc15 crcsim crc

# Fused multiply-adds would make seeded results differ from machine to machine.
LANGUAGE := -std=c11 -ffp-contract=off -D_POSIX_C_SOURCE=200809L -D_DARWIN_C_SOURCE \
	-D_FILE_OFFSET_BITS=64 -Iinclude
WARNINGS := -Wall -Wextra
COMPILE := $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LDLIBS) -lm

objects = $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard $(1))))
programs = $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard $(1))))

C_FILES := $(wildcard src/*.c src/*/*.c tools/*.c tools/*/*.c tests/*/*.c)
HEADERS := $(wildcard include/*/*.h src/*.h src/*/*.h tools/*/*.h tests/*/*.h)
SCRIPTS := $(wildcard .ci/* tools/*.sh tools/*.bash tests/*.sh tests/*/*.sh)
LIBCODEC := $(BUILD)/libcodec.a
LIBCLI := $(BUILD)/libcli.a
EXECUTABLES := $(addprefix $(BIN)/,$(TOOLS))
UNIT_TESTS := $(call programs,tests/unit/test_*.c)
BENCHMARKS := $(call programs,tests/bench/bench_*.c)

.PHONY: all extra demo test bench lint format install uninstall clean FORCE
.DELETE_ON_ERROR:

all: $(EXECUTABLES)

# The CRC-15 handout's name for the general tool.
extra: $(BIN)/crc

# Changes when the flags do, so that everything is built again.
quote = '$(subst ','\'',$(1))'
FLAGS := $(call quote,$(COMPILE) $(LDFLAGS) $(LDLIBS))
$(BUILD)/flags: FORCE
	@mkdir -p $(BUILD) $(BIN)
	@[ "$$(cat $@ 2>/dev/null)" = $(FLAGS) ] || printf '%s\n' $(FLAGS) >$@

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(LIBCODEC): $(call objects,src/*.c src/*/*.c)
$(LIBCLI): $(call objects,tools/cli/*.c)
$(LIBCODEC) $(LIBCLI):
	@rm -f $@
	$(AR) rcs $@ $^

$(BIN)/crcsim: $(call objects,tools/crcsim/*.c)
$(BIN)/crc: $(call objects,tools/crc/*.c)
$(EXECUTABLES): $(BIN)/%: $(BUILD)/tools/%.o $(LIBCLI) $(LIBCODEC)
	$(LINK)

$(UNIT_TESTS): %: %.o $(BUILD)/tests/unit/check.o $(LIBCLI) $(LIBCODEC)
	$(LINK)

$(BENCHMARKS): %: %.o $(BUILD)/tests/bench/measure.o $(LIBCLI) $(LIBCODEC)
	$(LINK) -ldl

demo: all
	@sh tools/demo.sh $(BIN) $(BUILD)/demo

# EMULATOR runs a cross build. ONLY names the test files to run, such as ONLY="linksim stream".
test: all $(UNIT_TESTS)
	@BIN=$(BIN) BUILD=$(BUILD) CC=$(call quote,$(CC)) EMULATOR=$(call quote,$(EMULATOR)) \
		sh tests/run.sh $(ONLY)

bench: all $(BENCHMARKS)
	@for program in $(if $(ONLY),$(ONLY:%=$(BUILD)/tests/bench/bench_%),$(BENCHMARKS)); do \
		$$program $(BIN) || exit; done

STRICT := -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
TIDY := $(C_FILES:%=tidy/%)
.PHONY: strict objects $(TIDY)

lint: strict $(TIDY)
	clang-format --dry-run -Werror $(C_FILES) $(HEADERS)
	shellcheck -x $(SCRIPTS)

strict:
	@$(MAKE) -s BUILD=$(BUILD)/strict WARNINGS='$(WARNINGS) $(STRICT)' objects

objects: $(call objects,$(C_FILES))

$(TIDY): tidy/%:
	@clang-tidy --quiet $* -- $(LANGUAGE) -fno-caret-diagnostics

format:
	clang-format -i $(C_FILES) $(HEADERS)

install: all
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(EXECUTABLES) "$(DESTDIR)$(PREFIX)/bin"

uninstall:
	cd "$(DESTDIR)$(PREFIX)/bin" && rm -f $(TOOLS)

clean:
	rm -rf $(BUILD) $(EXECUTABLES)

-include $(C_FILES:%.c=$(BUILD)/%.d)
