# Works with GNU Make 3.81 and later. `make BUILD=dir BIN=dir` builds a second copy elsewhere,
# and V=1 shows each command in full.
CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD ?= build
BIN ?= .

# The core is the eight programs of the handouts and src/core. It builds with the extras deleted.
CORE_TOOLS := $(patsubst tools/%.c,%,$(sort $(wildcard tools/*.c)))
EXTRA_TOOLS := $(patsubst tools/extra/%/main.c,%,$(sort $(wildcard tools/extra/*/main.c)))
TOOLS = $(CORE_TOOLS) $(EXTRA_TOOLS)

WINDOWS_ONLY = $(wildcard tools/cli/os/windows/*.c tools/cli/os/extra/windows*.c)
POSIX_ONLY = $(wildcard tools/cli/os/posix/*.c tools/cli/os/extra/posix*.c) \
	$(call below,tools/extra/crc_grade tests/bench tests/fuzz,*.c) tests/unit/test_terminal.c \
	$(call below,tests,test_grade*) tests/cli/test_files.sh

below = $(sort $(wildcard $(foreach depth,/ /*/ /*/*/ /*/*/*/ /*/*/*/*/,$(addsuffix $(depth)$(2),$(1)))))

MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
ifeq ($(findstring mingw,$(MACHINE))$(findstring windows,$(MACHINE)),)
LEFT_OUT := $(WINDOWS_ONLY)
# On macOS, iconv is not part of the C library.
EXTRA_LDLIBS := $(if $(findstring apple,$(MACHINE))$(findstring macos,$(MACHINE)),-liconv)
else
LEFT_OUT := $(POSIX_ONLY)
EXTRA_TOOLS := $(filter-out crc_grade,$(EXTRA_TOOLS))
EXE := .exe
ifeq ($(origin AR),default)
AR := $(shell $(CC) -print-prog-name=ar)
endif
# gcc cannot align the stack for wide vectors there, so the assembler must not rely on it.
SYSTEM_CFLAGS := $(if $(findstring mingw,$(MACHINE)),-Xassembler -muse-unaligned-vector-move)
# MinGW's own isnan() converts to float.
SYSTEM_WARNINGS := -Wno-float-conversion
SYSTEM_LDFLAGS := -static -municode -Wl,--stack,8388608
endif

# Fused multiply-adds would make seeded results differ from machine to machine.
# _GNU_SOURCE reveals POSIX in glibc and musl. The BSDs show all by default, whereas asking them for
# POSIX by name would hide the processor count.
LANGUAGE := -std=c11 -ffp-contract=off -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Isrc -Itools
WARNINGS := -Wall -Wextra
ifdef STRICT
WARNINGS += -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla $(SYSTEM_WARNINGS)
endif
COMPILE := $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(SYSTEM_CFLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(call step,link,$@) $(CC) -pthread $(SYSTEM_LDFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ \
	$(filter %.o,$^) $(filter %.a,$^) $(LDLIBS) -lm

# Starts a recipe line: prints a verb and the target, or with V=1 the command. `make -s` prints none.
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
step = $(if $(filter 1,$(V)),,@$(if $(SILENT),,printf '%-8s%s\n' $(1) $(2) &&))

objects = $(patsubst %.c,$(BUILD)/%.o,$(filter-out $(LEFT_OUT),$(call below,$(1),*.c)))
programs = $(patsubst %.c,$(BUILD)/%$(EXE),$(filter-out $(LEFT_OUT),$(sort $(wildcard $(1)))))

ALL_C_FILES := $(call below,src tools tests,*.c)
C_FILES := $(filter-out $(LEFT_OUT),$(ALL_C_FILES))
HEADERS := $(call below,include src tools tests,*.h)
SCRIPTS := $(wildcard .ci/*) $(call below,tools tests,*.sh) tools/package/completion.bash
LIBCODEC := $(BUILD)/libcodec.a
CORE_LIBRARIES := $(BUILD)/libcli.a $(BUILD)/libcore.a
LIBRARIES := $(BUILD)/libshared.a $(BUILD)/libcli.a $(LIBCODEC)
CORE_EXECUTABLES := $(CORE_TOOLS:%=$(BIN)/%$(EXE))
EXTRA_EXECUTABLES := $(EXTRA_TOOLS:%=$(BIN)/%$(EXE))
EXECUTABLES := $(CORE_EXECUTABLES) $(EXTRA_EXECUTABLES)
UNIT_TESTS := $(call programs,$(call below,tests/unit,test_*.c))
RELEASED := $(call programs,tests/released/*.c) \
	$(patsubst %.tsv,$(BUILD)/%$(EXE),$(wildcard tests/released/*/symbols.tsv))
BENCHMARKS := $(call programs,tests/bench/bench_*.c)
FUZZERS := $(call programs,tests/fuzz/fuzz_*.c)
VERSION := $(shell sed -n 's/.*CODEC_VERSION "\(.*\)"/\1/p' include/codec/base.h)

.PHONY: all core extra demo test test-core test-programs mutate bench fuzz lint format install \
	uninstall dist dist-windows clean FORCE
.DELETE_ON_ERROR:

all: $(EXECUTABLES) $(LIBCODEC)

core: $(CORE_EXECUTABLES)

# The CRC-15 handout's name for the general tool.
extra: $(BIN)/crc$(EXE)

# Changes when the flags do, so that everything is built again. But `sudo make install`, with no
# flags of its own, installs what was built.
quote = '$(subst ','\'',$(1))'
FLAGS := $(call quote,$(COMPILE) $(LDFLAGS) $(LDLIBS))
GIVEN := $(filter command environment,$(foreach name,CC CFLAGS CPPFLAGS LDFLAGS LDLIBS,$(origin $(name))))
$(BUILD)/flags: $(if $(GIVEN)$(filter-out install,$(or $(MAKECMDGOALS),all)),FORCE)
	@mkdir -p $(BUILD) $(BIN)
	@[ "$$(cat $@ 2>/dev/null)" = $(FLAGS) ] || printf '%s\n' $(FLAGS) >$@

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call step,compile,$<) $(COMPILE) -MMD -MP -c -o $@ $<

# The eight link with the core's part of libcodec, so the linker refuses any use of an extra.
$(BUILD)/libcore.a: $(call objects,src/core)
$(LIBCODEC): $(call objects,src)
$(BUILD)/libcli.a: $(filter-out $(call objects,tools/cli/os/extra),$(call objects,tools/cli tools/paste))
$(BUILD)/libshared.a: $(call objects,tools/extra/shared tools/cli/os/extra)
$(BUILD)/libcore.a $(LIBRARIES):
	@rm -f $@
	$(call step,archive,$@) $(AR) rcs $@ $^

$(CORE_EXECUTABLES): $(BIN)/%$(EXE): $(BUILD)/tools/%.o $(CORE_LIBRARIES)
	$(LINK)

$(foreach tool,$(EXTRA_TOOLS),$(eval $(BIN)/$(tool)$(EXE): $(call objects,tools/extra/$(tool))))
$(EXTRA_EXECUTABLES): $(LIBRARIES)
	$(LINK) $(EXTRA_LDLIBS)

CRC_PARTS = $(filter-out %/main.o,$(call objects,tools/extra/crc))
$(BUILD)/tests/unit/test_remedy$(EXE) $(BUILD)/tests/bench/bench_stamp: $(CRC_PARTS)

$(UNIT_TESTS): %$(EXE): %.o $(BUILD)/tests/unit/check.o $(LIBRARIES)
	$(LINK) $(EXTRA_LDLIBS)

$(BUILD)/%/symbols.o: %/symbols.tsv tests/released/symbols.awk $(wildcard include/codec/*.h) $(BUILD)/flags
	@mkdir -p $(@D) && awk -f tests/released/symbols.awk $< >$(@D)/symbols.c
	$(call step,compile,$<) $(COMPILE) -c -o $@ $(@D)/symbols.c

# These programs cannot know the fields that later releases add at the end of a struct.
$(BUILD)/tests/released/%.o: COMPILE += -Wno-missing-field-initializers
$(RELEASED): SYSTEM_LDFLAGS := $(filter -static,$(SYSTEM_LDFLAGS))
$(RELEASED): %$(EXE): %.o $(LIBCODEC)
	$(LINK)

$(BENCHMARKS): %: %.o $(BUILD)/tests/bench/measure.o $(LIBRARIES)
	$(LINK) -ldl $(EXTRA_LDLIBS)

$(FUZZERS): %: %.o $(CRC_PARTS) $(LIBRARIES)
	$(LINK) -fsanitize=fuzzer

demo: all
	@sh tools/package/demo.sh $(BIN) $(BUILD)/demo

# EMULATOR runs a cross build. ONLY names the test files to run, such as ONLY="linksim stream", and
# EXCEPT those to leave out.
RUN_TESTS = BIN=$(BIN) BUILD=$(BUILD) EXE=$(EXE) CC=$(call quote,$(CC)) TOOLS='$(TOOLS)' \
	EMULATOR=$(call quote,$(EMULATOR)) LEFT_OUT='$(LEFT_OUT)' EXCEPT='$(EXCEPT)' sh tests/run.sh
is_named = $(filter $(ONLY) $(ONLY:%=test_%$(EXE)),$(subst /, ,$(1:$(BUILD)/%=%)))
NAMED_UNIT_TESTS = $(foreach test,$(UNIT_TESTS),$(if $(if $(ONLY),$(call is_named,$(test)),all),$(test)))
test-programs: all $(NAMED_UNIT_TESTS) $(RELEASED)
# This slow test runs some unit tests for more rounds.
test-programs: $(if $(filter slow find_seeded,$(ONLY)),$(call programs,tests/unit/test_identify*.c))
test: test-programs
	@$(RUN_TESTS) $(ONLY)

test-core: core
	@$(RUN_TESTS) core

# ONLY names the folders or files to put faults in.
SEED = 1
MUTANTS = 160
mutate:
	@sh tests/mutate/run.sh $(SEED) $(MUTANTS) $(ONLY)

bench: all $(BENCHMARKS)
	@for program in $(if $(ONLY),$(ONLY:%=$(BUILD)/tests/bench/bench_%),$(BENCHMARKS)); do \
		$$program $(BIN) || exit; done

# Needs clang. Replays the kept inputs, and with FUZZ_SECONDS also looks that long for new ones.
FUZZ_FLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
.PHONY: fuzzers
fuzzers: $(FUZZERS)
fuzz:
	@$(MAKE) -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' fuzzers
	@sh tests/fuzz/run.sh $(BUILD)/fuzz "$(FUZZ_SECONDS)" $(ONLY)

TIDY := $(C_FILES:%=tidy/%)
.PHONY: type-check style tidy tidy-arm tidy-windows $(TIDY)

lint: style tidy
	@$(MAKE) -s BUILD=$(BUILD)/strict STRICT=1 type-check

# With STRICT=1. The object files also show which files call each other.
type-check: $(C_FILES:%.c=$(BUILD)/%.o)
	@sh tests/layers.sh $(BUILD)

style:
	clang-format --dry-run -Werror $(ALL_C_FILES) $(HEADERS)
	shellcheck -x $(SCRIPTS)

tidy: $(TIDY)
$(TIDY): tidy/%:
	@clang-tidy --quiet $* -- $(LANGUAGE) $(TIDY_TARGET) -fno-caret-diagnostics

# The files that have code only for these systems. They need Debian's cross compilers.
tidy-arm:
	@$(MAKE) -s TIDY_TARGET=--target=aarch64-linux-gnu \
		$(addprefix tidy/,$(filter %_neon.c %_pmull.c %/cpu.c,$(C_FILES)))

tidy-windows:
	@$(MAKE) -s CC=x86_64-w64-mingw32-gcc TIDY_TARGET=--target=x86_64-w64-mingw32 \
		$(WINDOWS_ONLY:%=tidy/%)

format:
	@clang-format -i $(ALL_C_FILES) $(HEADERS)

INTO = "$(DESTDIR)$(PREFIX)"
COMPLETIONS = $(INTO)/share/bash-completion/completions

# What is generated goes straight to its place, so that root leaves nothing in the build directory.
install: all
	umask 022 && mkdir -p $(COMPLETIONS) \
		$(addprefix $(INTO)/,bin include/codec lib/pkgconfig share/man/man1 share/doc/crckit/docs)
	install -m 755 $(EXECUTABLES) $(INTO)/bin
	install -m 644 include/codec/*.h $(INTO)/include/codec
	install -m 644 $(LIBCODEC) $(INTO)/lib
	install -m 644 README.md $(INTO)/share/doc/crckit
	install -m 644 docs/* $(INTO)/share/doc/crckit/docs
	umask 022 && { printf 'prefix=%s\n' "$(PREFIX)" | sed 's/ /\\ /g'; \
		sed 's/@VERSION@/$(VERSION)/' tools/package/crckit.pc.in; } >$(INTO)/lib/pkgconfig/crckit.pc
	umask 022 && words=$$(EMULATOR='$(EMULATOR)' sh tools/package/completion.sh $(BIN) $(TOOLS)) && \
	for name in $(TOOLS); do \
		printf '%s\n' "$$words" >$(COMPLETIONS)/$$name && \
		sh tools/package/man.sh $(EMULATOR) $(BIN)/$$name >$(INTO)/share/man/man1/$$name.1 || exit; \
	done

uninstall:
	rm -f $(addprefix $(INTO)/,$(TOOLS:%=bin/%$(EXE)) $(TOOLS:%=share/man/man1/%.1) \
		$(TOOLS:%=share/bash-completion/completions/%) $(wildcard include/codec/*.h) \
		lib/libcodec.a lib/pkgconfig/crckit.pc)
	rm -rf $(INTO)/share/doc/crckit
	rmdir $(INTO)/include/codec 2>/dev/null || true

DIST := crckit-$(VERSION)
dist:
	rm -rf $(BUILD)/$(DIST) && mkdir -p $(BUILD)/$(DIST)
	cp -R Makefile README.md src include tests tools docs .clang-* .ci $(BUILD)/$(DIST)
	tar -C $(BUILD) -cf - $(DIST) | gzip >$(DIST).tar.gz

WINDOWS_CC := $(if $(EXE),$(CC),x86_64-w64-mingw32-gcc)
ZIPPED := $(BUILD)/$(DIST)-windows
dist-windows:
	rm -rf $(ZIPPED) $(DIST)-windows.zip && mkdir -p $(ZIPPED)
	$(MAKE) CC='$(WINDOWS_CC)' LDFLAGS=-s BUILD=$(BUILD)/windows BIN=$(ZIPPED) all
	cp -R README.md docs $(ZIPPED)
	(cd $(BUILD) && zip -qr $(DIST)-windows.zip $(DIST)-windows) && mv $(ZIPPED).zip .

clean:
	rm -rf $(BUILD) $(EXECUTABLES) $(TOOLS:%=$(BIN)/%.exe)

-include $(C_FILES:%.c=$(BUILD)/%.d)
