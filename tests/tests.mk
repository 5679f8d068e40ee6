# The tests. docs/testing.md says what each target checks.
.PHONY: test

test: $(EXTENSION) $(BUILT_SHELL)
	$(PYTHON) tests/run.py $(SQLITE3) $(BUILD)/mssd $(ONLY)
