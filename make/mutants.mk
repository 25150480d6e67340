.PHONY: mutants

# Every 30th mutant by default, since all of them take hours. MUTANTS_SHARD=0/1 runs them all.
MUTANTS_SHARD ?= 0/30

mutants: ## Count the planted bugs in the checks and chip models that the tests catch
	$(CARGO) mutants --version 2>/dev/null || $(CARGO) install --locked cargo-mutants
	scripts/mutants.sh $(MUTANTS_SHARD)
