PYTHON ?= python3
BIN := .venv/bin
# As pip does for a wheel. Those who share a checkout may not write to it, and would compile at each start.
COMPILE := $(BIN)/python -m compileall -q twtui store screens

.PHONY: run test lint wheel-check bench mutants docs screenshots

run: .venv/.app
	@$(BIN)/twtui $(ARGS)

# Many tests start a process, which would else compile the source again.
test: .venv/.dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n auto --dist worksteal $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-check: .venv/.dev
	$(BIN)/python -m tests.packaging_check

bench: .venv/.dev
	$(COMPILE)
	$(BIN)/python -m benchmarks.run $(ARGS)

mutants: .venv/.dev
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[mutants]'
	$(BIN)/python -m tests.mutation $(ARGS)

docs: .venv/.dev
	$(BIN)/python -m docs.generate

screenshots: .venv/.dev
	$(BIN)/python -m docs.screenshots

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "twtui needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	@echo "Installing twtui into .venv; this takes a minute, once."
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(COMPILE)
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(COMPILE)
	@touch $@ .venv/.app
