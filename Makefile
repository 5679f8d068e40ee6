# make          the loadable extension, build/mssd.so
# make demo     the noise of the Mauna Loa CO2 series
# make shell    a sqlite3 shell with the extension loaded
# make test     the tests; tests/tests.mk has the slower checks
BUILD ?= build
CFLAGS ?= -O2
PYTHON ?= python3

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",*$$/\1/p' package.json)
SOURCES := $(wildcard ext/*/*.c)
HEADERS := $(wildcard ext/*.h ext/*/*.h)
EXTENSION := $(BUILD)/mssd.so

.PHONY: all demo shell clean
.DELETE_ON_ERROR:
all: $(EXTENSION)

# SQLite: the system's headers and shell if they are new enough, otherwise a pinned release.

PINNED := build/sqlite-3.52.0
system_headers := $(shell echo 'int v[SQLITE_VERSION_NUMBER >= 3025000 ? 1 : -1];' | \
  $(CC) $(CPPFLAGS) -include sqlite3ext.h -fsyntax-only -x c - 2>/dev/null && echo yes)
system_shell := $(shell sqlite3 -init /dev/null :memory: '.help load' \
  'SELECT count(1 ORDER BY 1)' 2>/dev/null | grep -c -e '^\.load' -e '^1$$')
SQLITE_INCLUDE ?= $(if $(system_headers),,$(PINNED))
SQLITE3 ?= $(if $(filter 2,$(system_shell)),sqlite3,$(PINNED)/sqlite3)
SQLITE_HEADERS := $(SQLITE_INCLUDE:%=%/sqlite3ext.h)
BUILT_SHELL := $(filter build/sqlite-%,$(SQLITE3))

.PRECIOUS: build/sqlite-%/sqlite3ext.h build/sqlite-%/sqlite3.o
build/sqlite-%/sqlite3ext.h:
	sh tests/tools/fetch-sqlite.sh $* $(@D)

build/sqlite-%/sqlite3.o: build/sqlite-%/sqlite3ext.h
	$(CC) -O2 -w -DSQLITE_ENABLE_JSON1 -DSQLITE_ENABLE_MATH_FUNCTIONS -c $(@D)/sqlite3.c -o $@

build/sqlite-%/sqlite3: build/sqlite-%/sqlite3.o
	$(CC) -O2 -w $(@D)/shell.c $< -o $@ -lm -ldl -lpthread

# The extension

# Contracting a * b + c would break the error-free sums of base/number.h.
PROJECT_FLAGS := -std=c11 -Wall -Wextra -fPIC -fvisibility=hidden -ffp-contract=off \
  -fno-math-errno -Iext $(SQLITE_INCLUDE:%=-isystem %) -DMSSD_VERSION='"$(VERSION)"'

$(BUILD)/objects/%.o: ext/%.c $(HEADERS) package.json $(SQLITE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

$(EXTENSION): $(SOURCES:ext/%.c=$(BUILD)/objects/%.o)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) $^ -o $@ -lm

demo: $(EXTENSION) $(BUILT_SHELL)
	@$(SQLITE3) -bail -init /dev/null -cmd '.load $(BUILD)/mssd' :memory: '.read sql/demo.sql'

shell: $(EXTENSION) $(BUILT_SHELL)
	@$(SQLITE3) -cmd '.load $(BUILD)/mssd' $(DB)

clean:
	rm -rf build

-include tests/tests.mk
