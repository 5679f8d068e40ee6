# The tests of the WebAssembly module and the playground. docs/browser.md describes them.
.PHONY: test-browser test-wasm test-playground bench-playground playground-picture lint-browser

BROWSER_PACKAGES := build/browser-libraries/installed build/browser-tests/installed
build/browser-tests/installed: tests/browser/tools.json
	$(npm_install)

test-browser: test-wasm test-playground

# The module is the same on both, so the oldest is spared the long random suites.
wasm_test = $(PYTHON) tests/run.py 'node tests/browser/shell.mjs $(1)' $(BUILD)/wasm/mssd
node_test = BUILD=$(BUILD) node --test --test-reporter=./tests/browser/reporter.mjs
test-wasm: wasm $(BROWSER_PACKAGES)
	$(call step,test,the loader)
	$(node_test) tests/browser/loader.test.mjs
	$(call step,test,the SQL on the oldest sqlite-wasm)
	$(call wasm_test,oldest) $(or $(ONLY),.sql .md catalogue papers)
	$(call step,test,the SQL on the newest sqlite-wasm)
	$(call wasm_test,newest) $(or $(ONLY),$(BUT_SIMULATIONS))

test-playground: wasm $(EXTENSION) $(BUILT_SHELL) $(SITE)/index.html $(BROWSER_PACKAGES)
	$(call step,test,how the playground reads a file)
	$(node_test) tests/browser/reading.test.mjs
	$(call step,test,the playground)
	SQLITE3=$(SQLITE3) $(node_test) tests/browser/playground.test.mjs

bench-playground: $(SITE)/index.html $(BROWSER_PACKAGES)
	BUILD=$(BUILD) node tests/browser/million.mjs

playground-picture: $(SITE)/index.html $(BROWSER_PACKAGES)
	BUILD=$(BUILD) node tests/browser/picture.mjs

BROWSER_SOURCE := bindings/wasm docs/playground tests/browser
lint-browser: build/node-linters/installed $(BROWSER_PACKAGES)
	$(call step,lint,$(BROWSER_SOURCE))
	build/browser-tests/node_modules/.bin/prettier --check --log-level warn --print-width 100 \
	  --html-whitespace-sensitivity ignore $(BROWSER_SOURCE)
	NODE_PATH=$(LINTERS) $(LINTERS)/.bin/eslint --max-warnings 0 \
	  --config tests/ship/node/eslint.config.js $(BROWSER_SOURCE)
	$(LINTERS)/.bin/tsc --project tests/browser
