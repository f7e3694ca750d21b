PYTHON ?= python3
BIN := .venv/bin
FLOORS := .venv/floors
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: run test quick compiled lint bench floors constraints

run: .venv/.app
	$(BIN)/bicut app $(ARGS)

test: compiled
	$(BIN)/pytest --numprocesses logical --dist worksteal $(ARGS)

# All but the browser tests, and those that start processes or sweep many graphs.
quick: compiled
	$(BIN)/pytest --numprocesses logical --dist worksteal -m "not slow" --ignore tests/browser $(ARGS)

# Once, before the tests' workers would each do it.
compiled: .venv/.dev
	@$(BIN)/python -c 'from bicut.lab.hunt.search import prepare; prepare()'
	@$(BIN)/python -c 'from bicut.solvers.among.guided_paths import warm_up; warm_up()'

lint: .venv/.dev node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc --checkJs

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
	$(FLOORS)/bin/pip install --quiet --no-compile --constraint $(FLOORS)/floors.txt --editable . \
		axe-playwright-python hatchling ipykernel nbclient playwright pytest zxing-cpp
	@touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "bicut needs Python 3.11 or later: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import os, sys; sys.exit(sys.version_info >= (3, 14) and (sys.platform, os.uname().machine) == ("darwin", "x86_64") and "On an Intel Mac, Numba needs Python 3.13 or earlier: make PYTHON=python3.13")'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/.app

node_modules: package.json
	npm install --silent
	@touch $@
