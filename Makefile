PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint bench mutation

demo: $(VENV)/base
	$(BIN)/deltadnf decompose examples/cooling.txt --delta power,intake

test: lint
	$(BIN)/pytest -q -n 2 tests/core --cov
	$(BIN)/pytest -q -n 2 --ignore tests/core

lint: $(VENV)/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# DATA names a folder of real inputs; without it the benchmarks use generated ones alone.
bench: $(VENV)/dev
	$(BIN)/python -m benchmarks $(if $(DATA),--data $(DATA))

mutation: $(VENV)/dev
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[mutation]'
	$(BIN)/python tests/mutation/run.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

$(VENV)/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@ $(VENV)/base
