# The benchmarks, and the tools that they need. docs/performance.md gives the method.

PYTHON ?= python3
VENV := .tools/python
PYTHON_SOURCES := $(wildcard benches/peers/*.py)

# cocotb needs a recent Verilator, so lcdsim and every peer are built with that one.
BENCH = VERILATOR_ROOT="$(CURDIR)/.tools/verilator" \
  PATH="$(CURDIR)/$(VENV)/bin:$$PATH:$(CURDIR)/.tools/icarus/bin" $(CARGO) bench --locked

.PHONY: bench bench-parts bench-tools lint-python

bench: bench-tools ## Measure lcdsim beside its peers, and print each ratio; ONLY=WORD picks rows
	$(BENCH) --bench speed -- ratios $(ONLY)
	$(if $(ONLY),,$(BENCH) --workspace --bench trace)

bench-parts: bench-tools ## Run the Criterion benchmarks; ONLY=WORD picks some
	$(BENCH) --bench speed -- $(ONLY)

bench-tools:
	@scripts/get-verilator.sh --force
	@$(MAKE) --silent $(VENV)/installed || echo "cocotb cannot be installed" >&2
	@scripts/get-icarus.sh || echo "Icarus cannot be installed" >&2

lint-python: $(VENV)/installed ## Check the Python with Ruff and mypy
	$(VENV)/bin/ruff format --no-cache --line-length 100 --check $(PYTHON_SOURCES)
	$(VENV)/bin/ruff check --no-cache --line-length 100 $(PYTHON_SOURCES)
	$(VENV)/bin/mypy --strict --cache-dir target/mypy $(PYTHON_SOURCES)

$(VENV)/installed: benches/peers/requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
