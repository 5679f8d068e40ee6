# make          the loadable extension, build/mssd.so
# make static   the static library, build/libmssd.a
# make dist     the extension as one C file and its header, in build/dist
# make install  both libraries, the header and a pkg-config file; make uninstall removes them
# make release  libraries, wheels and an npm tarball for every platform, in build/release
# make demo     the reports of two real series, and their pictures
# make shell    a sqlite3 shell with the extension loaded
# make test     the tests; tests/tests.mk has the slower checks
# make V=1 ...  the same, showing each command in full
BUILD ?= build
CFLAGS ?= -O2
PYTHON ?= python3
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

# A recipe announces itself with $(call step,VERB,WHAT), for one short line in place of its commands.
ifneq ($(V),1)
  .SILENT:
  MAKEFLAGS += --no-print-directory
  step = printf '  %-7s %s\n' "$(1)" "$(2)"
endif

# The compiler tells the platform, so that CC alone selects a cross build.
target := $(shell $(CC) -dumpmachine)
ifneq ($(findstring darwin,$(target))$(findstring macos,$(target)),)
  SUFFIX := dylib
  SHARED := -dynamiclib
else ifneq ($(findstring mingw,$(target))$(findstring windows,$(target)),)
  SUFFIX := dll
  SHARED := -shared -static # the compiler's runtime goes inside: no other DLL to ship
else
  SUFFIX := so
  SHARED := -shared
endif

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",*$$/\1/p' package.json)
SOURCES := $(sort $(wildcard ext/*/*.c))
HEADERS := $(wildcard ext/*.h ext/*/*.h)
EXTENSION := $(BUILD)/mssd.$(SUFFIX)
STATIC_LIBRARY := $(BUILD)/libmssd.a
SINGLE_FILE := $(BUILD)/dist/mssd.c

.PHONY: all static dist install uninstall demo manual-pictures shell clean
.DELETE_ON_ERROR:
all: $(EXTENSION)
static: $(STATIC_LIBRARY)
dist: $(SINGLE_FILE) $(BUILD)/dist/mssd.h

# SQLite: the system's headers and shell if they are new enough, otherwise a pinned release.

PINNED := build/sqlite-3.52.0
system_headers := $(shell \
  echo 'SQLITE_EXTENSION_INIT1 int probe = sizeof sqlite3_api->create_window_function;' | \
  $(CC) $(CPPFLAGS) -include sqlite3ext.h -fsyntax-only -x c - 2>/dev/null && echo yes)
system_shell := $(shell sqlite3 -init /dev/null :memory: '.help load' \
  'SELECT count(1 ORDER BY 1)' 2>/dev/null | grep -c -e '^\.load' -e '^1$$')
SQLITE_INCLUDE ?= $(if $(system_headers),,$(PINNED))
SQLITE3 ?= $(if $(filter 2,$(system_shell)),sqlite3,$(PINNED)/sqlite3)
SQLITE_HEADERS := $(SQLITE_INCLUDE:%=%/sqlite3ext.h)
BUILT_SHELL := $(filter build/sqlite-%,$(SQLITE3))
SQLITE_OPTIMIZATION := -O2

.PRECIOUS: build/sqlite-%/sqlite3ext.h build/sqlite-%/sqlite3.o
build/sqlite-%/sqlite3ext.h:
	$(call step,fetch,the source of SQLite $*)
	sh tools/fetch-sqlite.sh $* $(@D)

build/sqlite-%/sqlite3.o: build/sqlite-%/sqlite3ext.h
	$(call step,compile,SQLite $* for its shell. This is done once and takes up to a minute.)
	$(CC) $(SQLITE_OPTIMIZATION) -w -DSQLITE_ENABLE_JSON1 -DSQLITE_ENABLE_MATH_FUNCTIONS \
	  -c $(@D)/sqlite3.c -o $@

build/sqlite-%/sqlite3: build/sqlite-%/sqlite3.o
	$(call step,link,$@)
	$(CC) $(SQLITE_OPTIMIZATION) -w $(@D)/shell.c $< -o $@ -lm -ldl -lpthread

# The extension

# Contracting a * b + c would break the error-free sums of base/number.h.
PROJECT_FLAGS := -std=c11 -Wall -Wextra -fPIC -fvisibility=hidden -ffp-contract=off \
  -fno-math-errno -Iext $(SQLITE_INCLUDE:%=-isystem %) -DMSSD_VERSION='"$(VERSION)"'

$(BUILD)/objects/%.o: ext/%.c $(HEADERS) package.json $(SQLITE_HEADERS)
	$(call step,compile,$<)
	@mkdir -p $(@D)
	$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

$(EXTENSION): $(SOURCES:ext/%.c=$(BUILD)/objects/%.o)
	$(call step,link,$@)
	$(CC) $(SHARED) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lm

$(SINGLE_FILE): tools/amalgamate.awk $(SOURCES) $(HEADERS) package.json
	$(call step,write,$@)
	@mkdir -p $(@D)
	awk -v version=$(VERSION) -f $< ext/single_file.h $(SOURCES) >$@

$(BUILD)/dist/mssd.h: ext/mssd.h
	$(call step,write,$@)
	@mkdir -p $(@D)
	cp $< $@

# Made from the single file, where the entry point is the only name that a program can collide with.
$(STATIC_LIBRARY): $(SINGLE_FILE) $(SQLITE_HEADERS)
	$(call step,compile,$@)
	$(CC) $(PROJECT_FLAGS) -DSQLITE_CORE $(CPPFLAGS) $(CFLAGS) -c $< -o $(BUILD)/libmssd.o
	$(AR) rcs $@ $(BUILD)/libmssd.o

# Installing

install: $(EXTENSION) $(STATIC_LIBRARY)
	$(call step,install,to $(DESTDIR)$(LIBDIR) and $(DESTDIR)$(INCLUDEDIR))
	mkdir -p "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)"
	install -m 755 $(EXTENSION) "$(DESTDIR)$(LIBDIR)"
	install -m 644 $(STATIC_LIBRARY) "$(DESTDIR)$(LIBDIR)"
	install -m 644 ext/mssd.h "$(DESTDIR)$(INCLUDEDIR)"
	sed -e 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	  -e 's|@SUFFIX@|$(SUFFIX)|; s|@VERSION@|$(VERSION)|' \
	  bindings/c/mssd.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/mssd.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/mssd.pc"

uninstall:
	$(call step,remove,from $(DESTDIR)$(LIBDIR) and $(DESTDIR)$(INCLUDEDIR))
	rm -f "$(DESTDIR)$(LIBDIR)/mssd.$(SUFFIX)" "$(DESTDIR)$(LIBDIR)/libmssd.a" \
	  "$(DESTDIR)$(LIBDIR)/pkgconfig/mssd.pc" "$(DESTDIR)$(INCLUDEDIR)/mssd.h"

# Trying it

draw = "SELECT 'Wrote the picture $(BUILD)/$(1).svg' \
  WHERE writefile('$(BUILD)/$(1).svg', (SELECT noise_svg(x, t, '$(2)') FROM $(1)))"
demo: $(EXTENSION) $(BUILT_SHELL)
	@$(SQLITE3) -bail -init /dev/null -cmd '.load $(BUILD)/mssd' :memory: '.read sql/demo.sql' .print \
	  $(call draw,co2,CO2 at Mauna Loa (ppm)) $(call draw,nile,Yearly flow of the Nile)

redraw = $(SQLITE3) -bail -init /dev/null -cmd '.load $(BUILD)/mssd' :memory: '.read sql/data/$(1).sql'
manual-pictures: $(EXTENSION) $(BUILT_SHELL)
	$(call redraw,load) 'SELECT noise_svg(x, t) FROM nile' >docs/nile.svg
	$(call redraw,load) '.read sql/recipes/control-chart-svg.sql' >docs/control-chart.svg
	$(call redraw,simulate) '.read sql/recipes/allan-curve-svg.sql' >docs/allan-curve.svg

shell: $(EXTENSION) $(BUILT_SHELL)
	@$(SQLITE3) -cmd '.load $(BUILD)/mssd' $(DB)

clean:
	$(call step,remove,build)
	rm -rf build

# The packages for pip and npm come without the tests.
-include $(sort $(wildcard tools/*.mk)) tests/tests.mk $(sort $(wildcard tests/*/*.mk))
