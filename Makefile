PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: figures test test-slow lint bench setup

figures: $(READY)
	$(BIN)/convect figures $(KEY)
	$(BIN)/convect list --markdown > docs/parameters.md

test: $(READY)
	$(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder

test-slow: $(READY)
	$(BIN)/pytest -m slow -n 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python -m tools.check_private
	npx --yes @biomejs/biome@2.6.11 check

bench: $(READY)
	$(BIN)/python -m benchmarks.speed

setup: $(READY)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --requirement requirements.lock
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation --editable .
	touch $@
