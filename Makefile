PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test test-slow lint proofs statements obligations mutants notebooks benchmarks

demo: $(VENV)/.installed
	@$(BIN)/prophet-exact example retail | $(BIN)/prophet-exact certify -

# Many tests start the command afresh. Where Python saves no bytecode, each would compile it again.
test: lint
	$(BIN)/python -m compileall -q prophet_exact
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

test-slow: $(VENV)/.installed-test
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

proofs:
	@sh proofs/coq/check.sh

statements: $(VENV)/.installed
	$(BIN)/python -m prophet_exact.symbolic.catalogue.coq

obligations: $(VENV)/.installed
	$(BIN)/python -m tests.symbolic.exported

mutants: $(VENV)/.installed-test
	$(BIN)/python -m mutants

notebooks: $(VENV)/.installed-test
	$(BIN)/jupyter-execute --inplace notebooks/*.ipynb

benchmarks: $(VENV)/.installed-benchmark
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# An older wheel is better than compiling the newest z3, as pip would on ARM Debian 12.
$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --prefer-binary --editable .
	@touch $@

$(VENV)/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --prefer-binary --editable ".[$*]"
	@touch $@
