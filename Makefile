PYTHON ?= python3
VENV ?= .venv
# Other people's digitisations, if you have gathered them; see docs/contributing.md.
export PBHOPT_DATA ?= data
LIBRARY ?= $(wildcard $(PBHOPT_DATA)/PBHbounds)
BIN := $(VENV)/bin

# $(call require_python,COMMAND,REMEDY). On an older Python, pip would search for hours.
require_python = $(1) -c 'import sys; sys.version_info >= (3, 10) or sys.exit( \
	"pbhopt needs Python 3.10 or later, but $(1) is %d.%d. $(2)" % sys.version_info[:2])'
A_NEWER_ONE := Name a newer one, as in: make PYTHON=python3.12

.PHONY: table install test test-lowest lint docs bench clean

table: install
	@$(BIN)/pbhopt table

install: $(VENV)/.has-plot

test: install $(VENV)/.has-test
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --dist worksteal

# The command line, on the oldest versions that pyproject.toml allows.
ifeq ($(shell $(PYTHON) -c 'import sys; print(sys.version_info >= (3, 12))'),True)
test-lowest:
	@echo "test-lowest skipped: the oldest NumPy that we allow needs Python 3.10 or 3.11."
else
test-lowest: install $(VENV)/.has-test
	@$(call require_python,$(PYTHON),$(A_NEWER_ONE))
	$(PYTHON) -m venv $(VENV)/lowest
	$(VENV)/lowest/bin/pip install --quiet --editable . $$($(BIN)/python -m tools.lowest_versions)
	$(VENV)/lowest/bin/python -m pytest tests/cli tests/outputs/test_formats.py
endif

lint: install $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: install $(VENV)/.has-docs
	$(BIN)/python -m sphinx -q -E -W --keep-going -d build/doctrees docs build/site
	@echo "Open build/site/index.html"

bench: install $(VENV)/.has-bench
	$(BIN)/python -m tools.bench $(if $(LIBRARY),--library "$(LIBRARY)")

clean:
	rm -rf $(VENV) build dist .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	@$(call require_python,$(PYTHON),$(A_NEWER_ONE))
	$(PYTHON) -m venv $(VENV)

# One stamp per extra of pyproject.toml, so that `make table` installs no more than it needs.
$(VENV)/.has-%: pyproject.toml | $(BIN)/pip
	@$(call require_python,$(BIN)/python,Remove $(VENV) first. $(A_NEWER_ONE))
	@echo "Installing pbhopt[$*] into $(VENV)" >&2
	@$(BIN)/pip install --quiet --editable ".[$*]" >&2
	@$(BIN)/python -m compileall -q pbhopt
	@touch $@
