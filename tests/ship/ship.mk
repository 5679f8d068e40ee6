# The tests of every way to install the extension, of the release, and of the server.
.PHONY: test-ship test-release test-sqld lint-node

# Node's tools are pinned in tests/ship/node, since npm would fetch any devDependencies in
# package.json for everyone who installs from the git URL. The drivers are compiled here: quickly,
# and with Node's own headers if they are installed.

node_prefix = $(shell node -p 'path.resolve(process.execPath, "../..")')
node_headers = $(if $(wildcard $(node_prefix)/include/node),npm_config_nodedir=$(node_prefix))

build/node-%/installed: tests/ship/node/%.json
	$(call step,install,$(@D))
	mkdir -p $(@D)
	cp $< $(@D)/package.json
	cd $(@D) && MAKEFLAGS= CFLAGS=-O0 CXXFLAGS=-O0 npm_config_build_from_source=true \
	  $(node_headers) npm install --no-package-lock --loglevel=error
	touch $@

# A second SQLite for a Python process.
$(PINNED)/libsqlite3.so: $(PINNED)/sqlite3ext.h
	$(call step,compile,$@)
	$(CC) -O0 -w -shared -fPIC -Wl,-Bsymbolic $(@D)/sqlite3.c -o $@ -lm

# Runs the modules in one folder of tests/ship.
define ship_tests
$(call step,test,tests/ship/$(1))
PYTHONPATH=tests $(2) $(PYTHON) tests/ship/run.py $(SQLITE3) $(SYSTEM_PYTHON) $(1) $(ONLY)
endef

test-ship: build/node-driver/installed $(PINNED)/libsqlite3.so $(BUILT_SHELL)
	$(call ship_tests,ways,SECOND_SQLITE=$(abspath $(PINNED)/libsqlite3.so))

BUN_PROGRAM ?= build/tools/bun/bun
DENO_PROGRAM ?= build/tools/deno/deno
NODE_PROGRAM ?= build/tools/node/node
SQLD_PROGRAM ?= build/tools/sqld/sqld

test-release: release build/node-driver/installed $(BUILT_SHELL) \
  $(call fetched,$(BUN_PROGRAM) $(DENO_PROGRAM) $(NODE_PROGRAM))
	$(call ship_tests,release,RELEASE=$(abspath $(RELEASE)) \
	  BUN_PROGRAM=$(BUN_PROGRAM) DENO_PROGRAM=$(DENO_PROGRAM) NODE_PROGRAM=$(NODE_PROGRAM))

test-sqld: $(EXTENSION) $(BUILT_SHELL) $(call fetched,$(SQLD_PROGRAM))
	$(call ship_tests,server,EXTENSION=$(abspath $(EXTENSION)) SQLD_PROGRAM=$(SQLD_PROGRAM))

LINTERS := build/node-linters/node_modules
lint-node: build/node-linters/installed
	$(call step,lint,JavaScript)
	NODE_PATH=$(LINTERS) $(LINTERS)/.bin/eslint --max-warnings 0 \
	  --config tests/ship/node/eslint.config.js bindings/node tests/ship/node
	$(LINTERS)/.bin/tsc --project tests/ship/node
