# The tests of every way to install the extension, and of the other platforms.
PLATFORMS := aarch64 musl windows
.PHONY: test-ship lint-node test-platforms $(PLATFORMS:%=test-%)

# Node's tools are pinned in tests/ship/node, since npm would fetch any devDependencies in
# package.json for everyone who installs from the git URL. The driver is compiled here: quickly,
# and with Node's own headers if they are installed.

node_prefix = $(shell node -p 'path.resolve(process.execPath, "../..")')
node_headers = $(if $(wildcard $(node_prefix)/include/node),npm_config_nodedir=$(node_prefix))

build/node-%/installed: tests/ship/node/%.json
	@mkdir -p $(@D)
	cp $< $(@D)/package.json
	cd $(@D) && MAKEFLAGS= CFLAGS=-O0 CXXFLAGS=-O0 npm_config_build_from_source=true \
	  $(node_headers) npm install --no-package-lock --loglevel=error
	touch $@

# A Python that can load extensions, and has pip, build, pluggy and sqlite-utils.
SYSTEM_PYTHON ?= /usr/bin/python3

test-ship: build/node-driver/installed $(BUILT_SHELL)
	PYTHONPATH=tests $(PYTHON) tests/ship/run.py $(SQLITE3) $(SYSTEM_PYTHON) $(ONLY)

LINTERS := build/node-linters/node_modules
lint-node: build/node-linters/installed
	NODE_PATH=$(LINTERS) $(LINTERS)/.bin/eslint --max-warnings 0 \
	  --config tests/ship/node/eslint.config.js bindings/node tests/ship/node
	$(LINTERS)/.bin/tsc --project tests/ship/node

# The whole suite on other platforms, each with a shell that is compiled for it.

CC_aarch64 := aarch64-linux-gnu-gcc
CC_musl := musl-gcc
CC_windows := x86_64-w64-mingw32-gcc
SHELL_FLAGS_windows := -municode
RUN_aarch64 := qemu-aarch64 -L /usr/aarch64-linux-gnu
RUN_windows := wine

test-platforms: $(PLATFORMS:%=test-%)

# Wine wants the suffix, and the others do not mind it.
.PRECIOUS: $(PINNED)/sqlite3-%.exe
$(PINNED)/sqlite3-%.exe: $(PINNED)/sqlite3ext.h
	$(CC_$*) $(SHELL_FLAGS_$*) -O1 -w -DSQLITE_ENABLE_MATH_FUNCTIONS \
	  $(@D)/shell.c $(@D)/sqlite3.c -o $@ -lm

cross_make = $(MAKE) CC=$(CC_$(1)) CFLAGS='-O2 -Werror' SQLITE_INCLUDE=$(PINNED) BUILD=$(BUILD)/$(1)
cross_test = $(PYTHON) tests/run.py '$(RUN_$(1)) $(PINNED)/sqlite3-$(1).exe' $(BUILD)/$(1)/mssd $(ONLY)

test-musl: $(PINNED)/sqlite3-musl.exe
	+$(call cross_make,musl)
	$(call cross_test,musl)

# With an app's flags and not the project's, because here GCC fuses a * b + c by default.
test-aarch64: $(PINNED)/sqlite3-aarch64.exe $(SINGLE_FILE)
	@mkdir -p $(BUILD)/aarch64
	$(CC_aarch64) -O2 -Wall -Wextra -Werror -shared -fPIC -I$(PINNED) $(SINGLE_FILE) \
	  -o $(BUILD)/aarch64/mssd.so -lm
	$(call cross_test,aarch64)

test-windows: export WINEPREFIX := $(CURDIR)/build/wine
test-windows: export WINEDEBUG := -all
# No offer to download .NET or a browser, and no entries in the desktop's menu.
test-windows: export WINEDLLOVERRIDES := mscoree,mshtml,winemenubuilder.exe=
test-windows: $(PINNED)/sqlite3-windows.exe
	+$(call cross_make,windows)
	test "$$(x86_64-w64-mingw32-objdump -p $(BUILD)/windows/mssd.dll | \
	  sed -n 's/.*DLL Name: //p' | xargs)" = 'KERNEL32.dll msvcrt.dll'
	wineboot --init >/dev/null 2>&1
	$(call cross_test,windows)
