PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: build ui test lint pin

build: $(INSTALLED)
	$(BIN)/vocflow build

ui: $(INSTALLED)
	$(BIN)/vocflow ui

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses auto --dist loadfile

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Resolve the newest versions that pyproject.toml allows, and record them.
pin:
	rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@
