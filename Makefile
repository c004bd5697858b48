PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

# The tests start the command hundreds of times, and would compile it each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint lint-types lint-sql test-long test-spark bench docs

demo: .venv/installed
	$(BIN)/mmpay demo --month 2026-06

test: lint
	$(BIN)/pytest --numprocesses auto --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(MAKE) --jobs 2 --no-print-directory lint-types lint-sql

lint-types:
	$(BIN)/mypy

lint-sql:
	$(BIN)/sqlfluff lint --disable-progress-bar models tests/data

test-long: .venv/installed-dev
	$(BIN)/pytest -m long --numprocesses auto --dist loadfile

test-spark: .venv/installed-dev .venv/installed-spark
	$(BIN)/pytest -m spark --numprocesses 2 --dist worksteal tests/python/spark

# For a shorter run: make bench BENCH="--events 10000000 --workload futures-3"
bench: .venv/installed-bench
	PYTHONPATH=scripts $(BIN)/python -m benchmark $(BENCH)

docs: .venv/installed
	$(BIN)/python scripts/readings_page.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable ".[$*]"
	touch $@
