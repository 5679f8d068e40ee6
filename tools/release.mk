# make release  fills build/release with what installs without a compiler: see docs/platforms.md.
.PHONY: release
RELEASE := $(BUILD)/release
CROSS := $(BUILD)/cross

# Each platform's target for Zig, and its wheel's tag.
PLATFORMS := $(foreach system,linux musl macos windows,$(system)-x64 $(system)-arm64)
linux-x64     := x86_64-linux-gnu.2.17  manylinux2014_x86_64.manylinux_2_17_x86_64
linux-arm64   := aarch64-linux-gnu.2.17 manylinux2014_aarch64.manylinux_2_17_aarch64
musl-x64      := x86_64-linux-musl      musllinux_1_2_x86_64
musl-arm64    := aarch64-linux-musl     musllinux_1_2_aarch64
macos-x64     := x86_64-macos.11.0      macosx_11_0_x86_64
macos-arm64   := aarch64-macos.11.0     macosx_11_0_arm64
windows-x64   := x86_64-windows-gnu     win_amd64
windows-arm64 := aarch64-windows-gnu    win_arm64

zig_target = -target $(word 1,$($(1)))
wheel_tag = $(word 2,$($(1)))
library = $(RELEASE)/$(1)/mssd.$(if $(filter macos-%,$(1)),dylib,$(if $(filter windows-%,$(1)),dll,so))
wheel = $(RELEASE)/sqlite_mssd-$(VERSION)-py3-none-$(call wheel_tag,$(1)).whl

PLATFORM_LIBRARIES := $(foreach platform,$(PLATFORMS),$(call library,$(platform)))
WHEELS := $(foreach platform,$(PLATFORMS),$(call wheel,$(platform)))
TARBALL := $(RELEASE)/sqlite-mssd-$(VERSION).tgz

release: $(RELEASE)/SHA256SUMS

$(RELEASE)/SHA256SUMS: $(PLATFORM_LIBRARIES) $(WHEELS) $(TARBALL) \
  $(addprefix $(RELEASE)/mssd.,c h mjs wasm)
	$(call step,write,$@)
	cd $(@D) && shasum -a 256 $(sort $(^:$(@D)/%=%)) >$(@F)

$(RELEASE)/mssd.c $(RELEASE)/mssd.h: $(RELEASE)/%: $(BUILD)/dist/%
	mkdir -p $(@D)
	cp $< $@

$(RELEASE)/mssd.mjs $(RELEASE)/mssd.wasm: $(RELEASE)/%: $(BUILD)/wasm/%
	mkdir -p $(@D)
	cp $< $@

# Programs that are fetched when a target needs them. $(call fetched,PROGRAM) is its prerequisite.

fetched = $(filter build/tools/%,$(1))
build/tools/%: tools/fetch-tool.sh
	$(call step,fetch,$(@F))
	sh $< $(@F) $(@D)

ZIG_PROGRAM ?= $(if $(shell command -v zig 2>/dev/null),zig,build/tools/zig/zig)
ZIG = ZIG_GLOBAL_CACHE_DIR=$(CURDIR)/build/zig-cache ZIG_LOCAL_CACHE_DIR=$(CURDIR)/build/zig-cache \
  $(ZIG_PROGRAM)

# The libraries

.PRECIOUS: $(CROSS)/%/mssd.o build/tools/%
$(CROSS)/%/mssd.o: $(SINGLE_FILE) tools/complex_runtime.h $(PINNED)/sqlite3ext.h \
  $(call fetched,$(ZIG_PROGRAM))
	$(call step,compile,$< for $*)
	mkdir -p $(@D)
	$(ZIG) cc $(call zig_target,$*) -isystem $(PINNED) $(PROJECT_FLAGS) -g0 $(CFLAGS) \
	  -include tools/complex_runtime.h -c $< -o $@

# Zig builds its start-up files anew for each set of these flags, in a minute for Windows.
ZIG_LINK_FLAGS := -dynamic -O ReleaseFast -fstrip -lc

# Linked apart from the release, because Zig leaves other files beside the library.
define link_library
$(call step,link,$@)
mkdir -p $(@D)
$(ZIG) build-lib $(call zig_target,$*) $(ZIG_LINK_FLAGS) $(1) $< -femit-bin=$(<D)/$(@F)
cp $(<D)/$(@F) $@
endef

$(RELEASE)/%/mssd.so: $(CROSS)/%/mssd.o tools/exports.map
	$(call link_library,-fno-compiler-rt -z defs -fsoname=$(@F) --version-script tools/exports.map)

# The padding leaves room for a signature.
$(RELEASE)/%/mssd.dylib: $(CROSS)/%/mssd.o
	$(call link_library,-fno-compiler-rt -install_name @rpath/$(@F) -headerpad_max_install_names)

# Here MinGW needs Zig's runtime.
$(RELEASE)/%/mssd.dll: $(CROSS)/%/mssd.o
	$(call link_library)

# The packages. Each is made in a copy of its sources, which keeps one's files out of the next.

# A Python with build, setuptools and wheel. For the tests it must load extensions too.
SYSTEM_PYTHON ?= /usr/bin/python3

define stage
$(call step,pack,$@)
rm -rf $(1)
mkdir -p $(1)
tar -cf - $(2) | tar -xf - -C $(1)
endef

PYTHON_PACKAGE := package.json pyproject.toml setup.py \
  $(wildcard bindings/python/*/*.py bindings/python/*/py.typed)

define wheel_rule
$(call wheel,$(1)): $(call library,$(1)) $(PYTHON_PACKAGE)
	$$(call stage,$(CROSS)/$(1)/python,$(PYTHON_PACKAGE))
	MSSD_LIBRARY=$$(abspath $$<) MSSD_WHEEL_TAG=$(call wheel_tag,$(1)) $(SYSTEM_PYTHON) -m build \
	  --wheel --no-isolation --outdir $$(@D) $(CROSS)/$(1)/python >$(CROSS)/$(1)/python.log 2>&1 || \
	  { cat $(CROSS)/$(1)/python.log; false; }
endef
$(foreach platform,$(PLATFORMS),$(eval $(call wheel_rule,$(platform))))

# With the sources, so that make can still build it on any other platform.
NODE_PACKAGE := package.json README.md Makefile $(SOURCES) $(HEADERS) \
  $(wildcard tools/*.* bindings/node/* bindings/wasm/*)

$(TARBALL): $(NODE_PACKAGE) $(PLATFORM_LIBRARIES) $(RELEASE)/mssd.wasm
	$(call stage,$(CROSS)/node,$(NODE_PACKAGE))
	cp -R $(PLATFORMS:%=$(RELEASE)/%) $(CROSS)/node/bindings/node
	cp $(RELEASE)/mssd.wasm $(CROSS)/node/bindings/wasm
	cd $(CROSS)/node && npm pkg delete scripts && \
	  npm pack --silent --pack-destination $(abspath $(@D)) >/dev/null
