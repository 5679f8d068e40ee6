# The library of the first release, which is the baseline of tests/bench/release_pairs.py. A checkout
# without that commit builds nothing here, and the benchmark skips those pairs.
RELEASE_COMMIT := b26fdd2
RELEASE_TREE := $(BUILD)/bench-release

bench: $(RELEASE_TREE)/build/mssd.$(SUFFIX)
$(RELEASE_TREE)/build/mssd.$(SUFFIX): | $(SQLITE_HEADERS)
	if git cat-file -e $(RELEASE_COMMIT) 2>/dev/null; then \
	  $(call step,compile,the release $(RELEASE_COMMIT) to compare with) && \
	  mkdir -p $(RELEASE_TREE) && git archive $(RELEASE_COMMIT) | tar -x -C $(RELEASE_TREE) && \
	  $(MAKE) -s -C $(RELEASE_TREE) BUILD=build SQLITE_INCLUDE=$(abspath $(SQLITE_INCLUDE)); \
	fi
