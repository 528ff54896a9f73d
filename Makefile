PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: charts test test-cluster bench lint docs clean

charts: $(INSTALLED)
	$(BIN)/snakemake

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4

# Needs a running SLURM; `.ci/slurm start` makes one on a disposable machine.
test-cluster: $(INSTALLED)
	$(BIN)/pytest -m slurm

bench: $(INSTALLED)
	$(BIN)/python -m pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.scale

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(INSTALLED)
	$(BIN)/python -m plates.reports.reference > docs/reference.md
	$(BIN)/snakemake results/min_rigidity/gamma_min.png
	cp results/min_rigidity/gamma_min.png docs/

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

clean:
	find results -mindepth 1 -maxdepth 1 ! -name README.md -exec rm -rf {} +
	rm -rf .snakemake
