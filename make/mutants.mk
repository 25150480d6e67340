.PHONY: mutants

# Every 20th mutant by default, since all of them take hours. MUTANTS_SHARD=0/1 runs them all.
MUTANTS_SHARD ?= 0/20
MUTATED := bench chips judge log

mutants: ## Count the planted bugs in the checks and chip models that the tests catch
	$(CARGO) mutants --version 2>/dev/null || $(CARGO) install --locked cargo-mutants
	$(CARGO) mutants --package lcdsim-bfm $(MUTATED:%=--file 'bfm/src/%/**') --exclude traffic.rs \
	  --shard $(MUTANTS_SHARD) --sharding round-robin --cargo-test-arg --tests \
	  || test -s mutants.out/caught.txt
	@caught=$$(cat mutants.out/caught.txt mutants.out/timeout.txt | wc -l); \
	  viable=$$((caught + $$(wc -l < mutants.out/missed.txt))); \
	  echo "caught $$caught of $$viable viable mutants"; test $$((caught * 10)) -ge $$((viable * 9))
