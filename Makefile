# Each target sets up what it needs in .venv. None needs TeX.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint check bench index gallery

demo: .venv/installed
	$(BIN)/mechexam demo

# Where PYTHONDONTWRITEBYTECODE is set, each subprocess of a test would compile the source again.
test: .venv/installed
	$(BIN)/python -m compileall -q mechexam generator grader templates
	$(BIN)/python -m pytest -n auto --dist worksteal

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check: .venv/installed
	$(BIN)/mechexam check

bench: .venv/installed
	$(BIN)/python -m benchmarks.run

index: .venv/installed
	$(BIN)/python -m generator.variants.recipe
	$(BIN)/python -m generator.jobs.listing
	$(BIN)/python -m generator.jobs.gallery

gallery: .venv/installed
	$(BIN)/python docs/make_gallery.py

.venv/installed: pyproject.toml
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'mechexam needs Python 3.11 or later: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
