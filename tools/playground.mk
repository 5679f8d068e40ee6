# make playground  a page that reports on a file of yours, served on localhost
.PHONY: playground

# The packages that the first prerequisite pins. None needs its install script.
define npm_install
$(call step,fetch,the packages of $<)
mkdir -p $(@D)
cp $< $(@D)/package.json
cd $(@D) && npm install --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel=error
touch $@
endef

build/browser-libraries/installed: docs/playground/libraries.json
	$(npm_install)

# The playground is a folder of static files.
SITE := $(BUILD)/playground
PORT ?= 8000
LIBRARIES := build/browser-libraries/node_modules

$(SITE)/index.html: $(wildcard docs/playground/* docs/playground/*/* bindings/wasm/* sql/data/*.csv) \
  $(BUILD)/wasm/mssd.wasm build/browser-libraries/installed
	$(call step,bundle,$(@D))
	rm -rf $(@D)
	NODE_PATH=$(LIBRARIES) $(LIBRARIES)/.bin/esbuild --bundle --splitting --format=esm --minify --sourcemap \
	  --log-level=warning --outdir=$(@D) $(addprefix docs/playground/,page.mjs worker.mjs style.css)
	cp $(BUILD)/wasm/mssd.wasm $(LIBRARIES)/@sqlite.org/sqlite-wasm/dist/sqlite3.wasm sql/data/*.csv \
	  docs/playground/index.html $(@D)

playground: $(SITE)/index.html
	$(PYTHON) -m http.server --bind 127.0.0.1 --directory $(SITE) $(PORT)
