# `make help` lists the targets. Those in make/*.mk are listed with them.

CARGO ?= cargo

.DEFAULT_GOAL := help
.PHONY: help verilator build demo test lint

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' $(MAKEFILE_LIST) | \
	  awk -F'|' '{printf "  %-12s%s\n", $$1, $$2}'

verilator: ## Fetch Verilator into .tools, if there is none
	@scripts/get-verilator.sh

build: verilator ## Build target/release/lcdsim
	$(CARGO) build --release --locked

demo: build ## Play a vector through the RTL, and show the screen and the slack table
	$(CARGO) run --release --locked --quiet -- run vectors/ml9041/hello.lcd --out out/demo

test: verilator ## Run the tests
	$(CARGO) test --workspace --locked

lint: verilator ## Check the format, and run Clippy
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings

-include make/*.mk
