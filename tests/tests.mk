# The tests. docs/testing.md says what each target checks.
.PHONY: test

test: $(EXTENSION) $(BUILT_SHELL)
	$(PYTHON) tests/run.py $(SQLITE3) $(BUILD)/mssd $(ONLY)

.PHONY: bench
bench: $(EXTENSION) $(BUILT_SHELL)
	$(PYTHON) tests/bench/bench.py $(SQLITE3) $(BUILD)/mssd $(BUILD) $(ONLY)
