# Proves the properties in rtl/formal with Yosys and Z3.

FORMAL := target/formal
PROOFS := parallel serial skip
# The width of the timer. The proofs hold for every configuration whose counts fit it.
PROOF_WIDTH ?= 8
SMTBMC := yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress

# The searches for covers and for planted faults go many clocks deep, so they use a narrow timer.
SEARCH_DEFINES := -DTIMER_WIDTH=3 -DNO_LEMMAS
SEARCH_DEPTH := 24

# One off-by-one for each proof.
PLANT_parallel := s/: cfg_i.write_pulse;/: cfg_i.write_pulse - 1;/
PLANT_serial := s/= cfg_i.select_gap;/= cfg_i.select_gap - 1;/
PLANT_skip := s/(count_q) - 32'd1;/(count_q);/
DEFINES_skip := -DLCDSIM_SKIP

# $(call model,DEFINES,SOURCES) writes the model of proof $* for the target $@.
model = mkdir -p $(FORMAL) && yosys -q -p "read_verilog -sv -formal $(1) $(DEFINES_$*) $(2) \
  rtl/formal/age.sv rtl/formal/$*_proof.sv; hierarchy -top $*_proof; proc; flatten; \
  prep -top $*_proof; check -assert; async2sync; opt -full -keepdc; dffunmap; \
  write_smt2 $(FORMAL)/$@.smt2"

# $(call solve,OPTIONS) shows the solver's log only if it fails.
solve = $(SMTBMC) $(1) --dump-vcd $(FORMAL)/$@.vcd $(FORMAL)/$@.smt2 > $(FORMAL)/$@.log \
  || { cat $(FORMAL)/$@.log; exit 1; }

.PHONY: formal

formal: $(foreach step,prove cover plant,$(PROOFS:%=$(step)-%)) ## Prove the driver's timing

prove-%:
	@$(call model,-DTIMER_WIDTH=$(PROOF_WIDTH),$(RTL))
	@$(call solve,--presat -t 3)
	@$(call solve,-i -t 2)
	@echo "$*: proved by induction"

cover-%:
	@$(call model,$(SEARCH_DEFINES),$(RTL))
	@$(call solve,-c -t $(SEARCH_DEPTH))
	@echo "$*: $$(grep -c 'Reached cover' $(FORMAL)/$@.log) covers reached"

plant-%:
	@mkdir -p $(FORMAL) && sed "$(PLANT_$*)" $(RTL) > $(FORMAL)/$@.sv
	@$(call model,$(SEARCH_DEFINES),$(FORMAL)/$@.sv)
	@$(SMTBMC) -t $(SEARCH_DEPTH) $(FORMAL)/$@.smt2 > $(FORMAL)/$@.log; \
	  grep -q 'Assert failed' $(FORMAL)/$@.log || { echo "$*: a planted fault got by"; exit 1; }
	@echo "$*: a planted off-by-one breaks it"
