# The tests, the linters and the benchmark. docs/testing.md and docs/speed.md describe the targets.
.PHONY: test test-limits test-versions test-sanitizers fuzz coverage lint bench measure-report

# The simulations judge the method and not a build or a shell, so most runs leave them out.
BUT_SIMULATIONS := -suites/simulation
BRIEF := $(BUT_SIMULATIONS) -suites/report_kinds

# A program that loads the extension, linked with the SQLite whose headers it has.
HOST_TEST := $(BUILD)/host-test
HOST_SQLITE ?= $(if $(filter $(PINNED),$(SQLITE_INCLUDE)),$(PINNED)/sqlite3.o,-lsqlite3)
$(HOST_TEST): $(wildcard tests/host/*) $(filter %.o,$(HOST_SQLITE))
	$(call step,compile,$@)
	@mkdir -p $(@D)
	$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) tests/host/*.c $(HOST_SQLITE) -o $@ \
	  -lm -ldl -lpthread

# A program that holds the report's filter against dense matrices.
FILTER_TEST := $(BUILD)/filter-test
$(FILTER_TEST): tests/filter/dense.c $(BUILD)/objects/report/likelihood.o $(BUILD)/objects/report/smoother.o
	$(call step,compile,$@)
	$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lm

# Without localedef and its sources, the test of a decimal comma is skipped.
build/locales:
	mkdir -p $@
	-localedef -i de_DE -f UTF-8 $@/de_DE.UTF-8

test: $(EXTENSION) $(BUILT_SHELL) $(HOST_TEST) $(FILTER_TEST) build/locales
	$(call step,test,$(EXTENSION))
	HOST_TEST='env LOCPATH=build/locales $(HOST_TEST)' FILTER_TEST=$(FILTER_TEST) \
	  $(PYTHON) tests/run.py $(SQLITE3) $(BUILD)/mssd $(ONLY)

test-limits: $(EXTENSION) $(BUILT_SHELL)
	$(call step,test,the limits on rows)
	$(PYTHON) tests/run.py $(SQLITE3) $(BUILD)/mssd slow

# The one build on old and new shells and on the system's. The oldest must refuse it.
OLD_SHELLS := $(foreach version,3.26.0 3.44.2,build/sqlite-$(version)/sqlite3)
$(OLD_SHELLS) build/sqlite-3.24.0/sqlite3: SQLITE_OPTIMIZATION := -Og
test-versions: $(EXTENSION) $(OLD_SHELLS) build/sqlite-3.24.0/sqlite3 $(PINNED)/sqlite3
	$(call step,test,other releases of SQLite)
	for shell in $(filter-out $(SQLITE3),$(OLD_SHELLS) $(PINNED)/sqlite3 sqlite3); do \
	  command -v $$shell >/dev/null || continue; \
	  $$shell -version && $(PYTHON) tests/run.py $$shell $(BUILD)/mssd $(or $(ONLY),$(BRIEF)) || exit; \
	done
	build/sqlite-3.24.0/sqlite3 :memory: '.load $(BUILD)/mssd' 2>&1 | grep 'needs SQLite 3.25'

# A sanitizer's runtime must be part of the shell.
SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
$(PINNED)/shell.o: $(PINNED)/sqlite3ext.h
	$(CC) -O1 -w -c $(@D)/shell.c -o $@

.PRECIOUS: $(PINNED)/sanitized-%
$(PINNED)/sanitized-%: $(PINNED)/shell.o $(PINNED)/sqlite3.o
	$* $(SANITIZE) $^ -o $@ -lm -ldl -lpthread

test-sanitizers: sanitize-gcc sanitize-clang
sanitize-gcc: ONLY ?= $(BRIEF)
sanitize-%: $(PINNED)/sanitized-%
	$(call step,test,under the sanitizers of $*)
	$(MAKE) test CC=$* CFLAGS='$(SANITIZE) -Werror' BUILD=$(BUILD)/sanitized-$* \
	  SQLITE3=$< SQLITE_INCLUDE=$(PINNED) ONLY='$(ONLY)'

FUZZ_SECONDS ?= 60
FUZZERS := $(patsubst tests/fuzz/%.c,$(BUILD)/fuzz/%,$(wildcard tests/fuzz/*.c))
FUZZ_FLAGS := $(PROJECT_FLAGS) -Werror $(SANITIZE)
$(BUILD)/fuzz/objects/%.o: ext/%.c $(HEADERS) $(SQLITE_HEADERS)
	@mkdir -p $(@D)
	clang $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link -c $< -o $@

# From an archive each fuzzer takes what it calls, and may bring its own allocator.
$(BUILD)/fuzz/all.a: $(SOURCES:ext/%.c=$(BUILD)/fuzz/objects/%.o)
	rm -f $@
	$(AR) qcs $@ $^

$(FUZZERS): $(BUILD)/fuzz/%: tests/fuzz/%.c $(BUILD)/fuzz/all.a
	$(call step,compile,$@)
	mkdir -p $@-corpus
	clang $(FUZZ_FLAGS) -fsanitize=fuzzer $^ -o $@ -lm

fuzz: $(FUZZERS) $(EXTENSION) $(BUILT_SHELL)
	sh tests/fuzz/seed.sh $(SQLITE3) $(BUILD)/mssd $(BUILD)/fuzz
	for fuzzer in $(FUZZERS); do \
	  $$fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -artifact_prefix=$$fuzzer- $$fuzzer-corpus || exit; \
	done

# Counters that threads can share would take ten times as long.
coverage:
	$(call step,measure,coverage)
	rm -rf $(BUILD)/coverage
	$(MAKE) test CC=gcc CFLAGS='-O0 --coverage -DTHREADS=1' BUILD=$(BUILD)/coverage \
	  ONLY='$(or $(ONLY),$(BUT_SIMULATIONS))'
	gcovr --filter ext/ --html-details $(BUILD)/coverage/index.html --print-summary \
	  --fail-under-line 98 --fail-under-branch 90 $(BUILD)/coverage

tracked = $(shell git ls-files $(1))
# clang-tidy takes one file at a time, since its check of va_list errs on all but the first.
lint: lint-node $(SQLITE_HEADERS)
	$(call step,lint,C and Python and shell scripts)
	clang-format --dry-run -Werror $(call tracked,'*.c' '*.h')
	git ls-files '*.c' | xargs -P 2 -I FILE clang-tidy --quiet FILE -- $(PROJECT_FLAGS) -Werror
	black --check --quiet $(call tracked,'*.py')
	flake8 --max-line-length 100 --extend-ignore E203 $(call tracked,'*.py')
	mypy --strict --cache-dir $(BUILD)/mypy bindings/python setup.py
	shellcheck .ci/run $(call tracked,'*.sh')

bench: $(EXTENSION) $(BUILT_SHELL)
	$(PYTHON) tests/bench/bench.py $(SQLITE3) $(BUILD)/mssd $(BUILD) $(ONLY)

measure-report: $(EXTENSION) $(BUILT_SHELL)
	$(PYTHON) tests/tools/measure_report.py $(SQLITE3) $(BUILD)/mssd $(ONLY)
