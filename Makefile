PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt

BENCHMARKS ?= release speed stiffened collapse ultimate schedule reading scale further slider build

.PHONY: charts test test-all test-cluster test-oldest bench lint docs clean

charts: .venv/installed
	@$(BIN)/snakemake

# The tests start many processes, which would each compile the package if they may not cache it.
test: .venv/installed-test
	$(BIN)/python -m compileall -q plates
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4

# Then the slow tests: the docs' examples, installation, and most whole runs of Snakemake.
test-all: test
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 -m 'slow and not slurm'

# Needs a running SLURM; `.ci/slurm start` makes one on a disposable machine. The test across
# hosts needs root and iproute2, for its network namespaces.
test-cluster: .venv/installed-test
	$(BIN)/pytest -m 'slurm or hosts'

# The same tests with every dependency at the lower bound that pyproject.toml gives it.
test-oldest:
	$(PYTHON) -m venv --clear .venv/oldest
	sed -nE '/^dependencies/,/^]/s/ *"(.*)>=(.*)",/\1==\2/p' pyproject.toml > .venv/oldest/bounds.txt
	.venv/oldest/bin/python -m pip install --quiet --constraint .venv/oldest/bounds.txt --editable '.[test]'
	.venv/oldest/bin/pytest --numprocesses=auto --maxprocesses=4 -m 'not slurm and not hosts'

bench: .venv/installed-bench
	for each in $(BENCHMARKS); do $(BIN)/python -m benchmarks.$$each || exit; done

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed
	$(BIN)/python -m plates.reports.reference > docs/reference.md
	$(BIN)/python -m plates.workflow.schemas
	$(BIN)/snakemake results/min_rigidity/gamma_min.png
	cp results/min_rigidity/gamma_min.png docs/

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(PIP) --editable '.[$*]'
	touch $@

clean:
	find results -mindepth 1 -maxdepth 1 ! -name README.md -exec rm -rf {} +
	rm -rf .snakemake
