PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt

.PHONY: serve lab test binder lint

serve: .venv/book-installed
	$(BIN)/relwidgets serve $(ARGS)

lab: .venv/book-installed
	$(BIN)/relwidgets lab $(ARGS)

# A notebook's cells must run in order, so each file stays with one worker.
test: lint
	$(BIN)/python -m tools.get_chromium
	$(BIN)/pytest --numprocesses 2 --dist loadfile $(ARGS)

# Binder's install steps in a clean environment, and then the book as that environment serves it.
binder: .venv/tests-installed
	$(BIN)/python -m tools.get_chromium
	rm -rf .venv/binder
	$(BIN)/python tools/replay_binder.py .venv/binder
	RELWIDGETS_BINDER=.venv/binder $(BIN)/pytest tests/browser/test_binder.py $(ARGS)

lint: .venv/tests-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "relwidgets needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/book-installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing the book into .venv. The first time, this takes a minute or two."
	$(INSTALL) --editable .
	@touch $@

.venv/tests-installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[test]'
	@touch $@ .venv/book-installed
