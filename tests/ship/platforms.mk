# The tests on each library of the release that Linux on x86-64 can run, in a shell that is
# compiled for its platform.
RUNNABLE := linux-x64 linux-arm64 musl-x64 musl-arm64 windows-x64
.PHONY: test-platforms $(RUNNABLE:%=test-%) test-aarch64 test-musl test-windows

# Debian has the loader of musl-arm64 only as a package of another architecture.
test-platforms: $(patsubst %,test-%,\
  $(filter-out $(if $(wildcard /lib/ld-musl-aarch64.so.1),,musl-arm64),$(RUNNABLE)))
test-aarch64: test-linux-arm64
test-musl: test-musl-x64
test-windows: test-windows-x64

EMULATOR_linux-arm64 := qemu-aarch64 -L /usr/aarch64-linux-gnu
EMULATOR_musl-arm64 := qemu-aarch64
EMULATOR_windows-x64 := wine

# qemu takes 30 times as long, so there the long series and the random ones wait for ONLY=tests.
QUICK_TESTS := $(filter-out tests/sql/long-%,$(wildcard tests/sql/*.sql)) .md suites/loading suites/papers

# Wine wants the suffix, and the others do not mind it. With `main` defined, the shell does
# without wmain, which Zig cannot link.
.PRECIOUS: $(PINNED)/sqlite3-%.exe
$(PINNED)/sqlite3-%.exe: $(PINNED)/sqlite3ext.h | $(call fetched,$(ZIG_PROGRAM))
	$(call step,compile,a shell for $*)
	$(ZIG) build-exe $(call zig_target,$*) $(ZIG_LINK_FLAGS) -femit-bin=$@ \
	  -cflags -O0 -w -DSQLITE_ENABLE_MATH_FUNCTIONS -Dmain=main -- $(@D)/shell.c $(@D)/sqlite3.c

$(foreach platform,$(RUNNABLE),$(eval test-$(platform): $(call library,$(platform))))

$(RUNNABLE:%=test-%): test-%: $(PINNED)/sqlite3-%.exe
	$(call step,test,$(call library,$*))
	$(START_$*)
	$(PYTHON) tests/run.py '$(EMULATOR_$*) $<' $(RELEASE)/$*/mssd \
	  $(or $(ONLY),$(if $(filter %-arm64,$*),$(QUICK_TESTS),$(BRIEF)))

test-windows-x64: export WINEPREFIX := $(CURDIR)/build/wine
test-windows-x64: export WINEDEBUG := -all
# No offer to download .NET or a browser, and no entries in the desktop's menu.
test-windows-x64: export WINEDLLOVERRIDES := mscoree,mshtml,winemenubuilder.exe=
# Without a server that lingers, each shell boots Wine anew, and some fail as the last one stops.
START_windows-x64 = mkdir -p "$$WINEPREFIX" && \
  { wineserver -p20; wineboot --init; } >/dev/null 2>&1
