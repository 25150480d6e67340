# libFuzzer, on stable Rust and with nothing to install. `cargo fuzz run -s none TARGET` works too.

FUZZ_TARGETS ?= vector csv sr pins vcd ghw
FUZZ_SECONDS ?= 60

# Naming the target keeps the coverage flags away from build scripts.
FUZZ_HOST = $(shell rustc --print host-tuple)
FUZZ_FLAGS = --cfg fuzzing -Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,\
	level=4 inline-8bit-counters pc-table trace-compares)

.PHONY: fuzz

fuzz: ## Fuzz each parser for FUZZ_SECONDS; a find goes to fuzz/artifacts
	RUSTFLAGS="$(FUZZ_FLAGS)" $(CARGO) build --release --manifest-path fuzz/Cargo.toml \
		--target $(FUZZ_HOST) --target-dir fuzz/target
	mkdir -p fuzz/artifacts $(addprefix fuzz/corpus/,vector ghw $(FUZZ_TARGETS))
	for vector in vectors/*/*.lcd; do cp $$vector fuzz/corpus/vector/$$(echo $$vector | tr / -); done
	cp bfm/tests/trace/ghdl/hello.ghw fuzz/corpus/ghw
	cp -r fuzz/seeds/. fuzz/corpus
	for target in $(FUZZ_TARGETS); do \
		nice fuzz/target/$(FUZZ_HOST)/release/$$target fuzz/corpus/$$target -verbosity=0 \
			-max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 -print_final_stats=1 \
			-artifact_prefix=fuzz/artifacts/$$target- || exit 1; \
	done
