# Reads the RTL with every front end that it supports.

RTL := rtl/lcd_pkg.sv $(filter-out rtl/lcd_pkg.sv,$(sort $(wildcard rtl/*.sv)))
RTL_TOPS := lcd_driver lcd_receiver lcd_bridge lcd_wishbone
VERILATOR_ROOTS = $(VERILATOR_ROOT) $(CURDIR)/.tools/verilator \
  $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/lcdsim/verilator

# A simulation model has all the ports and parameters of the part that it stands for, and uses few.
# A clock source also computes its delays.
MODEL_FLAGS := --timing --timescale 1ns/1ps -y rtl/chips -y rtl/vendor \
  $(addprefix -Wno-,UNUSED UNDRIVEN PINMISSING PINNOCONNECT ZERODLY)

# $(call lint_with,COMMAND) lints each top as synthesis and as simulation see it, then each model.
lint_with = for top in $(RTL_TOPS); do for defines in -DSYNTHESIS -DLCDSIM_SKIP; do \
  $(1) --lint-only -Wall $$defines --top-module $$top $(RTL) > /dev/null || exit; done; done; \
  for model in rtl/chips/*.sv rtl/vendor/*.sv; do \
  $(1) --lint-only -Wall $(MODEL_FLAGS) $$model > /dev/null || exit; done

# $(call make_with,TOOLS,TARGET) says what it skips for want of a tool, and fails instead in CI.
make_with = missing=$$(for tool in $(1); do command -v $$tool > /dev/null || echo $$tool; done); \
  if [ -z "$$missing" ]; then $(MAKE) --no-print-directory $(2); \
  else echo "skipped: make $(2) needs" $$missing >&2; [ "$$CI" != true ]; fi

.PHONY: lint-rtl lint-verilator lint-icarus lint-yosys test-rtl

lint-rtl: lint-verilator lint-icarus lint-yosys ## Lint the RTL with Verilator, Icarus and Yosys

# Releases differ in their warnings, so each one that is at hand gets a turn.
lint-verilator: verilator
	@if command -v verilator > /dev/null; then \
	  $(call lint_with,env -u VERILATOR_ROOT verilator); \
	  echo "lint: clean with the Verilator on PATH"; fi
	@for root in $(VERILATOR_ROOTS); do if [ -x "$$root/bin/verilator_bin" ]; then \
	  $(call lint_with,VERILATOR_ROOT="$$root" "$$root/bin/verilator_bin"); \
	  echo "lint: clean with $$root"; fi; done

# Icarus succeeds even when it prints that it does not support something.
lint-icarus:
	@log=$$(iverilog -g2012 -t null $(RTL) 2>&1) && [ -z "$$log" ] || { echo "$$log"; exit 1; }
	@echo "lint: clean with Icarus"

lint-yosys:
	@yosys -q -p "read_verilog -sv $(RTL); prep; check -assert"
	@echo "lint: clean with Yosys"

test: test-rtl

test-rtl: lint-verilator ## Lint, synthesise and prove the RTL, as far as the tools are installed
	@$(call make_with,iverilog,lint-icarus)
	@$(call make_with,yosys,lint-yosys)
	@$(call make_with,yosys nextpnr-ice40,synth)
	@$(call make_with,yosys yosys-smtbmc z3,formal)
