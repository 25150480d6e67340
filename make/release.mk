.PHONY: dist dist-check

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
DIST := lcdsim-$(VERSION)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)
BINARY := $(or $(CARGO_TARGET_DIR),target)/release/lcdsim

dist: build ## Pack the binary, the RTL, the vectors and the manual into dist/
	rm -rf dist/$(DIST)
	mkdir -p $(addprefix dist/$(DIST)/,bin share/man/man1 share/completions)
	cp $(BINARY) dist/$(DIST)/bin/
	cp -R README.md LICENSE-MIT LICENSE-APACHE docs examples rtl vectors dist/$(DIST)/
	$(BINARY) man > dist/$(DIST)/share/man/man1/lcdsim.1
	$(BINARY) completions bash > dist/$(DIST)/share/completions/lcdsim.bash
	$(BINARY) completions zsh > dist/$(DIST)/share/completions/_lcdsim
	$(BINARY) completions fish > dist/$(DIST)/share/completions/lcdsim.fish
	tar -C dist -czf dist/$(DIST).tar.gz $(DIST)
	rm -rf dist/$(DIST)

dist-check: dist ## Unpack the archive far from the checkout, and use it there
	scripts/check-dist.sh dist/$(DIST).tar.gz
