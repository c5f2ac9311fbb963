PYTHON ?= python3
SEED ?= 1
COUNT ?= 100
JOBS ?= 2
BIN := .venv/bin
INSTALLED := .venv/.installed
DEVELOPING := .venv/.developing
EVERYTHING := ".[dev,scale-out]"
# uv installs in a tenth of pip's time. It does not read pip's settings, so pip takes over where uv fails.
INSTALL = $(BIN)/uv pip install --quiet --python $(BIN)/python --constraint constraints.txt --editable $(1) \
	|| $(BIN)/pip install --quiet --no-compile --constraint constraints.txt --editable $(1)
# Compiling on every core is quicker than leaving it to the installer. Libraries' own tests are never imported, and a few
# of their other files do not compile.
COMPILE := $(BIN)/python -m compileall -qq -j0 -x '/tests/' .venv pipelines || true
# Each worker has a core of its own, so more threads would only wait for one another. tests/conftest.py sets the order.
IN_PARALLEL := POLARS_MAX_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --dist loadgroup \
	--no-loadscope-reorder

# The tests write thousands of small files and wait for each to reach the disk, so they use memory if 8 GB are free.
ifeq ($(shell test "$$(df --output=avail /dev/shm 2> /dev/null | tail -n 1)" -gt 8000000 2> /dev/null && echo roomy),roomy)
test test-slow test-services test-rest: export PYTEST_DEBUG_TEMPROOT ?= /dev/shm
endif

.PHONY: build ui test test-slow test-services test-rest kills mutants lint bench docs pin

build: $(INSTALLED)
	$(BIN)/vocflow build

ui: $(INSTALLED)
	$(BIN)/vocflow ui

test: $(INSTALLED)
	$(IN_PARALLEL) -m "not services and not slow"

test-slow: $(DEVELOPING)
	$(IN_PARALLEL) -m "slow and not services"

# These need Chromium, Redis, PostgreSQL, CDO and gfortran, which .ci/run installs.
test-services: $(DEVELOPING)
	$(BIN)/pytest --numprocesses 2 -m services

test-rest: $(DEVELOPING)
	$(IN_PARALLEL) -m "slow or services"

kills: $(INSTALLED)
	KILLS=100 $(BIN)/pytest --capture=no tests/warehouse/test_kills.py

# docs/testing.md describes the variables.
mutants: $(INSTALLED)
	$(BIN)/python -m tools.mutants --seed $(SEED) --count $(COUNT) --jobs $(JOBS) --paths $(PATHS) --tests $(TESTS) \
		$(if $(SURVIVORS),--survivors)

bench: $(DEVELOPING)
	$(BIN)/python benchmarks/run.py

docs: build
	$(BIN)/vocflow dictionary > docs/data-dictionary.md

lint: $(DEVELOPING)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Resolve the newest versions that pyproject.toml allows, and record them.
pin:
	rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable $(EVERYTHING) uv
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt uv
	$(call INSTALL,".[test]")
	$(COMPILE)
	touch $@

$(DEVELOPING): $(INSTALLED)
	$(call INSTALL,$(EVERYTHING))
	@# For the test that analysts with an older DuckDB can read the warehouse. It has no wheels for the newest Pythons.
	-$(BIN)/pip install --quiet --upgrade --no-deps --only-binary :all: --target .venv/oldest-duckdb duckdb==1.2.0
	$(COMPILE)
	touch $@
