# Builds the designs in rtl/synth for an iCE40 HX8K, with constants from `lcdsim params`.

LCDSIM ?= $(CARGO) run --locked --quiet --
SYNTH := target/synth
SYNTH_MHZ := 100
SYNTH_DESIGNS := driver_8080 wishbone_4bit receiver_8080 bridge
SYNTH_PARAMS = $(LCDSIM) params --clock $(SYNTH_MHZ)MHz

# Each output named lcd_* must come from a flip-flop, with no logic between.
SYNTH_CHECKS = splitnets -ports; select -assert-min 1 o:lcd_* %a %ci1 t:SB_DFF* %i; \
  select -assert-none o:lcd_* %a %ci1 t:* %i t:SB_DFF* %d
$(SYNTH)/driver_8080.json: SYNTH_CHECKS += ; select -assert-max 99 t:SB_LUT4

.PHONY: synth synth-params
.PRECIOUS: $(SYNTH)/%.json

synth: $(SYNTH_DESIGNS:%=$(SYNTH)/%.txt) ## Build the RTL for an iCE40, and check its size and speed
	@printf '%-16s%6s%12s%6s%8s\n' design LUTs flip-flops RAMs MHz
	@cat $^

synth-params: verilator
	@mkdir -p $(SYNTH)
	$(SYNTH_PARAMS) --chip ml9052 --vdd 3.3 --bus 8080 > $(SYNTH)/driver_8080.vh
	$(SYNTH_PARAMS) --chip ml9052 --vdd 3.3 --bus serial > $(SYNTH)/driver_serial.vh
	$(SYNTH_PARAMS) --chip ml9052 --vdd 3.3 --bus 8080 --receiver > $(SYNTH)/receiver_8080.vh
	$(SYNTH_PARAMS) --chip ml9041 --vdd 5.0 --bus 6800-4bit --poll > $(SYNTH)/wishbone_4bit.vh

$(SYNTH)/%.json: rtl/synth/%_top.sv synth-params
	@yosys -q -l $(SYNTH)/$*.yosys.log -p "read_verilog -sv -I$(SYNTH) $(RTL) $<; \
	  synth_ice40 -top $*_top -json $@; tee -o $(SYNTH)/$*.cells stat; $(SYNTH_CHECKS)"

# nextpnr fails if the design misses the frequency.
$(SYNTH)/%.txt: $(SYNTH)/%.json
	@nextpnr-ice40 --hx8k --package ct256 --seed 1 \
	  --freq $(SYNTH_MHZ) --json $< > $(SYNTH)/$*.nextpnr.log 2>&1 \
	  || { grep ERROR $(SYNTH)/$*.nextpnr.log; exit 1; }
	@awk '/SB_LUT4 / && NF == 2 { luts = $$2 } /SB_DFF/ && NF == 2 { ffs += $$2 } \
	  /SB_RAM/ && NF == 2 { rams = $$2 } /Max frequency/ { mhz = $$7 } \
	  END { printf "%-16s%6d%12d%6d%8d\n", "$*", luts, ffs, rams, mhz }' \
	  $(SYNTH)/$*.cells $(SYNTH)/$*.nextpnr.log > $@
