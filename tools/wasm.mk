# make wasm  the extension for @sqlite.org/sqlite-wasm, and its loader, in build/wasm
.PHONY: wasm

EMCC ?= emcc
WASM_LD ?= wasm-ld
WASM := $(BUILD)/wasm/mssd.wasm
wasm: $(WASM) $(BUILD)/wasm/mssd.mjs $(BUILD)/wasm/mssd.d.mts

# LLVM 14's elimination of partly redundant loads has miscompiled the report.
WASM_FLAGS := -O2 -mllvm -enable-load-pre=false

# The module runs in SQLite's memory at whatever address it is given, and imports SQLite's functions
# alone. emcc would leave libc to the host too, which exports none of it, so the link is our own.
$(WASM): $(SINGLE_FILE) $(PINNED)/sqlite3ext.h
	command -v $(EMCC) >/dev/null || { echo 'This needs emcc: see docs/browser.md' >&2; exit 1; }
	$(call step,compile,$@)
	mkdir -p $(@D)
	$(EMCC) $(PROJECT_FLAGS) -isystem $(PINNED) -DSQLITE_CORE $(WASM_FLAGS) -c $< -o $(BUILD)/mssd-wasm.o
	$(WASM_LD) --experimental-pic -pie --no-entry --export=sqlite3_mssd_init --import-memory \
	  --allow-undefined --strip-all $(BUILD)/mssd-wasm.o -o $@ \
	  -L"$$(em-config CACHE)/sysroot/lib/wasm32-emscripten/pic" -lstandalonewasm -lc -lcompiler_rt

$(BUILD)/wasm/%: bindings/wasm/%
	mkdir -p $(@D)
	cp $< $@
