PYTHON ?= python3
BIN := .venv/bin
FLOORS := .venv/floors
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: run test lint bench floors constraints

run: .venv/.app
	$(BIN)/bicut app $(ARGS)

test: .venv/.dev
	$(BIN)/pytest $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.dev
	$(BIN)/python -m benchmarks.solvers $(ARGS)

# The tests, on the oldest release of each dependency that pyproject.toml allows. Use the oldest Python too.
floors: $(FLOORS)/.ready
	NUMBA_CACHE_DIR=$(abspath $(FLOORS))/numba $(FLOORS)/bin/pytest $(ARGS)

# Pin the versions that are installed in .venv. Run this once the tests pass on them.
constraints:
	$(BIN)/python tools/pins.py installed > constraints.new
	mv constraints.new constraints.txt

$(FLOORS)/.ready: pyproject.toml
	$(PYTHON) -m venv $(FLOORS)
	$(PYTHON) tools/pins.py floors > $(FLOORS)/floors.txt
	$(FLOORS)/bin/pip install --quiet --no-compile --constraint $(FLOORS)/floors.txt --editable . hatchling playwright pytest
	@touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "bicut needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/.app
