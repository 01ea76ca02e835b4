PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

COQ := proofs_notes/coq
COQ_FOLDERS := $(COQ) $(COQ)/model $(COQ)/reference $(COQ)/oracle
PROOFS := build/proofs
PROOF_PRODUCTS := $(PROOFS)/checked $(PROOFS)/decompose $(PROOFS)/check-certificate
TRANSLATIONS := $(PROOFS)/Reference.v $(PROOFS)/PlainOracle.v
OCAML_SHARED := json.ml numbers.ml names.ml deep_stack.ml

.PHONY: demo test lint bench mutation proofs proof-mutation proof-packages FORCE

demo: $(VENV)/base
	$(BIN)/deltadnf decompose -e 'p | a & x | a & y | b & x | b & y' --delta p

test: lint
	$(BIN)/pytest -q -n 2 tests/reference tests/oracle --cov
	$(BIN)/pytest -q -n 2 --ignore tests/reference --ignore tests/oracle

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
	$(BIN)/python tests/mutation/toolkit.py
	$(MAKE) proof-mutation

proofs: $(PROOFS)/decompose $(PROOFS)/check-certificate $(VENV)/dev
	$(BIN)/pytest -q -n 2 tests/proofs

proof-mutation: $(PROOFS)/checked $(VENV)/dev
	$(BIN)/pytest -q tests/proofs/slow_tie.py

proof-packages:
	@missing=$$($(COQ)/packages.sh | xargs); [ -z "$$missing" ] || \
		{ echo "The proofs need these Debian packages: $$missing" >&2; exit 1; }

# The Python is translated on every build. A file changes only if its translation does.
$(PROOFS)/Reference.v: PACKAGE := reference/deltadnf_reference
$(PROOFS)/PlainOracle.v: PACKAGE := oracle/deltadnf_oracle/plain
$(TRANSLATIONS): FORCE
	mkdir -p $(@D)
	$(PYTHON) -m proofs_notes.translator $(PACKAGE) > $@.new || { rm -f $(PROOF_PRODUCTS); exit 1; }
	cmp -s $@.new $@ || cp $@.new $@

# The folders are listed so that a deleted file is noticed. No program outlives a failed check.
$(PROOFS)/checked: $(COQ_FOLDERS) $(wildcard $(COQ_FOLDERS:=/*.v)) $(COQ)/check.sh \
		$(TRANSLATIONS) | proof-packages
	rm -f $(PROOF_PRODUCTS)
	$(COQ)/check.sh $(COQ) $(PROOFS)/coq $(TRANSLATIONS)
	touch $@

$(PROOFS)/decompose $(PROOFS)/check-certificate: $(PROOFS)/checked $(wildcard $(COQ)/ocaml/*.ml)
	rm -rf $@.ocaml && mkdir $@.ocaml
	cp $(PROOFS)/coq/verified.ml* $(COQ)/ocaml/*.ml $@.ocaml
	cd $@.ocaml && ocamlfind ocamlopt -package unix -linkpkg -o ../$(@F) \
		verified.mli verified.ml $(OCAML_SHARED) $(subst -,_,$(@F)).ml

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

$(VENV)/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@ $(VENV)/base
