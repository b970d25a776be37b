PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint validate estimates robustness bench clean

demo: .venv/installed
	$(BIN)/reynolds solve cases/short-bearing.toml

test: .venv/installed-test
	$(BIN)/pytest -q -n 2

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: .venv/installed
	$(BIN)/python -m validation

estimates robustness: .venv/installed
	$(BIN)/python -m validation $@

bench: .venv/installed
	$(BIN)/python -m benchmarks

clean:
	rm -rf .venv build dist

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
