PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PYTEST_ARGS ?= -n 2

# The tests start many processes, and without cached bytecode each compiles every library again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test bench guides lint install

demo: $(VENV)/.installed
	$(BIN)/mci demo $(DEMO_ARGS)

test: $(VENV)/.installed-dev
	$(BIN)/pytest $(PYTEST_ARGS)

bench: $(VENV)/.installed-dev
	$(BIN)/python -m tests.bench $(BENCH_ARGS)

guides: $(VENV)/.installed-dev
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python -m tests.support.guide_pictures

lint: $(VENV)/.installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MCI_DATA_DIR=$(VENV)/data $(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python .ci/check_scripts.py
	MCI_DATA_DIR=$(VENV)/data $(BIN)/mci makemigrations --check --dry-run

install: $(VENV)/.installed-dev

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile -c constraints.txt -e .
	touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile -c constraints.txt -e '.[dev]'
	touch $@ $(VENV)/.installed

node_modules/.installed: package.json
	npm install --silent --no-audit --no-fund --no-package-lock
	touch $@
