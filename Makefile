PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench pictures

run: .venv/app-ready
	$(BIN)/fitchlab $(ARGS)

test: lint browsers
	$(BIN)/pytest -n 2 $(ARGS)

# mypy finds the package through a link named fitchlab, kept outside the tree.
lint: .venv/tests-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome ci
	link=$$(mktemp -d) && ln -s "$(CURDIR)" "$$link/fitchlab" && cd "$$link" && \
	MYPYPATH=. "$(CURDIR)/$(BIN)/mypy" --config-file "$(CURDIR)/pyproject.toml" \
		-m fitchlab.app -p fitchlab.core -p fitchlab.components; \
	status=$$?; rm -rf "$$link"; exit $$status

bench: browsers
	PYTHONPATH=tests $(BIN)/python -m benchmarks $(ARGS)

pictures: browsers
	PYTHONPATH=tests $(BIN)/python docs/pictures/remake.py

.PHONY: browsers
browsers: .venv/tests-ready
	$(BIN)/python tests/support/browser.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "FitchLab needs Python 3.11 or later: make PYTHON=/path/to/python3")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/app-ready: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/tests-ready: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@ .venv/app-ready
